/** The template that a lab starts from, in examples/template.docx. */
import * as docx from 'docx';

const INK = '1F3A5F';
const TEXT_WIDTH = 9906;

const line = (style, text) => new docx.Paragraph({ style, text });
const spread = (style, children) =>
  new docx.Paragraph({
    style,
    tabStops: [{ type: 'right', position: TEXT_WIDTH }],
    children: [new docx.TextRun({ children })],
  });
const style = (name, run, spacing) => ({ id: name.replace(' ', ''), name, run, paragraph: { spacing } });
const heading = (size, outlineLevel) => ({
  run: { bold: true, size, color: INK },
  paragraph: { keepNext: true, outlineLevel, spacing: { before: 260, after: 80 } },
});

export async function starterTemplate() {
  const { CURRENT, TOTAL_PAGES } = docx.PageNumber;
  const page = { size: { width: 11_906, height: 16_838 }, margin: { left: 1000, right: 1000 } };
  const file = new docx.Document({
    creator: '',
    lastModifiedBy: '',
    styles: {
      default: {
        document: { run: { font: 'Arial', size: 20 } },
        title: { run: { bold: true, size: 40, color: INK }, paragraph: { spacing: { after: 120 } } },
        heading1: heading(26, 0),
        heading2: heading(22, 1),
      },
      paragraphStyles: [
        style('Cover Title', { bold: true, size: 56, color: INK }, { before: 3000, after: 400 }),
        style('Cover Line', { size: 26 }, { after: 140 }),
        style('Cover Lab', { bold: true, size: 26, color: INK }, { before: 2400, after: 140 }),
        style('Header', { size: 17, color: '55606B' }, {}),
        style('Footer', { size: 17, color: '55606B' }, {}),
      ],
    },
    sections: [
      {
        properties: { page },
        children: [
          line('CoverTitle', 'RF exposure report'),
          ...['Product', 'Model', 'Applicant', 'FCC ID', 'Report number', 'Date'].map((label) =>
            line('CoverLine', `${label}: {{${label}}}`),
          ),
          line('CoverLab', '{{Laboratory}}'),
          line('CoverLine', '{{Address}}'),
        ],
      },
      {
        properties: { page },
        headers: {
          default: new docx.Header({
            children: [
              spread('Header', ['{{Laboratory}}', new docx.Tab(), 'Report number: {{Report number}}']),
            ],
          }),
        },
        footers: {
          default: new docx.Footer({
            children: [
              spread('Footer', ['FCC ID: {{FCC ID}}', new docx.Tab(), 'Page ', CURRENT, ' of ', TOTAL_PAGES]),
            ],
          }),
        },
        children: [new docx.Paragraph('{{report}}')],
      },
    ],
  });
  return new Uint8Array(await docx.Packer.toArrayBuffer(file));
}
