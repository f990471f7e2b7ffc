/** Every look in our Word files is a style, under Word's own name where it has one, so that a lab's template takes over. */
import type { INumberingOptions, IParagraphStyleOptions, IStylesOptions } from 'docx';
import { HEADER_FILL, INK, NOTE_COLOR, WARNING_COLOR } from '../../sheet/document/document';
import { BORDER_COLOR, FONT } from '../../sheet/layout';
import { tag } from '../xlsx/xml';
import { WORD_NAMESPACE } from './template';

export const hex = (color: string): string => color.slice(1);

const HEADINGS = 'headings';

export const NUMBERING: INumberingOptions = {
  config: [
    {
      reference: HEADINGS,
      levels: ['%1', '%1.%2'].map((text, level) => ({
        level,
        text,
        format: 'decimal',
        style: { style: `Heading${level + 1}`, paragraph: { indent: { left: 480, hanging: 480 } } },
      })),
    },
  ],
};

/** Word knows a style by its name, and a paragraph gives its id. */
export const styleId = (name: string): string => name.replace(/[^a-z\d]/gi, '');

const style = (
  name: string,
  basedOn: string,
  look: Partial<IParagraphStyleOptions> = {},
): IParagraphStyleOptions => ({
  id: styleId(name),
  name,
  basedOn: styleId(basedOn),
  quickFormat: true,
  ...look,
});

// Sizes are in half points, and spaces in twentieths of a point.
const headingStyle = (level: number, size: number, before: number): object => ({
  run: { bold: true, size, color: hex(INK) },
  paragraph: {
    keepNext: true,
    outlineLevel: level,
    spacing: { before, after: 80 },
    numbering: { reference: HEADINGS, level },
  },
});

/** A field in the page header repeats the text that has one of the `repeated` styles. */
export const stylesWith = (repeated: readonly string[]): IStylesOptions => ({
  default: {
    document: { run: { font: FONT.name, size: 20, language: { value: 'en-US' } } },
    title: { run: { bold: true, size: 40, color: hex(INK) }, paragraph: { spacing: { after: 120 } } },
    heading1: headingStyle(0, 26, 280),
    heading2: headingStyle(1, 22, 200),
  },
  paragraphStyles: [
    style('Body Text', 'Normal', { paragraph: { spacing: { before: 80, after: 80 } } }),
    style('Conclusion', 'Body Text', { run: { bold: true } }),
    style('Note', 'Body Text', { run: { size: 18, color: hex(NOTE_COLOR) } }),
    style('Warning', 'Body Text', { run: { bold: true, color: hex(WARNING_COLOR) } }),
    style('Quote', 'Body Text', {
      run: { italics: true },
      paragraph: { keepNext: true, indent: { left: 480, right: 480 } },
    }),
    style('Table Text', 'Normal', { run: { size: 16 }, paragraph: { spacing: { before: 30, after: 30 } } }),
    style('Table Label', 'Table Text', { run: { bold: true } }),
    style('Table Figure', 'Table Text', { paragraph: { alignment: 'center' } }),
    style('Table Heading', 'Table Figure', { run: { bold: true }, paragraph: { keepNext: true } }),
    style('Table Total', 'Table Figure', { run: { bold: true } }),
    style('Table Gap', 'Normal', { run: { size: 10 } }),
    style('Header', 'Normal', { run: { size: 17, color: hex(NOTE_COLOR) } }),
    style('Footer', 'Header'),
    ...repeated.map((name) => style(name, 'Table Text')),
  ],
});

const word = (name: string, val: string): string => tag(`w:${name}`, { 'w:val': val });
const sides = (names: readonly string[], attributes: Record<string, string | number>): string =>
  names.map((side) => tag(`w:${side}`, attributes)).join('');

export const TABLE_STYLES = { plain: 'Table Grid', headed: 'Table Grid Headed' };

/** The library has no options for a table style, or for the default one. */
export const BASE_STYLES = tag(
  'w:styles',
  { 'xmlns:w': WORD_NAMESPACE },
  tag(
    'w:style',
    { 'w:type': 'paragraph', 'w:default': 1, 'w:styleId': 'Normal' },
    word('name', 'Normal'),
    '<w:qFormat/>',
  ),
  tag(
    'w:style',
    { 'w:type': 'table', 'w:styleId': styleId(TABLE_STYLES.plain) },
    word('name', TABLE_STYLES.plain),
    tag(
      'w:tblPr',
      {},
      tag(
        'w:tblBorders',
        {},
        sides(['top', 'left', 'bottom', 'right', 'insideH', 'insideV'], {
          'w:val': 'single',
          'w:sz': 4,
          'w:color': hex(BORDER_COLOR),
        }),
      ),
    ),
  ),
  tag(
    'w:style',
    { 'w:type': 'table', 'w:customStyle': 1, 'w:styleId': styleId(TABLE_STYLES.headed) },
    word('name', TABLE_STYLES.headed),
    word('basedOn', styleId(TABLE_STYLES.plain)),
    tag(
      'w:tblStylePr',
      { 'w:type': 'firstRow' },
      tag('w:tcPr', {}, tag('w:shd', { 'w:val': 'clear', 'w:color': 'auto', 'w:fill': hex(HEADER_FILL) })),
    ),
  ),
);
