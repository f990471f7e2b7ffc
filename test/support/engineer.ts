/** What an engineer does with a workbook and the pane, the same in the sandbox and over the stand-in for Excel. */
import { openWorkbook } from '../../src/formats/xlsx/workbook';
import { forEachCell } from '../../src/sheet/sheet';
import { caughtUp, downloadOf, openInSandbox, openSandbox, VISIBLE_VERDICTS } from './browser';
import { scratch } from './cli';
import { openPane } from './pane-page';

const json = JSON.stringify;

function withPane(page, calm) {
  const pane = page.locator('.rf-pane');
  const settle = async () => (await calm(), caughtUp(page));
  return {
    pane,
    settle,
    verdicts: async () => (await settle(), page.evaluate(VISIBLE_VERDICTS)),
    press: async (name) => (await settle(), pane.getByRole('button', { name, exact: true }).first().click()),
    offers: async (name) => (
      await settle(),
      pane.getByRole('button', { name, exact: true }).first().isVisible()
    ),
  };
}

export async function inSandbox(site, example = 'empty', options = {}) {
  const page = await openSandbox(site, example, options);
  page.on('dialog', (dialog) => dialog.accept());
  const on = (name, call) =>
    page.evaluate(`void spreadsheet.grid.api.getActiveWorkbook().getSheetByName(${json(name)}).${call}`);
  const user = {
    page,
    ...withPane(page, () => page.evaluate('spreadsheet.calculated()')),
    type: (name, row, column, values) =>
      on(
        name,
        `getRange(${row}, ${column}, 1, ${values.length}).setValues([${json(values.map((value) => value ?? ''))}])`,
      ),
    insertRow: (name, row) => on(name, `insertRows(${row}, 1)`),
    deleteRow: (name, row) => on(name, `deleteRows(${row}, 1)`),
    rename: (name, other) => on(name, `setName(${json(other)})`),
    show: (name) => on(name, 'activate()'),
    save: () => downloadOf(page, () => page.getByRole('button', { name: 'Save as .xlsx' }).click()),
    async reopen(bytes) {
      await openInSandbox(page, scratch('reopened.xlsx', bytes));
      return user;
    },
  };
  return user;
}

export async function overStandIn(site, platform, sheets?) {
  const page = await openPane(site, { platform, height: 1300, lateMs: 50 });
  // Excel tells of an edit, and of the calculation that follows it, a moment later.
  const calm = async () => (await page.waitForFunction('!office.isBusy'), page.waitForTimeout(200));
  if (sheets) {
    await caughtUp(page);
    await page.evaluate(`office.open(${json(sheets)})`);
  }
  const on = (name, code) =>
    page.evaluate(`{ office.sheets.find(({ name }) => name === ${json(name)}).${code}; }`);
  return {
    page,
    ...withPane(page, calm),
    async type(name, row, column, values) {
      for (const [index, value] of values.entries())
        await on(
          name,
          `getRangeByIndexes(${row}, ${column + index}, 1, 1).formulas = [[${json(value ?? '')}]]`,
        );
    },
    insertRow: (name, row) => on(name, `shiftRows(${row}, 1)`),
    deleteRow: (name, row) => on(name, `shiftRows(${row}, -1)`),
    // Excel tells the pane nothing of a new name.
    rename: (name, other) => on(name, `name = ${json(other)}`),
    show: (name) => on(name, 'activate()'),
    save: async () => (await calm(), Uint8Array.from(await page.evaluate('office.save()'))),
    async reopen(bytes) {
      expect([page.errors, page.outside]).toEqual([[], []]);
      await page.close();
      const listed = openWorkbook(bytes).sheets.map((sheet) => {
        const cells = [];
        forEachCell(sheet, (cell, position) => cells.push([position, cell]));
        return { name: sheet.name, cells, merges: sheet.merges };
      });
      return overStandIn(site, platform, listed);
    },
  };
}
