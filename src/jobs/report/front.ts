/** The report's first page: the result under each standard, and the conditions of use. */
import { MOBILE_DISTANCE_CM, ROUTES } from '../../engine';
import { OPEN_QUESTION, QUESTION_START, QUESTIONS_END } from '../../functions/exposure/questions';
import { NO_ROUTE } from '../../functions/exposure/tables';
import { isChargerCoil } from '../../functions/exposure/warnings';
import { listOf } from '../../input/cell';
import { allowanceWords, METHOD_WORDS, POPULATION_WORDS, REPORT_WORDS } from '../../reading/own-report';
import { FROZEN } from '../../reading/own-working';
import {
  type Addresses,
  type Block,
  headers,
  heading,
  type Item,
  label,
  text,
} from '../../sheet/document/document';
import type { Calls } from './calls';
import { PAIR_WIDTHS, RATIO, verdict } from './lines';
import type { Inputs } from './inputs';
import type { CarriedQuestions } from './questions';
import type { SideCells } from './side-cells';
import type { Status } from './status';
import { clausesOf } from './wording';

function conclusionOf(
  shown: readonly Calls[],
  verdicts: readonly Item[],
  status: Item,
  side: SideCells,
): Item {
  const all = shown.filter(({ rules }) => !rules.isBesideGeneral);
  const [results, whom] = [
    verdicts.slice(0, all.length),
    all.length < shown.length ? ', for the general population' : '',
  ];
  const { where } = all[0]!;
  const names = listOf(all.map(({ name }) => name));
  const count = (word: string): Item =>
    side.add(
      `Results that are ${word}`,
      (at) => `SUMPRODUCT(--(${at.between(results[0]!, results.at(-1)!)}="${word}"))`,
    );
  const [fails, open, asked, exempt] = [
    count('FAIL'),
    count('EVALUATION REQUIRED'),
    count(OPEN_QUESTION),
    count('EXEMPT'),
  ];
  const sentences = [
    'the product exceeds a limit, and does not comply.',
    'calculation alone does not show that the product complies. Further evaluation is required.',
    'no statement of compliance is made, since an open question could overturn the result.',
    `the product is exempt from routine RF exposure evaluation under the ${names} rules.`,
    `the product meets the ${names} requirements, by exemption where that is the result.`,
    `the product complies with the ${names} limits for RF exposure.`,
  ].map((sentence) => side.add('Conclusion', sentence));
  return {
    spareLines: 1,
    formula: (at) => {
      const tests = [
        at.cell(fails),
        at.cell(open),
        at.cell(asked),
        `${at.cell(exempt)}=${all.length}`,
        at.cell(exempt),
      ];
      const sentence = tests.reduceRight(
        (otherwise, test, index) => `IF(${test},${at.cell(sentences[index]!)},${otherwise})`,
        at.cell(sentences.at(-1)!),
      );
      return `IF(${at.cell(status)}="","At "&${at.cell(where)}&"${whom}, "&${sentence},${at.cell(status)})`;
    },
  };
}

export interface Front {
  readonly all: readonly Calls[];
  readonly conditions: Inputs;
  readonly status: Status;
  /** For each standard that power density judges: where its sum is 1, in cm. */
  readonly reaches: ReadonlyMap<Calls, Item>;
  readonly warnings: readonly Item[];
  readonly carried?: CarriedQuestions;
  /** On its date and approval. */
  readonly approval?: Item;
  /** On how the table that the report was made from was read. */
  readonly notes: readonly string[];
  readonly side: SideCells;
}

export function resultSection({
  all,
  conditions,
  status,
  reaches,
  warnings,
  carried,
  approval,
  notes,
  side,
}: Front): Block[] {
  const { nearest, options } = all[0]!;
  const isPortable = (at: Addresses): string => `${at.cell(nearest)}<${MOBILE_DISTANCE_CM}`;
  const figure = (formula: (at: Addresses) => string, numberFormat?: string): Item => ({
    numberFormat,
    formula: (at) => `IF(${at.cell(status.ofInputs)}<>"","–",IF(${formula(at)}="","–",${formula(at)}))`,
  });
  const rows = all.map((calls) => {
    const exempting = side.add(`${calls.name}: rows that take an exemption`, (at) => {
      const evaluating = Object.values(ROUTES).flatMap(({ name, isExemption }) => (isExemption ? [] : name));
      const others = [...evaluating, NO_ROUTE].map((name) => `(${calls.column(at, 'Route')}<>"${name}")`);
      return `SUMPRODUCT(${others.join('*')})`;
    });
    const reach = reaches.get(calls);
    return [
      label(calls.name),
      {
        role: 'text',
        formula: (at) =>
          clausesOf(calls.standard, {
            isPortable: isPortable(at),
            isExempting: at.cell(exempting),
            method: calls.method,
            isCharger: calls.clearance.rows.some(isChargerCoil),
          }),
      } as Item,
      figure((at) => calls.says(at, 'Sum of ratios'), RATIO),
      ...(reaches.size > 0 ? [reach ? figure((at) => at.cell(reach), '0.00') : { value: '–' }] : []),
      figure((at) => calls.says(at, 'Distance for the manual (cm)')),
      verdict(status, (at) => calls.says(at, 'Result')),
    ];
  });
  const header = headers(
    REPORT_WORDS.standard,
    'Rules',
    'Sum of ratios',
    ...(reaches.size > 0 ? ['Minimum distance (cm)'] : []),
    'Distance for the manual (cm)',
    'Result',
  );
  const deviceClass: Item = {
    role: 'text',
    formula: (at) =>
      `IF(${isPortable(at)},"Portable: within ${MOBILE_DISTANCE_CM} cm of the body","Mobile or fixed: ${MOBILE_DISTANCE_CM} cm or more from the body")`,
  };
  const words = (value: string): Item => ({ value, role: 'text' });
  const allowed = options.allowances?.map(allowanceWords).join(' ');
  const frozen = side.add('Why a reviewer copy is frozen, if it is', (at) => {
    const text = all[0]!.says(at, 'Notes');
    return `IF(LEFT(${text},${FROZEN.length})="${FROZEN}",LEFT(${text},FIND(".",${text})),"")`;
  });
  const unconfirmed = (at: Addresses): string =>
    `IF(${warnings.map((item) => at.cell(item)).join('&')}="","","This result rests on an UNCONFIRMED rule table: see its standard’s section. ")&`;
  const asked = all.map((calls) =>
    side.add(`${calls.name}: open questions`, (at) => calls.notesBetween(at, QUESTION_START, QUESTIONS_END)),
  );
  const questions = (at: Addresses): string =>
    asked
      .slice(0, -1)
      .reduceRight(
        (later, item) => `IF(${at.cell(item)}="",${later},${at.cell(item)})`,
        at.cell(asked.at(-1)!),
      );
  const earlier = carried && side.add('Questions on the lab’s sheet', carried.text);
  const fromLab = (at: Addresses): string =>
    !earlier
      ? ''
      : carried.hasColumn
        ? `IF(${questions(at)}="","",${at.cell(earlier)})&`
        : `${at.cell(earlier)}&`;
  const important = side.add(
    'Whether there are important notes',
    (at) =>
      `IF(${all.map((calls) => at.cell(calls.warnings)).join('&')}="","","Read the important notes at the end of ${all.length > 1 ? 'each standard’s section' : 'the evaluation'}. ")`,
  );
  const warning: Item = {
    formula: (at) =>
      `${fromLab(at)}${questions(at)}&${warnings.length > 0 ? unconfirmed(at) : ''}${at.cell(important)}&${approval ? `${at.cell(approval)}&` : ''}${at.cell(frozen)}`,
    spareLines: approval && 1,
  };
  const aside = [
    ...all.map((calls): Item[] => [{ formula: (at) => `"${calls.name}: "&${calls.says(at, 'Notes')}` }]),
    ...notes.map((note): Item[] => [{ value: `When the table was first read: ${note}` }]),
  ];
  return [
    { ...heading(1, REPORT_WORDS.result), aside },
    {
      kind: 'table',
      widths: [
        ...(options.population === 'both' ? [14, 48] : [10, 52]),
        11,
        ...(reaches.size > 0 ? [13] : []),
        14,
        13,
      ],
      rows: [header, ...rows],
    },
    text(
      conclusionOf(
        all,
        rows.map((row) => row.at(-1)!),
        status.ofResults,
        side,
      ),
      'strong',
    ),
    {
      kind: 'table',
      widths: PAIR_WIDTHS,
      rows: [
        [label(REPORT_WORDS.distance), conditions.distance, label(REPORT_WORDS.deviceClass), deviceClass],
        [
          label(REPORT_WORDS.together),
          conditions.together,
          label(REPORT_WORDS.population),
          words(POPULATION_WORDS[options.population]),
        ],
        [
          label(REPORT_WORDS.maxRadios),
          conditions.maxRadios,
          label(REPORT_WORDS.method),
          words(METHOD_WORDS[options.method ?? 'auto']),
        ],
        ...(allowed ? [[label(REPORT_WORDS.allowances), { ...words(allowed), span: 3 }]] : []),
      ],
    },
    text(warning, 'warning'),
  ];
}
