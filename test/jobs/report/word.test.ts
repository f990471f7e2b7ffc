import { openFile } from '../../../src/formats/open-file';
import { readRadioTable } from '../../../src/input/radio-table';
import { reportDocument } from '../../../src/jobs/report';
import { GATEWAY } from '../../../src/jobs/report/examples';
import { ownReport } from '../../../src/reading/own-report';
import { radiosOn } from '../../../src/jobs/radios';
import { validationErrors } from '../../support/validator';
import { partsOf } from '../../support/workbooks';

const details = {
  lab: '<w:p/> & "Co"',
  address: 'Line 1\nLine 2\u0007',
  reportNumber: 'R-1 }',
  fccId: '2ABCD-1',
};
const radios = readRadioTable(GATEWAY.table);
let bytes, parts;
beforeAll(async () => {
  bytes = await reportDocument(radios, { ...GATEWAY.options, details });
  parts = partsOf(bytes);
});

it('passes the Open XML SDK', () => expect(validationErrors(bytes, 'docx')).toEqual([]));

it('has real headings, tables and a chart, and leaves fonts and colours to its styles', () => {
  const body = parts['word/document.xml'];
  expect(body.match(/<w:pStyle w:val="Heading1"\/>/g)).toHaveLength(10);
  expect(body).toMatch(/<w:tblStyle w:val="TableGridHeaded"\/>.*<w:tblHeader/s);
  expect(body).not.toMatch(/<w:(rFonts|sz|color|b)\b[ /]/);
  expect(parts['word/styles.xml']).toMatch(/w:styleId="Heading1".*?<w:numPr>/s);
  expect(parts['word/charts/chart1.xml'].match(/<c:ser>/g)).toHaveLength(5);
});

it('has the report number, the FCC ID and the page number on every page', () => {
  expect(parts['word/header1.xml']).toMatch(/Report number: .*STYLEREF.*R-1 }.*FCC ID: .*STYLEREF.*2ABCD-1/s);
  expect(parts['word/footer1.xml']).toMatch(/PAGE.*NUMPAGES/s);
});

it('is read back as the same device under the same conditions, with the user’s text as it was typed', async () => {
  const { sheets } = await openFile(bytes, 'report.docx');
  const figures = ({ entries }) => entries.map((entry) => ({ ...entry, name: undefined }));
  expect(figures(radiosOn(sheets))).toEqual(figures(radios));
  expect(ownReport(sheets[0])).toMatchObject({
    conditions: GATEWAY.options,
    details: { ...details, address: expect.stringMatching(/^Line 1\sLine 2\s*$/) },
  });
});
