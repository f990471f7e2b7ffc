import { zipSync } from 'fflate';
import { openFile } from '../../../src/formats/open-file';
import { readRadioTable } from '../../../src/input/radio-table';
import { radiosOn } from '../../../src/jobs/radios';
import { reportDocument } from '../../../src/jobs/report';
import { GATEWAY } from '../../../src/jobs/device/examples';
import { ownReport } from '../../../src/reading/own-report';
import { withDetails } from '../../../src/reading/particulars';
import { starterTemplate } from '../../support/starter-template';
import { validationErrors } from '../../support/validator';
import { partsOf } from '../../support/workbooks';

const W = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"';
const R = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const TYPE = 'application/vnd.openxmlformats-officedocument.wordprocessingml';
const LOGO = Uint8Array.from([137, 80, 78, 71, 0, 255]);

const run = (text, look = '') => `<w:r>${look}<w:t xml:space="preserve">${text}</w:t></w:r>`;
const p = (...texts) => `<w:p>${texts.map((text) => run(text)).join('')}</w:p>`;
const page = (width) =>
  `<w:sectPr><w:headerReference w:type="default" r:id="h"/><w:pgSz w:w="${width}" w:h="15840"/><w:pgMar w:top="1440" w:right="1000" w:bottom="1440" w:left="1000" w:header="700" w:footer="700" w:gutter="0"/></w:sectPr>`;
const style = (id, name) =>
  `<w:style w:type="paragraph" w:styleId="${id}"><w:name w:val="${name}"/></w:style>`;

function templateOf(
  body,
  { header = p('Lab'), styles = '', main = `${TYPE}.document.main+xml`, parts = {} } = {},
) {
  const override = (name, type) => `<Override PartName="/word/${name}.xml" ContentType="${type}"/>`;
  const link = (id, kind, target) => `<Relationship Id="${id}" Type="${R}/${kind}" Target="${target}"/>`;
  const links = (...all) =>
    `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${all.join('')}</Relationships>`;
  const all = {
    '[Content_Types].xml': `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/><Default Extension="png" ContentType="image/png"/>${override('document', main)}${override('styles', `${TYPE}.styles+xml`)}${override('header1', `${TYPE}.header+xml`)}</Types>`,
    '_rels/.rels': links(link('d', 'officeDocument', 'word/document.xml')),
    'word/_rels/document.xml.rels': links(
      link('s', 'styles', 'styles.xml'),
      link('h', 'header', 'header1.xml'),
      link('i', 'image', 'media/logo.png'),
    ),
    'word/document.xml': `<w:document ${W} xmlns:r="${R}"><w:body>${body}${page(12_240)}</w:body></w:document>`,
    'word/styles.xml': `<w:styles ${W}>${styles}</w:styles>`,
    'word/header1.xml': `<w:hdr ${W}>${header}</w:hdr>`,
    'word/media/logo.png': LOGO,
    ...parts,
  };
  const entries = Object.entries(all).filter(([, content]) => content !== undefined);
  return zipSync(
    Object.fromEntries(entries.map(([path, content]) => [path, Uint8Array.from(Buffer.from(content))])),
  );
}

const radios = readRadioTable(GATEWAY.table);
const reportOn = (bytes, details: object = { fccId: '2ABCD-1', lab: 'Acme' }) =>
  reportDocument(radios, { ...GATEWAY.options, identity: withDetails(details) }, { name: 'lab.docx', bytes });
const figures = ({ entries }) => entries.map((entry) => ({ ...entry, name: undefined }));
const sheetsOf = async (bytes) => (await openFile(bytes, 'report.docx')).sheets;
const textOf = (xml) => xml.replace(/<w:br\/>/g, '\n').replace(/<[^>]+>/g, '');
const bodyOf = (bytes) => partsOf(bytes)['word/document.xml'];
const linesOf = async (bytes) =>
  bodyOf(bytes)
    .replace(/<w:tbl>.*?<\/w:tbl>/gs, '')
    .split('</w:p>')
    .map(textOf);
const HEADING =
  /^(Identity|Result and|Radios$|Evaluation under the FCC|Largest ant|Exposure against|Statement for|Signatures|RF exposure evaluation|Ours)/;
const outlineOf = async (bytes) => (await linesOf(bytes)).flatMap((line) => HEADING.exec(line)?.[0] ?? []);

describe('the template that we ship', () => {
  let bytes;
  beforeAll(async () => (bytes = await reportOn(await starterTemplate())));

  it('gives a file that passes the Open XML SDK, with its chart', () => {
    expect(validationErrors(bytes, 'docx')).toEqual([]);
    expect(partsOf(bytes)['word/charts/chart1.xml'].match(/<c:ser>/g)).toHaveLength(5);
  });

  it('is read back as the same device under the same conditions', async () => {
    const sheets = await sheetsOf(bytes);
    expect(figures(radiosOn(sheets))).toEqual(figures(radios));
    expect(ownReport(sheets[0])).toMatchObject({
      conditions: GATEWAY.options,
      particulars: { identity: expect.arrayContaining([{ label: 'FCC ID', text: '2ABCD-1' }]) },
    });
  });
});

describe('a label', () => {
  it('is replaced in any case, however Word has split it, and takes the look of its first run', async () => {
    const split = `<w:p>${run('ID {', '<w:rPr><w:b/></w:rPr>')}<w:proofErr w:type="spellStart"/>${run('{ fcc')}${run('\u00a0Id}')}${run('} by {{LABORATORY}}, {{Model}}.')}</w:p>`;
    const bytes = await reportOn(templateOf(split, { header: p('{{Fcc', ' ID}} ', '{{FCC ID}}') }));
    expect((await linesOf(bytes))[0]).toBe('ID 2ABCD-1 by Acme, .');
    expect(partsOf(bytes)['word/document.xml']).toMatch(/<w:b\/><\/w:rPr><w:t[^>]*>ID 2ABCD-1</);
    expect(textOf(partsOf(bytes)['word/header1.xml'])).toBe('2ABCD-1 2ABCD-1');
  });

  it('keeps the user’s text as text', async () => {
    const lab = '<w:p/> & {{radios}} {{FCC ID}} $& \u0091report\u0092';
    const bytes = await reportOn(templateOf(p('{{Laboratory}}'), { header: p('{{Address}}') }), {
      lab,
      address: 'A\nB',
    });
    expect(partsOf(bytes)['word/document.xml']).toContain(
      '&lt;w:p/&gt; &amp; {{radios}} {{FCC ID}} $&amp;  report <',
    );
    expect(textOf(partsOf(bytes)['word/header1.xml'])).toBe('A\nB');
    expect((await outlineOf(bytes)).filter((line) => line === 'Radios')).toHaveLength(1);
    expect(validationErrors(bytes, 'docx')).toEqual([]);
  });
});

describe('the sections', () => {
  const ALL = [
    'Identity',
    'Result and',
    'Radios',
    'Evaluation under the FCC',
    'Largest ant',
    'Exposure against',
    'Statement for',
    'Signatures',
  ];

  it('follow a template that places none', async () => {
    expect(await outlineOf(await reportOn(templateOf(p('Ours'))))).toEqual([
      'Ours',
      'RF exposure evaluation',
      ...ALL,
    ]);
  });

  it('stand where they are placed, and the others at {{report}}', async () => {
    const body = p('Ours: {{STATE', 'MENT}}') + p('{{result}}') + p('{{report}}') + p('Ours again');
    const rest = ALL.filter((one) => !/^(Statement|Result)/.test(one));
    const bytes = await reportOn(templateOf(body));
    expect(await outlineOf(bytes)).toEqual(['Ours', 'Statement for', 'Result and', ...rest, 'Ours']);
    expect(validationErrors(bytes, 'docx')).toEqual([]);
  });

  it.each([
    [['{{result}}', '{{radios}}', '{{evaluation}}', '{{antennas}}']],
    [['{{evaluation}}', 'Ours', '{{report}}', '{{result}}']],
    [['RF exposure evaluation', '{{report}}', '{{radios}}', '{{identity}}']],
  ])('are read back as the same report from %j', async (lines) => {
    const sheets = await sheetsOf(await reportOn(templateOf(lines.map((line) => p(line)).join(''))));
    expect(figures(radiosOn(sheets))).toEqual(figures(radios));
    expect(radiosOn(sheets).doubts).toEqual([]);
    expect(ownReport(sheets[0])).toMatchObject({
      conditions: GATEWAY.options,
      particulars: { identity: expect.arrayContaining([{ label: 'FCC ID', text: '2ABCD-1' }]) },
    });
  });

  it('are read back as they were printed, whatever the template says after them', async () => {
    const distance = `<w:tbl><w:tr><w:tc>${p('Separation distance (cm)')}</w:tc><w:tc>${p('99')}</w:tc></w:tr></w:tbl>`;
    const body = p('{{identity}}') + distance + p('{{radios}}') + p('Note: tune-up tolerance is +2 dB');
    const sheets = await sheetsOf(await reportOn(templateOf(body)));
    expect(figures(radiosOn(sheets))).toEqual(figures(radios));
    expect(ownReport(sheets[0]).conditions).toMatchObject(GATEWAY.options);
  });

  it.each([
    [(mark, pageBreak) => mark + pageBreak, /_radios_end.*w:type="page"/s],
    [(mark, pageBreak) => pageBreak + mark, /w:type="page".*_RFExposure_radios"/s],
  ])('keep a page break on its own side', async (order, expected) => {
    const body = `<w:p>${order(run('{{radios}}'), '<w:r><w:br w:type="page"/></w:r>')}</w:p>`;
    expect(bodyOf(await reportOn(templateOf(body)))).toMatch(expected);
  });

  it('free a content control that holds them', async () => {
    const control = (text) =>
      `<w:sdt><w:sdtPr><w:showingPlcHdr/><w:text/></w:sdtPr><w:sdtContent>${p(text)}</w:sdtContent></w:sdt>`;
    const bytes = await reportOn(
      templateOf(control('{{FCC ID}}') + control('{{report}}') + control('Type here')),
    );
    expect(bodyOf(bytes).match(/showingPlcHdr/g)).toHaveLength(1);
    expect(validationErrors(bytes, 'docx')).toEqual([]);
  });

  it('fit the page that they are on, whose size is kept', async () => {
    const landscape = `<w:p><w:pPr>${page(15_840)}</w:pPr>${run('{{radios}}')}</w:p>`;
    const body = partsOf(await reportOn(templateOf(landscape)))['word/document.xml'];
    const widths = body.split('<w:pgSz w:w="15840"').map((xml) => {
      const grid = /<w:tblGrid>.*?<\/w:tblGrid>/s.exec(xml)[0];
      return grid.match(/\d+/g).reduce((total, width) => total + Number(width), 0);
    });
    expect(widths).toEqual([expect.closeTo(13_840, -2), expect.closeTo(10_240, -2)]);
  });
});

it('uses the template’s styles by their names, lends it the rest, and keeps its pictures', async () => {
  const styles = style('Standard', 'Normal') + style('berschrift1', 'heading 1') + style('Note', 'Notiz');
  const bytes = await reportOn(templateOf(p('x'), { styles, main: `${TYPE}.template.main+xml` }));
  const parts = partsOf(bytes);
  const defined = [...parts['word/styles.xml'].matchAll(/w:styleId="(\w+)"/g)].map((match) => match[1]);
  const used = [...parts['word/document.xml'].matchAll(/<w:(?:p|tbl)Style w:val="(\w+)"/g)].map(
    (match) => match[1],
  );
  expect(defined).toEqual([...new Set(defined)]);
  expect(defined).toEqual(expect.arrayContaining(used));
  expect(used).toContain('berschrift1');
  expect(used).not.toContain('Note');
  expect(parts['word/styles.xml']).toContain(styles);
  expect(parts['word/styles.xml']).toMatch(/w:val="Body Text"\/><w:basedOn w:val="Standard"/);
  expect(parts['[Content_Types].xml']).toContain('document.main+xml');
  expect(parts['word/media/logo.png']).toBe(partsOf(templateOf(''))['word/media/logo.png']);
  expect(validationErrors(bytes, 'docx')).toEqual([]);
});

const cell = (content) => `<w:tbl><w:tr><w:tc>${content}</w:tc></w:tr></w:tbl>`;
const withParts = (parts) => templateOf(p('x'), { parts });

it.each([
  [
    'an unknown placeholder',
    () => templateOf(p('{{FCC', '-ID}}')),
    /"{{FCC-ID}}" is not a placeholder.*{{FCC ID}}/,
  ],
  ['one in the header', () => templateOf('', { header: p('{{constructor}}') }), /"{{constructor}}" is not/],
  ['an open one', () => templateOf(p('{{FCC ID}')), /"{{FCC ID}" is half a placeholder/],
  ['one that is only closed', () => templateOf(p('{FCC ID}}')), /"{FCC ID}}" is half a placeholder/],
  ['a section twice', () => templateOf(p('{{radios}}') + p('{{Radios}}')), /{{radios}} stands twice/],
  [
    'a section in a sentence',
    () => templateOf(p('See {{radios}} here')),
    /{{radios}} places a whole section/,
  ],
  ['a section in a table', () => templateOf(cell(p('{{result}}'))), /{{result}} places a whole section/],
  ['a section in the header', () => templateOf('', { header: p('{{result}}') }), /{{result}} places a whole/],
  ['an empty file', () => new Uint8Array(), /it is empty/],
  ['text', () => Buffer.from('{{report}}'), /it is not a Word file/],
  ['a .doc', () => Buffer.from('d0cf11e0a1b11ae1', 'hex'), /old format such as \.doc/],
  ['a file cut short', () => templateOf('').subarray(0, 400), /damaged \(it is cut short/],
  ['a broken part', () => withParts({ 'word/header1.xml': '<w:hdr>' }), /header1.xml is not well-formed/],
  ['a missing part', () => withParts({ 'word/styles.xml': undefined }), /styles.xml is missing/],
  [
    'macros',
    () => templateOf('', { main: 'application/vnd.ms-word.document.macroEnabled.main+xml' }),
    /macros/,
  ],
  ['a large file', () => new Uint8Array(21 * 2 ** 20), /too large for a template: it is over 20 MB/],
  ['much text', () => templateOf(p('x'.repeat(11 * 2 ** 20))), /its text and styles come to over 10 MB/],
])('refuses %s', async (_, bytes, cause) => {
  await expect(reportOn(bytes())).rejects.toThrow(new RegExp(`^lab\\.docx: .*${cause.source}`));
});

it('fills the lab’s own labels, and places its remarks and revisions', async () => {
  const bytes = await reportDocument(
    radios,
    {
      ...GATEWAY.options,
      identity: [
        { label: 'HVIN:', text: 'GW-1' },
        { label: 'Contains FCC ID', text: 'AAA-1' },
        { label: 'Contains FCC ID', text: 'BBB-2' },
      ],
      remarks: ['Our remark.'],
      revisions: [['Revision'], ['Second issue']],
    },
    {
      name: 'lab.docx',
      bytes: templateOf(p('{{hvin}}; {{Contains FCC ID}}') + p('{{revisions}}') + p('{{remarks}}')),
    },
  );
  expect(partsOf(bytes)['word/document.xml']).toMatch(
    /GW-1; AAA-1, BBB-2.*Second issue.*Our remark.*Identity/s,
  );
});
