import fc from 'fast-check';
import { planLive } from '../../../src/jobs/audit/live/make-live';
import { cellName } from '../../../src/sheet/address';
import { cellAt, setCell } from '../../../src/sheet/sheet';
import { seeded } from '../../support/arbitraries';
import { auditSheets, names, sheetOf, statusesIn } from '../../support/audits';
import { rightSheet } from '../../support/right-sheets';

it('calls nothing on a right sheet wrong, changes no value, and confirms all that is plainly labelled', () =>
  fc.assert(
    fc.property(rightSheet, ({ text, results, wording }) => {
      const sheet = sheetOf(text);
      const audit = auditSheets([sheet]);
      const moved = planLive({ sheets: [sheet] }, audit).edits.filter(({ position, before, after }: any) => {
        const decimals = cellAt(sheet, position).numberFormat?.split('.')[1]?.length ?? 0;
        return Math.abs(after - before) > 0.5001 * 10 ** -decimals;
      });
      const status = statusesIn(audit);
      const unconfirmed =
        wording === 'plain' ? results.map(cellName).filter((cell) => status[cell] !== 'right') : [];
      expect([names(audit.findings), names(moved), unconfirmed]).toEqual([[], [], []]);
    }),
    seeded(120),
  ));

it('never calls a planted slip right', () =>
  fc.assert(
    fc.property(
      rightSheet,
      fc.nat(),
      fc.constantFrom(0.1, 0.5, 0.6, 0.8, 1.25, 2, 10),
      ({ text, results }, pick, factor) => {
        fc.pre(results.length > 0);
        const [sheet, position] = [sheetOf(text), results[pick % results.length]];
        const cell: any = cellAt(sheet, position);
        setCell(sheet, position, { ...cell, value: factor * cell.value });
        expect(statusesIn(auditSheets([sheet]))[cellName(position)]).not.toBe('right');
      },
    ),
    seeded(120),
  ));

it('proves nothing from unrelated numbers', () => {
  const number = fc
    .noBias(fc.tuple(fc.integer({ min: 100, max: 9999 }), fc.nat(4)))
    .map(([digits, decimals]) => (digits / 10 ** decimals).toFixed(decimals));
  const table = fc
    .integer({ min: 3, max: 7 })
    .chain((width) =>
      fc.array(fc.array(number, { minLength: width, maxLength: width }), { minLength: 1, maxLength: 8 }),
    );
  fc.assert(
    fc.property(table, (rows) => {
      expect(auditSheets([sheetOf(rows.map((row) => row.join('|')).join(';'))]).cells).toEqual([]);
    }),
    seeded(60),
  );
});
