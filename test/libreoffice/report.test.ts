/** The three example reports, as a reviewer without the add-in has them, and in print. */
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { openWorkbook } from '../../src/formats/xlsx/workbook';
import { exposureOf } from '../../src/functions/exposure/answer';
import { exposureLines } from '../../src/functions/exposure/tables';
import { readRadioTable } from '../../src/input/radio-table';
import { reportDocument } from '../../src/jobs/report';
import { ACCESS_POINT, GATEWAY, HANDHELD } from '../../src/jobs/device/examples';
import { makeReviewerCopy } from '../../src/jobs/share';
import { withDetails } from '../../src/reading/particulars';
import { between, seeded } from '../support/arbitraries';
import { scratch } from '../support/cli';
import { cellBeside, deviceBytes, radioCell } from '../support/device-sheet';
import { convertAll, recalculatedAll } from '../support/libreoffice';
import { pagesOf } from '../support/report';
import { validationErrors } from '../support/validator';
import { retyped, retypedSheets, sheetIn, withPart } from '../support/workbooks';

const identity = withDetails({ reportNumber: 'R-0042', fccId: '2ABCD-X1' });
const TRIALS = 3;
const near = (value) => (typeof value === 'number' ? expect.closeTo(value, 8) : (value ?? ''));

const examples = [ACCESS_POINT, GATEWAY, HANDHELD].map((device) => {
  const live = deviceBytes(device, { identity });
  const copy = makeReviewerCopy(live);
  const pages = pagesOf(copy.bytes);
  const own = openWorkbook(live).sheets[1];
  const [header, ...rows] = device.table as any[][];
  const shifts = fc.array(fc.tuple(between(-6, 6), between(-2, 2)), {
    minLength: rows.length,
    maxLength: rows.length,
  });
  const trials = fc
    .sample(fc.tuple(shifts, between(0.7, 2)), seeded(TRIALS))
    .map(([shift, farther], index) => {
      // The last trial crosses 20 cm, where the routes change.
      const distanceCm =
        index === TRIALS - 1 ? (device === HANDHELD ? 25 : 12) : device.options.distanceCm * farther;
      const cells = { [cellBeside(own, 'Distance (cm)')]: distanceCm };
      const changed = rows.map((row, at) =>
        row.map((value, column) => {
          const which = [/power/i, /^Gain/].findIndex((name) => name.test(header[column]));
          return which < 0 ? value : (cells[radioCell(own, at, header[column])] = value + shift[at][which]);
        }),
      );
      return { cells, distanceCm, table: [header, ...changed] };
    });
  return { name: device.name, device, live, copy, pages, own, trials };
});

const exposuresOf = ({ options }, table, distanceCm) =>
  options.standards.map((standard) =>
    exposureOf(readRadioTable(table), {
      ...options,
      distanceCm,
      rules: { standard, population: options.population },
    }),
  );

describe.each(examples)('the reviewer copy of the $name', ({ device, live, copy, pages, own, trials }) => {
  let untouched, renamed, changed;
  beforeAll(() => {
    const edits = [{}, { [radioCell(own, 0, 'Frequency (MHz)')]: 450 }, ...trials.map(({ cells }) => cells)];
    [untouched, renamed, ...changed] = recalculatedAll(
      edits.map((cells) => retypedSheets(copy.bytes, [{}, cells])),
    );
  });

  it('has nothing frozen, and passes the Open XML SDK, as does the report', () =>
    expect([copy.frozen, copy.errors, validationErrors(copy.bytes), validationErrors(live)]).toEqual([
      [],
      [],
      [],
      [],
    ]));

  it('opens with the values that it recalculates to', () => {
    for (const sheet of [0, 'Working']) {
      const [cached, fresh] = [copy.bytes, untouched].map((book) =>
        sheetIn(book, sheet).values.filter((value) => value !== '' && value !== null),
      );
      // LibreOffice saves a test's result as a number.
      expect(fresh.map((value) => (typeof value === 'boolean' ? Number(value) : value))).toEqual(
        cached.map((value) =>
          typeof value === 'string'
            ? value
            : value > 1e9
              ? expect.any(Number)
              : expect.closeTo(Number(value), 5),
        ),
      );
    }
  });

  it('has formulas that can be read, with the physics on the page', () => {
    const lengths = [0, 'Working'].flatMap((sheet) =>
      sheetIn(copy.bytes, sheet).formulas.map(({ length }) => length),
    );
    expect(lengths.filter((length) => length <= 160).length / lengths.length).toBeGreaterThanOrEqual(0.95);
    expect(Math.max(...lengths)).toBeLessThanOrEqual(400);
    const { Value, Limit, Ratio, 'EIRP (dBm)': eirp } = pages.tables('Route')[0][0];
    expect(Value.formula).toContain(`10^(${eirp.name}/10)`);
    expect(Ratio.formula).toContain(`${Value.name}/${Limit.name}`);
  });

  it('gives the engine’s answer after changes to the powers, the gains and the distance', () => {
    const worstRows = new Set(
      [device.table, ...trials.map(({ table }) => table)].map((table) =>
        exposuresOf(device, table, device.options.distanceCm)[0]
          .clearance.worst.terms.map(({ rated }) => rated.row.order)
          .join(),
      ),
    );
    expect(worstRows.size).toBeGreaterThan(device === HANDHELD ? 0 : 1);
    trials.forEach(({ table, distanceCm }, index) => {
      const [{ results, tables }, exposures] = [
        pagesOf(changed[index].sheets[0]),
        exposuresOf(device, table, distanceCm),
      ];
      expect(Object.values(results)).toEqual(
        exposures.map(({ clearance, manualDistanceCm = '–' }) => ({
          result: clearance.result,
          sum: near(clearance.worst.sum),
          manualCm: near(manualDistanceCm),
        })),
      );
      expect(
        tables('Route').map((lines) =>
          lines.map((line) =>
            ['Route', 'Value', 'Limit', 'Ratio', 'Result'].map((header) => line[header].value),
          ),
        ),
      ).toEqual(
        exposures.map((exposure) =>
          exposureLines(exposure).map(({ route, value, limit, ratio, result }) =>
            [route, value, limit, ratio, result].map(near),
          ),
        ),
      );
    });
  });

  it('stops at a changed frequency, and says so on its first page', () => {
    const { results, text } = pagesOf(renamed.sheets[0]);
    expect(results.FCC.result).toBe('NOT VALID');
    expect(text).toMatch(/OUT OF DATE.*Undo that.*3 +Radios/s);
    expect(text).not.toMatch(/PASS|EXEMPT/);
  });
});

it('keeps an exhibit of version 1.0.0 live', () => {
  const { bytes } = makeReviewerCopy(readFileSync('test/cases/exhibits/1.0.0-access-point.xlsx'));
  const power = Array.from({ length: 70 }, (_, row) => `E${row + 1}`).find(
    (cell) => sheetIn(bytes).value(cell) === 23.5,
  );
  const books = recalculatedAll([{ [power]: 26.5 }, { B12: 12 }].map((cells) => retyped(bytes, cells)));
  // 3 radios at 26.5 + 7.77 dBm make 8019.02 mW, beside 2233.42 mW at 5.7 GHz. All 12 radios make 6451.97 mW.
  expect(books.map((book) => sheetIn(book).beside('Minimum distance (cm)'))).toEqual([
    expect.closeTo(28.563, 3),
    expect.closeTo(22.659, 3),
  ]);
});

it('prints the report alone, whole, and with its numbers on every page: on Letter, on A4 and from Word', async () => {
  const onPaper = (bytes, size) =>
    withPart(bytes, 'xl/worksheets/sheet1.xml', (xml) =>
      xml.replace('<pageSetup ', `<pageSetup paperSize="${size}" `),
    );
  const files = [];
  for (const [index, { device, copy }] of examples.entries()) {
    const word = await reportDocument(readRadioTable(device.table), { ...device.options, identity });
    files.push(scratch(`letter-${index}.xlsx`, onPaper(copy.bytes, 1)), scratch(`word-${index}.docx`, word));
  }
  files.push(scratch('a4.xlsx', onPaper(examples[0].copy.bytes, 9)));
  for (const pdf of convertAll(files, 'pdf')) {
    const pages = execFileSync('pdftotext', ['-layout', pdf, '-'], { encoding: 'utf8' })
      .split('\f')
      .slice(0, -1);
    pages.forEach((page, index) =>
      expect(page).toMatch(new RegExp(`R-0042.*2ABCD-X1.*Page ${index + 1} of ${pages.length}`, 's')),
    );
    expect(pages[0]).toMatch(/RF exposure evaluation.*Identity.*(PASS|EXEMPT).*Radios/s);
    expect(pages.at(-1)).toContain('Signatures');
    expect(pages.join()).not.toMatch(/###|Err:|#N\/A|Working|For the engineer|About this copy|Type only/);
  }
});
