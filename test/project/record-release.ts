/** `npm run record`: adds today's surface to the record, and saves this version's workbooks. It never removes anything. */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { FUNCTIONS } from '../../src/functions';
import { exampleFormula } from '../../src/functions/describe';
import { withItsReport } from '../../src/jobs/device';
import { ACCESS_POINT, exampleDevice } from '../../src/jobs/device/examples';
import { makeReviewerCopy } from '../../src/jobs/share';
import { fillInResults } from '../../src/sheet/formula/calculator';
import { VERSION } from '../../src/functions/identity';
import { simpleLayout } from '../../src/sheet/layout';
import { newWorkbook } from '../../src/formats/xlsx/add-sheet';
import { deviceBytes } from '../support/device-sheet';
import { RELEASED_PARTICULARS } from '../support/released-device';
import { currentSurface } from '../support/surface';

const [SURFACE, WORKBOOK] = ['test/cases/released/surface.txt', `test/cases/released/${VERSION}.xlsx`];
const EXHIBIT = `test/cases/exhibits/${VERSION}-access-point`;

const recorded = existsSync(SURFACE) ? readFileSync(SURFACE, 'utf8').trim().split(/\r?\n/) : [];
writeFileSync(SURFACE, `${[...new Set([...recorded, ...currentSurface()])].join('\n')}\n`);

if (!existsSync(WORKBOOK)) {
  const rows = FUNCTIONS.flatMap((declaration) => [
    [{ value: declaration.id }, { value: null, formula: exampleFormula(declaration).slice(1) }],
    ...Array(declaration.spills ? 11 : 0).fill([]),
  ]);
  const examples = simpleLayout('Every function', [32, 28, 18], rows);
  fillInResults({ sheets: [examples] });
  writeFileSync(
    WORKBOOK,
    newWorkbook([examples, ...withItsReport(exampleDevice(ACCESS_POINT))]).pack.bytes(),
  );
  const report = deviceBytes(ACCESS_POINT, RELEASED_PARTICULARS);
  writeFileSync(`${EXHIBIT}.xlsx`, report);
  writeFileSync(`${EXHIBIT}-for-reviewer.xlsx`, makeReviewerCopy(report).bytes);
}
