/** A document whose figures are formulas, described once to be drawn as a worksheet and as a Word file. */
import type { NonEmpty } from '../../engine';
import type { CellValue } from '../../input/cell';
import type { Chart } from '../layout';

/** Gives the addresses that items take on the worksheet. */
export interface Addresses {
  /** Of an item, or of a cell of the table that it spills. */
  readonly cell: (item: Item, down?: number, across?: number) => string;
  /** Of so many rows and columns from there. */
  readonly block: (item: Item, rows: number, columns?: number, down?: number, across?: number) => string;
  /** From one item to another. */
  readonly between: (first: Item, last: Item) => string;
}

/** Without its "=". It is written once every item has its place. */
export type Formula = (at: Addresses) => string;

/** One text or figure. */
export interface Item {
  readonly value?: CellValue;
  readonly formula?: Formula;
  readonly numberFormat?: string;
  /** An input is there to be typed in. A verdict is coloured by its text. */
  readonly role?: 'header' | 'label' | 'text' | 'input' | 'text input' | 'total' | 'verdict';
  /** Lines to keep free on a worksheet, whose rows do not grow when a formula's text does. */
  readonly spareLines?: number;
  /** How many of its table's columns it takes. */
  readonly span?: number;
}

export interface Heading {
  readonly kind: 'heading';
  readonly level: 1 | 2;
  /** Set where no page may start, so that what it heads is never on a page alone. */
  readonly staysWithLast?: true;
  readonly item: Item;
}

/** Each line of its text is a paragraph. Word leaves it out while it is empty. */
export interface Text {
  readonly kind: 'text';
  readonly item: Item;
  readonly tone?: 'strong' | 'note' | 'warning' | 'quote';
  /** Such as "fr-CA", where it is not English. */
  readonly language?: string;
}

export interface Table {
  readonly kind: 'table';
  /** In characters. */
  readonly widths: readonly number[];
  /** A first row of headers is repeated on each page in Word. */
  readonly rows: NonEmpty<readonly Item[]>;
  /** On a worksheet each column is one of the sheet's own, with no merged cells. */
  readonly isUnmerged?: true;
  /** Formulas read it as one range, so a worksheet does not repeat its header. */
  readonly isRange?: true;
}

export interface Plot extends Omit<Chart, 'area' | 'series'> {
  readonly kind: 'plot';
  readonly series: readonly {
    readonly name: string;
    /** Cells of the working, each under the last. */
    readonly x: NonEmpty<Item>;
    readonly y: NonEmpty<Item>;
    readonly color: string;
    readonly dashed?: boolean;
  }[];
}

/** The parts that a lab's template may place, by the names that it does so with. */
export const SECTIONS = [
  'identity',
  'result',
  'radios',
  'evaluation',
  'antennas',
  'chart',
  'statement',
  'remarks',
  'revisions',
  'signatures',
] as const;
export type Section = (typeof SECTIONS)[number];
/** A report is known by it when it is read back. */
export const REPORT_TITLE = 'RF exposure evaluation';
/** The hidden bookmarks around a section on a template, by which it is read back wherever it was placed. */
export const bookmarksOf = (section: Section): { start: string; end: string } => ({
  start: `_RFExposure_${section}`,
  end: `_RFExposure_${section}_end`,
});

export type Block = (Heading | Text | Table | Plot) & {
  readonly section?: Section;
  /** Labels and values that stand beside the block on a worksheet, outside the printed area. */
  readonly aside?: readonly (readonly Item[])[];
};

/** Cells that only a worksheet has. Nothing lies under them, so a formula there may spill. */
export interface Working {
  readonly caption: string;
  readonly columns: number;
  readonly rows: readonly (readonly Item[])[];
}

export interface Document {
  readonly title: string;
  /** At the top of every page, each after its label. */
  readonly runningHead: readonly { readonly label: string; readonly item: Item }[];
  readonly footer: string;
  readonly blocks: readonly Block[];
  readonly asideTitle: string;
  /**
   * Set for a document that is made from another sheet: the first lines beside its page. Every cell of that page is then a
   * formula, so that one which is typed over can be told.
   */
  readonly origin?: readonly (readonly Item[])[];
  readonly working: readonly Working[];
  /** The fill and the colour of each text that a verdict can have. */
  readonly verdictColors: Readonly<Record<string, readonly [fill: string, color: string]>>;
}

export const INK = '#1F3A5F';
export const HEADER_FILL = '#E4EAF1';
export const NOTE_COLOR = '#55606B';
export const WARNING_COLOR = '#A4262C';
/** The fill and the colour of a verdict. */
export const GREEN = ['#DFF3E3', '#14602B'] as const;
export const AMBER = ['#FFF0CC', '#6B4A00'] as const;
export const RED = ['#FBE0DE', WARNING_COLOR] as const;

export const heading = (level: 1 | 2, value: string): Heading => ({
  kind: 'heading',
  level,
  item: { value },
});

export const text = (item: Item | string, tone?: Text['tone']): Text => ({
  kind: 'text',
  item: typeof item === 'string' ? { value: item } : item,
  tone,
});

export const headers = (...texts: readonly string[]): Item[] =>
  texts.map((value) => ({ value, role: 'header' }));
export const label = (value: string): Item => ({ value, role: 'label' });

/** Whether the items of a role are words, set to the left, rather than figures. */
export const isWords = ({ role }: Item): boolean =>
  role === 'label' || role === 'text' || role === 'text input';
