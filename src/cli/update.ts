import { Command } from 'commander';
import { InputError, sum } from '../engine';
import { asWorkbook } from '../formats/open-file';
import { plural } from '../input/cell';
import { type Audit, type Gap, placeOf, requireChecks } from '../jobs/audit';
import { describeFault, showValue, VERDICT_OPEN } from '../jobs/audit/describe';
import { type LiveEdit, type LivePlan, planLive } from '../jobs/audit/live/make-live';
import { writeLive } from '../jobs/audit/live/update-file';
import { cellName } from '../sheet/address';
import type { Book } from '../sheet/sheet';
import { type AuditFlags, auditWith, doubtsIn, withAuditOptions } from './audit';
import { notesOn } from './audit/file-report';
import { describeGaps, showOpen } from './audit/text';
import { checkOutput, INPUT_KINDS, openInput, withFile, writeOutput } from './files';
import { restrainHeapToUpdate, spareTimeOverMemory } from './heap';
import { inStore, type StoreFlags, storeOption } from './store-option';
import { bullets, describeUnused, print, printJson, table, titled } from './terminal';

/** More formulas than this are left to --json. */
const MAX_EDITS_SHOWN = 200;

function describeEdits(title: string, edits: readonly LiveEdit[], most = Infinity): string {
  const rows = edits
    .slice(0, most)
    .map((edit) => [placeOf(edit), showValue(edit.before), showValue(edit.after), `=${edit.formula}`]);
  const more = edits.length > most ? `\n  And ${edits.length - most} more, which --json lists.` : '';
  return rows.length > 0
    ? titled(title, table([['Cell', 'Before', 'After', 'Formula'], ...rows]) + more)
    : '';
}

type Planned = Pick<Audit, 'counts' | 'isVerdictOpen' | 'notes' | 'unused'> & {
  readonly plan: LivePlan;
  readonly kept: readonly Gap[];
};

/** Keeps only what is printed of the audit, which takes most of the memory, so that it can go before the file is written. */
function planFor(book: Book, flags: AuditFlags): Planned {
  restrainHeapToUpdate(sum(book.sheets.map(({ rows }) => rows.length)));
  const audit = auditWith(book, flags);
  requireChecks(audit);
  const doubts = doubtsIn(audit);
  if (doubts) throw new InputError(doubts);
  const plan = planLive(book, audit);
  const { counts, isVerdictOpen, unchecked, unused } = audit;
  const edited = new Set(audit.formulas.length > 0 ? plan.edits.map(placeOf) : []);
  const slips = audit.formulas.flatMap((fault) =>
    edited.has(placeOf(fault)) ? [] : { ...fault, reason: `it is a query. ${describeFault(fault)}` },
  );
  return {
    plan,
    kept: [...plan.kept, ...slips, ...unchecked],
    counts,
    isVerdictOpen,
    notes: notesOn(audit),
    unused,
  };
}

async function run(input: string, output: string, flags: AuditFlags & StoreFlags): Promise<void> {
  checkOutput(output, input);
  spareTimeOverMemory();
  const opened = await openInput(input, flags);
  const { lost = [] } = opened;
  const book = withFile(input, () => asWorkbook(opened));
  const { plan, kept, counts, isVerdictOpen, notes, unused } = withFile(input, () => planFor(book, flags));
  const bytes = withFile(input, () => writeLive(book, plan));
  const verb = writeOutput(output, inStore(bytes, flags));

  const { edits } = plan;
  const corrected = edits.filter(({ corrects }) => corrects);
  const stillWrong = counts.wrong - corrected.length;
  const open = showOpen(counts.query, counts.unchecked);
  const verdictOpen = isVerdictOpen && (stillWrong > 0 || open !== '');
  if (flags.json) {
    return printJson({
      edits: edits.map(({ sheet, position, formula, before, formulaBefore, after, corrects }) => ({
        sheet,
        cell: cellName(position),
        formula: `=${formula}`,
        before,
        formulaBefore: formulaBefore === undefined ? null : `=${formulaBefore}`,
        after,
        corrects,
      })),
      kept: kept.map(({ sheet, position, reason }) => ({ sheet, cell: cellName(position), reason })),
      unused,
      notes,
      verdictOpen,
      lost,
    });
  }
  print(
    [
      `${verb} ${output}: ${plural(edits.length, 'cell')} made live, ${corrected.length} corrected.`,
      stillWrong > 0 && `${plural(stillWrong, 'result')} ${stillWrong === 1 ? 'is' : 'are'} still wrong.`,
      open && `It leaves ${open}.`,
      verdictOpen && VERDICT_OPEN,
    ]
      .filter(Boolean)
      .join(' '),
    describeEdits('Corrected (the old contents are on an "RF changes" sheet)', corrected),
    titled(
      'Formulas replaced',
      bullets(
        corrected.flatMap((edit) =>
          edit.formulaBefore ? `${placeOf(edit)} was =${edit.formulaBefore}` : [],
        ),
      ),
    ),
    describeGaps('Left as they were', kept),
    titled('Not carried over', bullets(lost)),
    titled('Notes', bullets(notes)),
    describeUnused(unused),
    describeEdits(
      'Made live',
      edits.filter(({ corrects }) => !corrects),
      MAX_EDITS_SHOWN,
    ),
  );
}

export const updateCommand = (): Command =>
  withAuditOptions(
    new Command('update')
      .description('write a copy whose typed results are live RF.* formulas')
      .argument('<in>', INPUT_KINDS)
      .argument('<out.xlsx>', 'the copy to write'),
  )
    .addOption(storeOption())
    .action(run);
