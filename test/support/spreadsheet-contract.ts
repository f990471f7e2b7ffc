/** What the pane may expect of any spreadsheet. Both adapters run these same tests. */
import { areaName, parseArea } from '../../src/sheet/address';
import { ACCESS_POINT } from '../../src/jobs/device/examples';
import { simpleLayout } from '../../src/sheet/layout';
import { standingAlone } from './report';
import { eventually } from './eventually';
import { at, partsOf, sheetIn } from './workbooks';

const layout = (name, rows) =>
  simpleLayout(
    name,
    [12, 12],
    rows.map((row) =>
      row.map((cell) =>
        cell === null ? undefined : typeof cell === 'object' ? { value: null, ...cell } : { value: cell },
      ),
    ),
  );

/** `delivered` gives the bytes that reached the user while its argument ran. */
export function spreadsheetContract(getHost, delivered) {
  const read = async (name, area?) =>
    sheetIn({ sheets: [await getHost().read(name, area && parseArea(area))] });

  it('adds a sheet, shows it, and reads back its values, formats and merges', async () => {
    const host = getHost();
    await host.addSheet({
      ...layout('It’s, here', [['Title'], [1.5, true, { value: 3, numberFormat: '0.00' }]]),
      merges: [parseArea('A1:C1')],
    });
    expect(await host.sheetNames()).toContain('It’s, here');
    expect((await host.selection()).sheet).toBe('It’s, here');
    expect((await host.read('It’s, here')).merges.map(areaName)).toEqual(['A1:C1']);
    const sheet = await read('It’s, here');
    expect(sheet.values).toEqual(['Title', 1.5, true, 3]);
    expect([sheet.cell('A2').numberFormat, sheet.cell('C2').numberFormat]).toEqual([undefined, '0.00']);
    expect((await read('It’s, here', 'B2:C9')).values).toEqual([true, 3]);
    expect(await host.definedNames()).toEqual([]);
  });

  it('keeps text as text, whether laid out or written', async () => {
    const texts = ['=1+1', '<b>&"', "'x", '12', '-3', '2400-2483.5', 'TRUE', '#N/A', '20,37', '50%'];
    await getHost().addSheet(layout('Text', [texts]));
    await getHost().write(
      'Text',
      texts.map((value, column) => ({ position: { row: 1, column }, value })),
    );
    const sheet = await read('Text');
    expect([sheet.values, sheet.formulas]).toEqual([[...texts, ...texts], []]);
  });

  it('calculates formulas, spills and errors, and reports a change', async () => {
    const host = getHost();
    let changes = 0;
    await host.addSheet(
      layout('Live', [[20, { formula: 'RF.DBM_TO_MW(A1:A2)' }, { formula: 'RF.MPE_LIMIT(2.4)' }], [30]]),
    );
    await host.watch(() => changes++);
    await host.write('Live', [{ position: at('A2'), value: 10 }]);
    const sheet = await read('Live');
    expect(sheet.cell('B1')).toMatchObject({
      value: 100,
      formula: 'RF.DBM_TO_MW(A1:A2)',
      array: parseArea('B1:B2'),
    });
    expect(sheet.cell('B2')).toMatchObject({ value: 10, anchor: at('B1') });
    expect(sheet.value('C1')).toMatchObject({ error: '#VALUE!' });
    await eventually(() => expect(changes).toBeGreaterThan(0));
  });

  it('writes only the cells it is given, and leaves their formats', async () => {
    const host = getHost();
    const progress = [];
    await host.addSheet(
      layout('Edit', [
        [{ value: 1, numberFormat: '0.0' }, 2],
        [3, 4],
        [5, 6],
      ]),
    );
    await host.write(
      'Edit',
      [
        { position: at('A1'), formula: 'B1*10' },
        { position: at('A3'), formula: 'B3*10' },
      ],
      (share) => progress.push(share),
    );
    expect((await read('Edit')).values).toEqual([20, 2, 3, 4, 60, 6]);
    await host.write('Edit', [{ position: at('A1'), value: 1 }]);
    const { value, formula, numberFormat } = (await read('Edit')).cell('A1');
    expect([value, formula, numberFormat, progress.at(-1)]).toEqual([1, undefined, '0.0', 1]);
  });

  it('selects a place on another sheet', async () => {
    const place = { sheet: 'Text', area: parseArea('B2:C5') };
    await getHost().select(place);
    expect(await getHost().selection()).toEqual(place);
  });

  it('tells of another sheet coming into view, and peeks at it', async () => {
    const changes = [];
    await getHost().watch((change) => changes.push(change));
    await getHost().select({ sheet: 'Edit', area: parseArea('A1') });
    await eventually(() => expect(changes).toContain('view'));
    const sheet = await getHost().peek(await getHost().sheetInView(), parseArea('A2:B2'));
    expect(sheetIn({ sheets: [sheet] }).values).toEqual([3, 4]);
  });

  it('reads again after an edit that no formula depends on', async () => {
    for (const value of [1, 2]) {
      await getHost().write('Text', [{ position: at('A9'), value }]);
      expect((await read('Text')).value('A9')).toBe(value);
    }
  });

  it('replaces a sheet in its place, with nothing left of the old one', async () => {
    const host = getHost();
    const names = await host.sheetNames();
    await host.replaceSheet(layout('It’s, here', [[null, 'New']]));
    expect([await host.sheetNames(), await host.sheetInView()]).toEqual([names, 'It’s, here']);
    expect([(await read('It’s, here')).values, (await host.read('It’s, here')).merges]).toEqual([
      ['New'],
      [],
    ]);
  });

  it('names a sheet that is gone', () => expect(getHost().read('Gone')).rejects.toThrow(/no sheet "Gone"/));

  it('builds the exhibit, and hands over the workbook with its calls stored as Excel stores them', async () => {
    await getHost().addSheet(standingAlone({ ...ACCESS_POINT, name: 'Exhibit' }));
    expect((await read('Exhibit')).values).toContainEqual(expect.closeTo(22.306, 3));
    const bytes = await getHost().workbookBytes();
    expect(sheetIn(bytes, 'Exhibit').values).toContain(
      'At 25 cm, the product complies with the FCC limits for RF exposure.',
    );
    expect(sheetIn(bytes, 'Edit').values).toEqual([1, 2, 3, 4, 60, 6]);
    expect(Object.values(partsOf(bytes)).join()).toContain('_xldudf_RF_EXPOSURE_SUMMARY(');
  });

  it('delivers a workbook unchanged', async () => {
    const bytes = Uint8Array.from({ length: 70_000 }, (_, index) => index % 251);
    expect(Buffer.compare(await delivered(() => getHost().deliver(bytes, 'copy.xlsx')), bytes)).toBe(0);
  });
}
