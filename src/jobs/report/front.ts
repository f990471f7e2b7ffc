/** The report's first page: the result under each standard, and the conditions of use. */
import { lastOf, mapNonEmpty, MOBILE_DISTANCE_CM, type NonEmpty, ROUTES } from '../../engine';
import { OPEN_QUESTION, QUESTION_START, QUESTIONS_END } from '../../functions/exposure/questions';
import { NO_ROUTE } from '../../functions/exposure/tables';
import { isChargerCoil } from '../../functions/exposure/warnings';
import { listOf } from '../../input/cell';
import { allowanceWords, METHOD_WORDS, POPULATION_WORDS, REPORT_WORDS } from '../../reading/own-report';
import { FROZEN } from '../../reading/own-working';
import {
  type Block,
  type Formula,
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
import type { Status } from './status';
import { clausesOf, firstFilled } from './wording';
import type { WorkingCells } from './working-cells';

/** A standard's line in the table of results. */
interface ResultLine {
  readonly calls: Calls;
  /** Those before its result. */
  readonly cells: readonly Item[];
  readonly result: Item;
}

function conclusionOf(lines: NonEmpty<ResultLine>, status: Item, working: WorkingCells): Item {
  // The general population's lines come first, and decide.
  const [first, ...others] = lines;
  const deciding: NonEmpty<ResultLine> = [
    first,
    ...others.filter(({ calls }) => !calls.rules.isBesideGeneral),
  ];
  const whom = deciding.length < lines.length ? ', for the general population' : '';
  const names = listOf(deciding.map(({ calls }) => calls.name));
  const count = (word: string): Formula => {
    const item = working.add(
      `Results that are ${word}`,
      (at) => `SUMPRODUCT(--(${at.between(first.result, lastOf(deciding).result)}="${word}"))`,
    );
    return (at) => at.cell(item);
  };
  const fails = count('FAIL');
  const open = count('EVALUATION REQUIRED');
  const asked = count(OPEN_QUESTION);
  const exempt = count('EXEMPT');
  const allExempt: Formula = (at) => `${exempt(at)}=${deciding.length}`;
  const when = (test: Formula, words: string): { test: Formula; sentence: Item } => ({
    test,
    sentence: working.add('Conclusion', words),
  });
  const cases = [
    when(fails, 'the product exceeds a limit, and does not comply.'),
    when(open, 'calculation alone does not show that the product complies. Further evaluation is required.'),
    when(asked, 'no statement of compliance is made, since an open question could overturn the result.'),
    when(allExempt, `the product is exempt from routine RF exposure evaluation under the ${names} rules.`),
    when(exempt, `the product meets the ${names} requirements, by exemption where that is the result.`),
  ];
  const complies = working.add(
    'Conclusion',
    `the product complies with the ${names} limits for RF exposure.`,
  );
  return {
    spareLines: 1,
    formula: (at) => {
      const chosen = cases.reduceRight(
        (otherwise, { test, sentence }) => `IF(${test(at)},${at.cell(sentence)},${otherwise})`,
        at.cell(complies),
      );
      return `IF(${at.cell(status)}="","At "&${at.cell(first.calls.where)}&"${whom}, "&${chosen},${at.cell(status)})`;
    },
  };
}

export interface Front {
  readonly all: NonEmpty<Calls>;
  readonly inputs: Inputs;
  readonly status: Status;
  /** For each standard that power density judges: where its sum is 1, in cm. */
  readonly reaches: ReadonlyMap<Calls, Item>;
  readonly warnings: readonly Item[];
  readonly carried?: CarriedQuestions;
  /** On its date and approval. */
  readonly approval?: Item;
  /** On how the table that the report was made from was read. */
  readonly notes: readonly string[];
  readonly working: WorkingCells;
}

export function resultSection({
  all,
  inputs,
  status,
  reaches,
  warnings,
  carried,
  approval,
  notes,
  working,
}: Front): Block[] {
  const [first] = all;
  const { nearest, options } = first;
  const isPortable: Formula = (at) => `${at.cell(nearest)}<${MOBILE_DISTANCE_CM}`;
  const figure = (formula: Formula, numberFormat?: string): Item => ({
    numberFormat,
    formula: (at) => `IF(${at.cell(status.ofInputs)}<>"","–",IF(${formula(at)}="","–",${formula(at)}))`,
  });
  const lines = mapNonEmpty(all, (calls): ResultLine => {
    const exempting = working.add(`${calls.name}: rows that take an exemption`, (at) => {
      const evaluating = Object.values(ROUTES).flatMap(({ name, isExemption }) => (isExemption ? [] : name));
      const others = [...evaluating, NO_ROUTE].map((name) => `(${calls.column(at, 'Route')}<>"${name}")`);
      return `SUMPRODUCT(${others.join('*')})`;
    });
    const reach = reaches.get(calls);
    const cells: Item[] = [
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
      },
      figure((at) => calls.says(at, 'Sum of ratios'), RATIO),
      ...(reaches.size > 0 ? [reach ? figure((at) => at.cell(reach), '0.00') : { value: '–' }] : []),
      figure((at) => calls.says(at, 'Distance for the manual (cm)')),
    ];
    return { calls, cells, result: verdict(status, (at) => calls.says(at, 'Result')) };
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
  const frozen = working.add('Why a reviewer copy is frozen, if it is', (at) => {
    const text = first.says(at, 'Notes');
    return `IF(LEFT(${text},${FROZEN.length})="${FROZEN}",LEFT(${text},FIND(".",${text})),"")`;
  });
  const unconfirmed: Formula = (at) =>
    `IF(${warnings.map((item) => at.cell(item)).join('&')}="","","This result rests on an UNCONFIRMED rule table: see its standard’s section. ")&`;
  const asked = mapNonEmpty(all, (calls) =>
    working.add(`${calls.name}: open questions`, (at) =>
      calls.notesBetween(at, QUESTION_START, QUESTIONS_END),
    ),
  );
  const questions: Formula = (at) => firstFilled(mapNonEmpty(asked, (item) => at.cell(item)));
  const earlier = carried && working.add('Questions on the lab’s sheet', carried.text);
  const fromLab: Formula = (at) =>
    !earlier
      ? ''
      : carried.hasColumn
        ? `IF(${questions(at)}="","",${at.cell(earlier)})&`
        : `${at.cell(earlier)}&`;
  const important = working.add(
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
      rows: [header, ...lines.map(({ cells, result }) => [...cells, result])],
    },
    text(conclusionOf(lines, status.ofResults, working), 'strong'),
    {
      kind: 'table',
      widths: PAIR_WIDTHS,
      rows: [
        [label(REPORT_WORDS.distance), inputs.distance, label(REPORT_WORDS.deviceClass), deviceClass],
        [
          label(REPORT_WORDS.together),
          inputs.together,
          label(REPORT_WORDS.population),
          words(POPULATION_WORDS[options.population]),
        ],
        [
          label(REPORT_WORDS.maxRadios),
          inputs.maxRadios,
          label(REPORT_WORDS.method),
          words(METHOD_WORDS[options.method ?? 'auto']),
        ],
        ...(allowed ? [[label(REPORT_WORDS.allowances), { ...words(allowed), span: 3 }]] : []),
      ],
    },
    text(warning, 'warning'),
  ];
}
