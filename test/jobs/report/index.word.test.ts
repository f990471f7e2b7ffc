import { openFile } from '../../../src/formats/open-file';
import { readRadioTable } from '../../../src/input/radio-table';
import { reportDocument } from '../../../src/jobs/report';
import { GATEWAY } from '../../../src/jobs/device/examples';
import { ownReport } from '../../../src/reading/own-report';
import { withDetails } from '../../../src/reading/particulars';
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
  bytes = await reportDocument(radios, { ...GATEWAY.options, identity: withDetails(details) });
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
    particulars: {
      identity: withDetails({ ...details, address: expect.stringMatching(/^Line 1\sLine 2\s*$/) }),
    },
  });
});

describe('with the lab’s own lines, remarks and revisions', () => {
  const particulars = {
    identity: [
      { label: 'Test house', text: 'Example Lab' },
      { label: 'HVIN', text: '' },
      { label: 'Radios', text: 'LTE and Wi-Fi' },
      { label: 'Standard', text: 'ISED' },
      { label: 'Reviewed by', text: 'The reviewer' },
    ],
    remarks: ['=1+1 <b>& stays text.', 'A second paragraph.'],
    revisions: [
      ['Revision', 'Date', 'Change'],
      ['01', '', 'First issue'],
    ],
  };
  let own;
  beforeAll(async () => (own = await reportDocument(radios, { ...GATEWAY.options, ...particulars })));

  it('is valid, and leaves room for whoever the lab has sign', () => {
    expect(validationErrors(own, 'docx')).toEqual([]);
    expect(partsOf(own)['word/document.xml']).toMatch(/Signatures.*Reviewed by.*The reviewer/s);
    expect(partsOf(own)['word/document.xml']).not.toMatch(/Approved by|FCC ID/);
  });

  it('reads back whole, though a line of the lab’s bears one of our words', async () => {
    const { sheets } = await openFile(own, 'report.docx');
    expect(ownReport(sheets[0])).toMatchObject({ conditions: GATEWAY.options, particulars });
    expect(radiosOn(sheets).entries).toHaveLength(7);
  });
});
