/** From Enter in a cell of a Device sheet to the pane's new verdict, against the grid recalculating the report alone. */
import assert from 'node:assert/strict';
import { newWorkbook } from '../../src/formats/xlsx/add-sheet';
import { readRadioTable } from '../../src/input/radio-table';
import { newDevice, withItsReport } from '../../src/jobs/device';
import { USUAL } from '../../src/jobs/device/earlier';
import {
  caughtUp,
  goToCell,
  openInSandbox,
  openSandbox,
  startBrowser,
  VISIBLE_VERDICTS,
} from '../support/browser';
import { scratch } from '../support/cli';
import { radioCell } from '../support/device-sheet';
import { radioTable } from './radio-table';
import { medians } from './timing';

const [MAX_TIMES, OR_WITHIN_MS] = [1.5, 100];

const GRID_HAS_CALCULATED = `(done) => spreadsheet.grid.api.getFormula().calculationResultApplied(done)`;
const PANE_HAS_ANSWERED = `(done) => {
  const panel = document.querySelector('.panel');
  new MutationObserver(() => panel.ariaBusy === 'false' && done()).observe(panel, { attributeFilter: ['aria-busy'] });
}`;

export async function paneRows() {
  const device = newDevice(readRadioTable(radioTable(200)), { ...USUAL, distanceCm: 500 });
  const site = await startBrowser();
  const page = await openSandbox(site, 'handheld');
  await openInSandbox(page, scratch('radios.xlsx', newWorkbook(withItsReport(device)).pack.bytes()));

  let powerDbm = 30;
  const editing = (tab, whenDone) => async () => {
    await page.getByRole('tab', { name: tab }).click();
    await caughtUp(page);
    const before = await page.evaluate(VISIBLE_VERDICTS);
    await goToCell(page, radioCell(device, 0, 'Power (dBm)'));
    await page.keyboard.type(String(++powerDbm), { delay: 15 });
    await page.evaluate(`void (window.took = new Promise((resolve) =>
      addEventListener('keydown', ({ timeStamp }) => (${whenDone})(() => resolve(performance.now() - timeStamp)), { capture: true, once: true })))`);
    await page.keyboard.press('Enter');
    const ms = await page.evaluate('took');
    if (tab === 'Assess') assert.notDeepEqual(await page.evaluate(VISIBLE_VERDICTS), before);
    return ms;
  };
  const { grid, pane } = await medians({
    // That tab reads no cells.
    grid: editing('Functions', GRID_HAS_CALCULATED),
    pane: editing('Assess', PANE_HAS_ANSWERED),
  });
  await site.stop();
  return [
    {
      work: 'The pane’s verdict after an edit, on 200 radios, against the grid’s own recalculation of their report',
      measured: `${pane.toFixed(0)} ms against ${grid.toFixed(0)} ms`,
      result: pane / grid,
      most: Math.max(MAX_TIMES, Number((1 + OR_WITHIN_MS / grid).toFixed(2))),
      unit: ' ×',
    },
  ];
}
