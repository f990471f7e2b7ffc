/** The report: the document that a lab files, described once and drawn as a worksheet or as a Word file. */
import { InputError, isNonEmpty, mapNonEmpty, type NonEmpty, type Rules } from '../../engine';
import type { Template } from '../../formats/docx/write-on-template';
import { OPEN_QUESTION } from '../../functions/exposure/questions';
import { PRODUCT_NAME, VERSION } from '../../functions/identity';
import type { RadioTable } from '../../input/radio-table';
import { rulesOf } from '../../reading/conditions';
import type { DeviceSheet } from '../../reading/device/blocks';
import { MADE_WORDS } from '../../reading/device/made-report';
import { REPORT_WORDS } from '../../reading/own-report';
import { WORKING_TITLES } from '../../reading/own-working';
import type { Stated } from '../../reading/particulars';
import {
  type Addresses,
  AMBER,
  type Block,
  type Document,
  GREEN,
  type Heading,
  type Item,
  RED,
  type Section,
  SECTIONS,
} from '../../sheet/document/document';
import { drawWorksheet } from '../../sheet/document/worksheet';
import type { Layout } from '../../sheet/layout';
import { copyOf, forEachCell, setCell, type Sheet } from '../../sheet/sheet';
import { antennaDistances } from './antenna-list';
import { approvalWarning, markOf } from './approval';
import { type Arguments, Calls } from './calls';
import { chartSection, reachOf } from './chart';
import { antennasSection, manualSection } from './closing';
import { evaluationSection } from './evaluation';
import { followedTables } from './followed-tables';
import { Following } from './following';
import { resultSection } from './front';
import { type InputTables, writtenTables } from './input-tables';
import { followedInputs, type Inputs, typedInputs } from './inputs';
import type { Page } from './lines';
import {
  fieldsOf,
  identityItems,
  identitySection,
  remarksSection,
  revisionsSection,
  runningHead,
  signatures,
} from './particulars';
import { radiosSection } from './radios';
import { giveSameAnswer, renumbered } from './same-device';
import { sourcesOf } from './sources';
import { FOLLOWING_STOPS, type Status, statusOf, TYPED_STOPS } from './status';
import { typedOver } from './typed-over';
import { WorkingCells } from './working-cells';
import { linesStillGovern, linesToPrint } from './worst-lines';

export type { Template };

export const REPORT_NAME = 'RF exposure';
/** Rows times standards: far more than anyone would print. */
const MAX_REPORT_LINES = 5000;

const VERDICT_COLORS = {
  PASS: GREEN,
  EXEMPT: GREEN,
  'EVALUATION REQUIRED': AMBER,
  [OPEN_QUESTION]: AMBER,
  FAIL: RED,
  [REPORT_WORDS.notValid]: RED,
};

/** Where a report's inputs are: on a Device sheet, typed on its own page, or nowhere, since it is only printed. */
type Home = DeviceSheet | 'its page' | 'none';

/** Throws unless a report can be made under them. */
function rulesToReport(source: RadioTable, stated: Stated): NonEmpty<Rules> {
  const rules = rulesOf(stated);
  if (!isNonEmpty(rules)) throw new InputError('Choose at least one standard.');
  const lines = (source.entries.length + source.antennas.length) * rules.length;
  if (lines > MAX_REPORT_LINES)
    throw new InputError(
      `A report takes at most ${MAX_REPORT_LINES} lines, a row under a standard each; this one would have ${lines}.`,
    );
  const fault = source.entries.find(({ routeFault }) => routeFault)?.routeFault;
  if (fault) throw new InputError(fault);
  return rules;
}

function callsFor(
  allRules: NonEmpty<Rules>,
  { radios, table, list }: InputTables,
  inputs: Inputs,
  stated: Stated,
  working: WorkingCells,
): NonEmpty<Calls> {
  const together = working.add(
    'Who transmits together',
    (at) => `IF(${at.cell(inputs.together)}="${REPORT_WORDS.allBands}","",${at.cell(inputs.together)}&"")`,
  );
  const given: Arguments = (at) => ({
    antennas: list?.range(at),
    table: table.range(at),
    distance: at.cell(inputs.distance),
    maxRadios: at.cell(inputs.maxRadios),
    together: at.cell(together),
  });
  return mapNonEmpty(allRules, (rules) => new Calls(rules, radios, stated, working, given));
}

/** Beside the top of the page, where a reader of the workbook finds which sheet it is made from. */
const originOf = (following: Following, mark: Item): Item[][] => [
  [
    { value: MADE_WORDS.from },
    { formula: () => `IF(COLUMNS(${following.reference('$A:$B')}),"Type there, and nothing here")` },
  ],
  [{ value: MADE_WORDS.mark }, mark],
];

function describeReport(source: RadioTable, asked: Stated, home: Home): Document {
  const rules = rulesToReport(source, asked);
  const working = new WorkingCells();
  const following = typeof home === 'string' ? undefined : new Following(home, working);
  const tables =
    (following && followedTables(source, following)) ??
    writtenTables(source, asked, home === 'its page' ? undefined : working);
  const stated = renumbered(asked, source, tables.radios);
  if (!giveSameAnswer({ radios: tables.radios, conditions: stated }, { radios: source, conditions: asked }))
    throw new InputError(
      'Written out as one table, these radios would give another result. Put them in one table with a Band for each row, and make the report from that.',
    );
  const inputs = following
    ? followedInputs(stated, following, working)
    : typedInputs(stated, home === 'its page');
  const identity = identityItems(stated, inputs.identity);
  const status: Status = {
    ofInputs: working.add('Why the report is not valid, if it is not', (at) => statusFormula(at)),
    ofResults: working.add('That, or a result that is typed over', (at) => {
      const ofInputs = at.cell(status.ofInputs);
      return `IF(${ofInputs}="",${typedOverFormula(at)},${ofInputs})`;
    }),
  };
  const all = callsFor(rules, tables, inputs, stated, working);
  const page: Page = { status, lines: linesToPrint(all, stated), countAt: tables.countAt };
  const radios = radiosSection(tables, source, stated, page.lines);
  const evaluated = all.map((calls) => ({ calls, sources: sourcesOf(calls, inputs) }));
  const evaluations = evaluated.flatMap(({ calls, sources }) => evaluationSection(calls, sources, page));
  const reaches = new Map(
    all.filter(({ isByDensity }) => isByDensity).map((calls) => [calls, reachOf(calls)]),
  );
  const mark: Item = { value: markOf(all.map(({ clearance }) => clearance)) };

  const sections: Record<Section, readonly Block[]> = {
    identity: identitySection(identity),
    result: resultSection({
      all,
      inputs,
      status,
      reaches,
      warnings: evaluated.flatMap(({ sources }) => sources.warning ?? []),
      carried: tables.carried,
      approval: following && approvalWarning(all, identity, mark, working),
      notes: source.routeNotes,
      working,
    }),
    radios: radios.blocks,
    evaluation: evaluations,
    antennas: [...antennaDistances(all, status), ...antennasSection(all, page)],
    chart: chartSection(reaches, working),
    statement: manualSection(all, status, working),
    remarks: remarksSection(stated),
    revisions: revisionsSection(stated, working),
    signatures: signatures(identity),
  };
  const blocks = SECTIONS.flatMap((section) => sections[section].map((block) => ({ ...block, section })));
  const checks = following
    ? [following.holds(), linesStillGovern(all, page.lines, stated, working)]
    : home === 'its page'
      ? [(at: Addresses): string => radios.keepsItsRows(at, (evaluations[0] as Heading).item)]
      : [(): string => 'TRUE'];
  const stops = following ? FOLLOWING_STOPS : TYPED_STOPS;
  const statusFormula = statusOf(
    all,
    (at) => `AND(${checks.map((check) => check(at)).join(',')})`,
    working,
    stops,
  );
  const typedOverFormula = home === 'none' ? (): string => '""' : typedOver(blocks, working, stops);
  return {
    title: REPORT_WORDS.title,
    runningHead: runningHead(identity, stated.standards),
    footer: `Calculated with ${PRODUCT_NAME} ${VERSION}`,
    blocks,
    asideTitle: WORKING_TITLES.report,
    origin: following && originOf(following, mark),
    working: working.finish(),
    verdictColors: VERDICT_COLORS,
  };
}

/** With its results in place of its formulas, which may refer to sheets that are not at hand. */
function asValues(sheet: Sheet): Sheet {
  const copy = copyOf(sheet);
  forEachCell(sheet, ({ value, stored }, position) => setCell(copy, position, { value, stored }));
  return copy;
}

/** The report on a Device sheet, which follows that sheet. `radios` and `stated` are what was read from it. */
export const followingReport = (
  device: DeviceSheet,
  radios: RadioTable,
  stated: Stated,
  name = REPORT_NAME,
): Layout => drawWorksheet(describeReport(radios, stated, device), name, [asValues(device.sheet)]).layout;

/** A report that stands alone, with every row of its radio table there to be typed in. */
export const typedReport = (radios: RadioTable, stated: Stated, name = REPORT_NAME): Layout =>
  drawWorksheet(describeReport(radios, { ...stated, lines: 'all' }, 'its page'), name).layout;

/** The same report as a .docx file, with the figures that the worksheet would show. */
export async function reportDocument(
  radios: RadioTable,
  stated: Stated,
  template?: Template,
): Promise<Uint8Array> {
  const document = describeReport(radios, stated, 'none');
  const { valueOf } = drawWorksheet(document, REPORT_NAME);
  if (!template) return (await import('../../formats/docx/write-document')).writeDocument(document, valueOf);
  const { writeOnTemplate } = await import('../../formats/docx/write-on-template');
  return writeOnTemplate(document, valueOf, template, fieldsOf(stated));
}
