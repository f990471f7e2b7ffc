/** `npm run record`: adds today's surface to the record, and saves this version's workbook. It never removes anything. */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { FUNCTIONS } from '../../src/functions';
import { exampleFormula } from '../../src/functions/describe';
import { withItsReport } from '../../src/jobs/device';
import { ACCESS_POINT, exampleDevice } from '../../src/jobs/device/examples';
import { fillInResults } from '../../src/sheet/formula/calculator';
import { VERSION } from '../../src/functions/identity';
import { simpleLayout } from '../../src/sheet/layout';
import { newWorkbook } from '../../src/formats/xlsx/add-sheet';
import { currentSurface } from '../support/surface';

const [SURFACE, WORKBOOK] = ['test/cases/released/surface.txt', `test/cases/released/${VERSION}.xlsx`];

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
}
