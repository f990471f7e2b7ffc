import type { Command } from 'commander';
import { type Assessment, InputError, mwToDbm, show } from '../engine';
import type { Outcome, Result } from '../functions/declaration';
import { showRatio } from '../functions/exposure/notes';
import {
  assessTable,
  OPEN_QUESTION,
  questionNotes,
  type WeighedAssessment,
} from '../functions/exposure/questions';
import { questionsOf } from '../functions/exposure/reading';
import { assessmentNotes, eirpTableRows, summaryRows, worstCaseRows } from '../functions/tables';
import type { Matrix } from '../input/cell';
import { DISTANCE } from '../input/quantities';
import { addsOneRadio, suggestedTogether } from '../input/together';
import type { LabRadios } from '../jobs/radios';
import { typedReport } from '../jobs/report';
import { nameUnder } from '../reading/conditions';
import {
  describeSources,
  deviceCommand,
  type DeviceFlags,
  fixed,
  inFlags,
  readDevice,
} from './device-command';
import { withFile } from './files';
import { EXIT } from './options';
import { askingInJson, describeQuestions, questionsJson } from './questions';
import { bullets, print, printJson, table, titled, warn } from './terminal';
import { writeReport } from './write-report';

/** `decimals` is by column. A figure too small for them shows three digits instead. */
const printed = (rows: Matrix<Outcome>, decimals: readonly number[]): string[][] =>
  rows.map((row) =>
    row.map((value, column) =>
      typeof value === 'number'
        ? fixed(value, decimals[column] ?? 0)
        : typeof value === 'string'
          ? value
          : 'none',
    ),
  );

const SUMMARY_DECIMALS = [0, 0, 3, 2, 4, 4, 2, 3, 0];

function describe(weighed: WeighedAssessment, notes: readonly string[]): string[] {
  const { assessment } = weighed;
  const summary = summaryRows(weighed, notes).slice(0, -1);
  return [
    titled(
      `Worst case under ${nameUnder(assessment.rules, assessment.rules.standard.id)}`,
      table(printed(worstCaseRows(assessment.worstCase), [0, 0, 0, 2, 2, 4, 3])),
    ),
    titled(
      `Summary at ${show(assessment.distanceCm)} cm`,
      table(
        summary.flatMap((row, index) => printed([row], [0, SUMMARY_DECIMALS[index] ?? 0])),
        false,
      ),
    ),
  ];
}

function records([, ...rows]: Matrix<Result>, keys: readonly string[]): object[] {
  return rows.map((row) =>
    Object.fromEntries(
      keys.map((key, column) => [key, row[column] === '' && /Db/.test(key) ? null : row[column]]),
    ),
  );
}

const asJson = ({ assessment, result, questions }: WeighedAssessment, notes: readonly string[]): object => ({
  standard: assessment.rules.standard.id,
  population: assessment.rules.population,
  distanceCm: assessment.distanceCm,
  radios: assessment.worstCase.radios,
  eirpDbm: mwToDbm(assessment.worstCase.eirpMw),
  eirpMw: assessment.worstCase.eirpMw,
  densityMwCm2: assessment.densityMwCm2,
  ratio: assessment.ratio,
  marginDb: assessment.marginDb,
  minDistanceCm: assessment.worstCase.distanceCm,
  manualDistanceCm: assessment.manualDistanceCm ?? null,
  result,
  notes: [...questionNotes({ questions }), ...assessmentNotes(assessment), ...notes],
  worstCase: records(worstCaseRows(assessment.worstCase).slice(0, -1), [
    'band',
    'mode',
    'radios',
    'eirpDbm',
    'eirpMw',
    'limitMwCm2',
    'distanceCm',
  ]),
});

const deciding = (all: readonly WeighedAssessment[]): WeighedAssessment[] =>
  all.filter(({ assessment }) => !assessment.rules.isBesideGeneral);

function json(radios: LabRadios, assessments: readonly WeighedAssessment[], eirps: Matrix<Result>): object {
  const { notes, readings, unused } = radios;
  const governing = deciding(assessments).reduce((worst, next) =>
    next.assessment.ratio > worst.assessment.ratio ? next : worst,
  );
  // A question may block under a standard that is not the governing one as read.
  const blocked = governing.result === 'PASS' && deciding(assessments).find(({ blocks }) => blocks);
  return {
    ...asJson(blocked ? { ...governing, result: blocked.result } : governing, notes),
    ...questionsJson(radios, questionsOf(assessments)),
    standards: assessments.map((one) => asJson(one, notes)),
    eirpTable: records(eirps, [
      'band',
      'mode',
      'radios',
      'correctionDb',
      'powerDbm',
      'gainDbi',
      'eirpDbm',
      'note',
    ]),
    tables: readings,
    unused,
  };
}

const answer = ({
  result,
  assessment: { rules, distanceCm, ratio, manualDistanceCm },
}: WeighedAssessment): string =>
  `${nameUnder(rules, rules.standard.id)}: ${result} at ${show(distanceCm)} cm, at ${showRatio(ratio)} of the limit.` +
  (manualDistanceCm === undefined || result === OPEN_QUESTION
    ? ''
    : ` The manual needs ${manualDistanceCm} cm.`);

/** This command adds up every band, so it points to the one that can be told otherwise. */
function turnTakingHint(radios: LabRadios, assessments: readonly Assessment[]): string[] {
  const addsOne = ({ verdict, worstCase }: Assessment): boolean =>
    verdict === 'FAIL' && addsOneRadio(worstCase.choices.map(({ row }) => radios.entries[row.order]!));
  return assessments.some(addsOne)
    ? [
        `Can each radio send on only one of its bands or channels at a time? They were added up. Only if no two are ever on at once, use rf-exposure report with --together "${suggestedTogether(radios).join('+')}".`,
      ]
    : [];
}

async function run(file: string, flags: DeviceFlags): Promise<void> {
  const { radios, stated, rules: all, warnings } = await readDevice(file, flags);
  if (stated.distanceCm === 0)
    throw new InputError(
      'Power density cannot judge a device that touches the body. Use report, or give --distance.',
    );
  const { assessments, eirps } = withFile(file, () => ({
    assessments: all.map((rules) => assessTable(radios, stated.distanceCm, rules, stated.maxRadios)),
    eirps: eirpTableRows(radios.device),
  }));
  const written = await writeReport(file, { radios, stated }, flags, (whole) => [typedReport(radios, whole)]);
  for (const warning of warnings) warn(warning);
  const asRead = assessments.map(({ assessment }) => assessment);
  const notes = new Set([
    ...turnTakingHint(radios, asRead),
    ...asRead.flatMap(assessmentNotes),
    ...radios.notes,
  ]);
  if (flags.json) printJson(json(radios, assessments, eirps));
  else
    print(
      assessments.map(answer).join('\n'),
      written,
      inFlags(describeQuestions(questionsOf(assessments), radios)),
      titled('Notes', bullets([...notes].map(inFlags))),
      ...assessments.flatMap((assessment) => describe(assessment, radios.notes)),
      titled('EIRP', table(printed(eirps, [0, 0, 0, 2, 2, 2, 2]))),
      ...describeSources(radios),
    );
  process.exitCode = deciding(assessments).every(({ result }) => result === 'PASS') ? EXIT.ok : EXIT.found;
}

export const assessCommand = (): Command =>
  deviceCommand('assess', DISTANCE)
    .description('find the worst case of a radio table by power density alone, and its separation distance')
    .action(askingInJson(run));
