import { readFileSync } from 'node:fs';
import { openWorkbook } from '../../../src/formats/xlsx/workbook';
import { saveWorkbook } from '../../../src/hosts/sandbox/save-workbook';
import { sheetIn, withPart } from '../../support/workbooks';

const opened = readFileSync('test/cases/files/footnote.xlsx');
const saved = (bytes) =>
  saveWorkbook(
    openWorkbook(bytes).sheets.map((sheet) => ({ sheet })),
    [],
    bytes,
  );

it('saves a figure without the footnote mark that Excel would read into it', () =>
  expect(sheetIn(saved(opened).bytes).cell('E2')).toEqual({ value: '20' }));

it('saves a workbook with macros under the name that Excel needs', () => {
  const withMacros = withPart(opened, '[Content_Types].xml', (xml) =>
    xml.replace('openxmlformats-officedocument.spreadsheetml.sheet.main', 'ms-excel.sheet.macroEnabled.main'),
  );
  expect([saved(opened).extension, saved(withMacros).extension]).toEqual(['.xlsx', '.xlsm']);
});
