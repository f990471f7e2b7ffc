/** The report: the document that a lab files, described once and drawn as a worksheet or as a Word file. */
import { InputError } from '../../engine';
import type { Template } from '../../formats/docx/write-on-template';
import { clearTable } from '../../functions/exposure/answer';
import { OPEN_QUESTION } from '../../functions/exposure/questions';
import { PRODUCT_NAME, VERSION } from '../../functions/identity';
import type { RadioTable } from '../../input/radio-table';
import { rulesOf } from '../../reading/conditions';
import { REPORT_WORDS } from '../../reading/own-report';
import { WORKING_TITLES } from '../../reading/own-working';
import {
  type Block,
  type Document,
  type Heading,
  type Section,
  SECTIONS,
} from '../../sheet/document/document';
import { drawWorksheet } from '../../sheet/document/worksheet';
import type { Layout } from '../../sheet/layout';
import { copyOf } from '../../sheet/sheet';
import { antennaDistances } from './antenna-list';
import { Calls, type Inputs } from './calls';
import { chartSection, reachOf } from './chart';
import { antennasSection, manualSection } from './closing';
import { evaluationSection } from './evaluation';
import { conditionItems, resultSection } from './front';
import type { ReportOptions } from './options';
import {
  fieldsOf,
  identityItems,
  identitySection,
  remarksSection,
  revisionsSection,
  runningHead,
  signatures,
} from './particulars';
import { answerLines, carriedDb, carriedQuestions, type CarriedQuestions, weighedUnder } from './questions';
import { radiosSection, type RadiosSection } from './radios';
import { SideCells } from './side-cells';
import { sourcesOf } from './sources';
import { type Status, statusOf } from './status';
import { typedOver } from './typed-over';

export type { Template };
export type { Links, ReportOptions } from './options';
export { canLink } from './radios';

export const REPORT_NAME = 'RF exposure';
/** Rows times standards: far more than anyone would print. */
const MAX_REPORT_LINES = 5000;

const [GREEN, AMBER, RED] = [
  ['#DFF3E3', '#14602B'],
  ['#FFF0CC', '#6B4A00'],
  ['#FBE0DE', '#A4262C'],
] as const;
const VERDICT_COLORS = {
  PASS: GREEN,
  EXEMPT: GREEN,
  'EVALUATION REQUIRED': AMBER,
  [OPEN_QUESTION]: AMBER,
  FAIL: RED,
  [REPORT_WORDS.notValid]: RED,
};

/** A combination may name a row by its number, which is another in the report's own table. */
function renumbered(options: ReportOptions, from: RadioTable, to: RadioTable): ReportOptions {
  const names = new Map(from.entries.map(({ name }, index) => [name.toLowerCase(), to.entries[index]!.name]));
  return {
    ...options,
    together: options.together?.map((list) =>
      list.map((name) =>
        name
          .split(' or ')
          .map((one) => names.get(one.toLowerCase()) ?? one)
          .join(' or '),
      ),
    ),
  };
}

/** A report must not say anything other than the engine does of the table that it was made from. */
function requireSameAnswer({ rules, clearance }: Calls, source: RadioTable, options: ReportOptions): void {
  const { result, worst } = clearTable(source, { ...options, rules }).clearance;
  if (result !== clearance.result || Math.abs(worst.sum - clearance.worst.sum) > 1e-9 * worst.sum)
    throw new InputError(
      'Written out as one table, these radios would give another result. Put them in one table with a Band for each row, and make the report from that.',
    );
}

/** A report that follows the user's table finds its questions there. One with a table of its own must carry them. */
function radiosWithQuestions(
  source: RadioTable,
  options: ReportOptions,
): { table: RadiosSection; carried?: CarriedQuestions } {
  const plain = radiosSection(source, options.links);
  if (options.links) return { table: plain };
  const weighed = weighedUnder(source, options);
  const db = weighed.some(({ atWorst }) => atWorst)
    ? carriedDb(weighed, weighedUnder(plain.radios, renumbered(options, source, plain.radios)))
    : undefined;
  const lines = answerLines(source);
  return {
    table: db !== undefined || lines.length > 0 ? radiosSection(source, undefined, { db, lines }) : plain,
    carried: carriedQuestions(weighed, db !== undefined),
  };
}

function describeReport(source: RadioTable, asked: ReportOptions): Document {
  const { standards } = asked;
  const lines = (source.entries.length + source.antennas.length) * rulesOf(asked).length;
  if (standards.length === 0) throw new InputError('Choose at least one standard.');
  if (lines > MAX_REPORT_LINES)
    throw new InputError(
      `A report takes at most ${MAX_REPORT_LINES} lines, a row under a standard each; this one would have ${lines}.`,
    );

  const fault = source.entries.find(({ routeFault }) => routeFault)?.routeFault;
  if (fault) throw new InputError(fault);

  const side = new SideCells();
  const { table, carried } = radiosWithQuestions(source, asked);
  const [{ radios }, options] = [table, renumbered(asked, source, table.radios)];
  const [identity, conditions] = [identityItems(options), conditionItems(options)];
  const status: Status = {
    ofInputs: side.add('Why the report is not valid, if it is not', (at) => statusFormula(at)),
    ofResults: side.add('That, or a result that is typed over', (at) => {
      const ofInputs = at.cell(status.ofInputs);
      return `IF(${ofInputs}="",${typedOverFormula(at)},${ofInputs})`;
    }),
  };
  const together = side.add(
    'Who transmits together',
    (at) =>
      `IF(${at.cell(conditions.together)}="${REPORT_WORDS.allBands}","",${at.cell(conditions.together)}&"")`,
  );
  const inputs: Inputs = (at) => ({
    antennas: table.listRange?.(at),
    table: table.range(at),
    distance: at.cell(conditions.distance),
    maxRadios: at.cell(conditions.maxRadios),
    together: at.cell(together),
  });
  const all = rulesOf(options).map((rules) => new Calls(rules, radios, options, side, inputs));
  for (const calls of all) requireSameAnswer(calls, source, asked);
  const sources = all.map(sourcesOf);
  const evaluations = all.flatMap((calls, index) => evaluationSection(calls, sources[index]!, status, table));
  const statusFormula = statusOf(all, (at) => table.keepsItsRows(at, (evaluations[0] as Heading).item), side);
  const reaches = new Map(
    all.filter(({ isByDensity }) => isByDensity).map((calls) => [calls, reachOf(calls)]),
  );

  const sections: Record<Section, readonly Block[]> = {
    identity: identitySection(identity),
    result: resultSection({
      all,
      conditions,
      status,
      reaches,
      warnings: sources.flatMap(({ warning }) => warning ?? []),
      carried,
      notes: source.routeNotes,
      side,
    }),
    radios: table.blocks,
    evaluation: evaluations,
    antennas: [...antennaDistances(all, status), ...antennasSection(all, status, table)],
    chart: chartSection(reaches, side),
    statement: manualSection(all, status, side),
    remarks: remarksSection(options),
    revisions: revisionsSection(options),
    signatures: signatures(identity),
  };
  const blocks = SECTIONS.flatMap((section) => sections[section].map((block) => ({ ...block, section })));
  const typedOverFormula = typedOver(blocks, side);
  return {
    title: REPORT_WORDS.title,
    runningHead: runningHead(identity, standards),
    footer: `Calculated with ${PRODUCT_NAME} ${VERSION}`,
    blocks,
    asideTitle: WORKING_TITLES.report,
    working: side.finish(),
    verdictColors: VERDICT_COLORS,
  };
}

/** Without links its formulas name no sheet, so it can be added to any workbook under any name. */
export const reportLayout = (radios: RadioTable, options: ReportOptions, name = REPORT_NAME): Layout =>
  drawWorksheet(describeReport(radios, options), name, options.links ? [copyOf(options.links.sheet)] : [])
    .layout;

/** The same report as a .docx file, with the figures that the worksheet would show. */
export async function reportDocument(
  radios: RadioTable,
  options: ReportOptions,
  template?: Template,
): Promise<Uint8Array> {
  const document = describeReport(radios, { ...options, links: undefined });
  const { valueOf } = drawWorksheet(document, REPORT_NAME);
  if (!template) return (await import('../../formats/docx/write-document')).writeDocument(document, valueOf);
  const { writeOnTemplate } = await import('../../formats/docx/write-on-template');
  return writeOnTemplate(document, valueOf, template, fieldsOf(options));
}
