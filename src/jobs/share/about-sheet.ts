/** The sheet that tells a reviewer what this copy is and how far it can be trusted. */
import { CHECKED, type Rules } from '../../engine';
import { readsRadioTable } from '../../functions/declaration';
import { PRODUCT_NAME, VERSION } from '../../functions/identity';
import { describeTable } from '../../functions/plain-curve';
import { ABOUT_TITLE } from '../../reading/own-working';
import { bold, type Layout, simpleLayout, type StyledCell } from '../../sheet/layout';
import { FOLLOWED } from './device/notes';
import type { Frozen, Usage } from './usage';

const WIDTHS = { label: 32, text: 100 };
/** Wrapping needs a cell style, and the workbook's styles must stay untouched, so long texts are broken into rows. */
const LINE = /\S.{0,100}(?=\s|$)|\S+/g;

const entry = (label: string, text: string): (StyledCell | undefined)[][] => {
  const lines = (text.match(LINE) ?? []).map((value) => ({ value }));
  // A long label runs on into the next column, so it has a row to itself.
  if (label.length > WIDTHS.label - 2) return [[{ value: label }], ...lines.map((line) => [undefined, line])];
  return lines.map((line, index) => [index === 0 && label ? { value: label } : undefined, line]);
};

const section = (
  title: string,
  entries: readonly (readonly [string, string])[],
): (StyledCell | undefined)[][] =>
  entries.length === 0 ? [] : [[], [bold(title)], ...entries.flatMap(([label, text]) => entry(label, text))];

const describeTables = ({ standard, population }: Rules): string =>
  standard.tables[population].map(describeTable).join(' ');

const pairsOf = (places: readonly Frozen[]): [string, string][] =>
  places.map(({ place, reason }) => [place, reason]);

export function aboutSheet(name: string, usage: Usage, errors: readonly Frozen[]): Layout {
  const frozen = usage.frozen.list();
  const methods = new Set([...usage.functions].flatMap(({ rules = [] }) => rules));
  return simpleLayout(
    name,
    [WIDTHS.label, WIDTHS.text],
    [
      [bold(ABOUT_TITLE)],
      ...entry('Made by', `${PRODUCT_NAME} for Excel, version ${VERSION}`),
      ...entry(
        'What it is',
        'A copy in which every call to the add-in has become a plain formula. It recalculates without the add-in.',
      ),
      ...entry(
        'Reading a formula',
        'The equation comes first. The IF(…,0,#VALUE!) after it adds nothing. It points to the working sheet, which has the limits, the longer steps and the checks on the inputs.',
      ),
      ...([...usage.functions].some(readsRadioTable)
        ? entry(
            'A radio table',
            `Its results are worked out on the working sheet, a step to a cell. They follow a number typed over ${FOLLOWED}, and over a limit on the number of radios. Any other change, such as a name, a frequency, or a row or column that is added, stops them with #N/A and a message.`,
          )
        : []),
      ...entry(
        'Changing an input',
        'Type plain numbers, in dBm, dBi, dB, MHz, cm or mW/cm² unless a header says otherwise. #VALUE! means bad input, which the working sheet names, or a formula that was sorted, or copied to another row or sheet, away from its steps. #N/A means that a rule does not apply, or that something has changed which this copy cannot follow. Undo the change, or ask for a new copy.',
      ),
      ...entry(
        'Array formulas',
        'One that a result depends on stands inside IF(TODAY(),…). That changes no value: it makes LibreOffice keep it up to date.',
      ),
      ...section('Rules, and how well each was checked', [
        ...[...usage.rules].map(([title, rules]): [string, string] => [title, describeTables(rules)]),
        ...[...methods].map(({ clause, checked }): [string, string] => [clause, `${CHECKED[checked]}.`]),
      ]),
      ...section(
        'Equations',
        [...usage.functions].map(({ id, equation }) => [id, equation]),
      ),
      ...section(
        'Frozen cells: they show an error once their inputs change',
        frozen.length > 0 ? pairsOf(frozen) : [['None', 'Every result is live.']],
      ),
      ...section('Cells that showed an error when the copy was made', pairsOf(errors)),
    ],
  );
}
