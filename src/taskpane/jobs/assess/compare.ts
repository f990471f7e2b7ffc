/** The design in view against an earlier file. It is drawn with the verdicts, so it follows every edit. */
import { at, ICNIRP1998 } from '../../../engine';
import { checkFileSize } from '../../../formats/xlsx/workbook';
import { compareDesigns, type NamedDesign } from '../../../jobs/compare';
import { changeRows, NO_CHANGES, sumRows } from '../../../jobs/compare/tables';
import { earlierOn } from '../../../jobs/device/earlier';
import { workbookWarnings } from '../../../jobs/device/workbook';
import { radiosOn } from '../../../jobs/radios';
import { type Conditions, shortName } from '../../../reading/conditions';
import { deviceAmong } from '../../../reading/device/blocks';
import { statedOn } from '../../../reading/device/stated';
import { type Child, details, el, field, fill, hint, message, pagedList } from '../../dom';
import { explain } from '../../tasks';
import type { Subject } from './source';

/** With the conditions that its file states: all of them, for a Device sheet or a report of ours. */
type Earlier = Omit<NamedDesign, 'conditions'> & { readonly own: Partial<Conditions> };

const isWhole = (own: Partial<Conditions>): own is Conditions => own.standards !== undefined;

async function earlierIn(file: File): Promise<Earlier> {
  const { name } = file;
  at(name, () => checkFileSize(file.size));
  const { openFile } = await import('../../../formats/open-file');
  const { sheets } = await openFile(new Uint8Array(await file.arrayBuffer()), name);
  return at(name, () => {
    const radios = radiosOn(sheets);
    const device = deviceAmong(sheets);
    // A figure that was typed over in its report may be the earlier design.
    if (device) workbookWarnings(sheets, device, radios, {});
    return { name, radios, own: device ? statedOn(device) : earlierOn(sheets, radios).stated };
  });
}

const withShortNames = (text = ''): string => text.replaceAll(ICNIRP1998.id, shortName(ICNIRP1998));

const beforeAndNow = ([, ...rows]: readonly string[][]): HTMLElement =>
  pagedList(
    rows,
    ([what, before, after]) => [
      el('strong', {}, withShortNames(what)),
      hint(`Before: ${withShortNames(before)}`),
      hint(`Now: ${withShortNames(after)}`),
    ],
    'tables',
  );

function comparisonView(earlier: Earlier, { source, radios, stated: conditions }: Subject): Child[] {
  const { changes, standards, rose, conclusion, reasons } = compareDesigns(
    { ...earlier, conditions: isWhole(earlier.own) ? earlier.own : { ...conditions, ...earlier.own } },
    { name: source.inView, radios, conditions },
  );
  return [
    message(rose ? 'warning' : 'success', withShortNames([conclusion, ...reasons].join(' '))),
    !isWhole(earlier.own) &&
      hint('Any condition that the earlier file does not state is taken to be as above.'),
    beforeAndNow(sumRows(standards).map(([name, ...sums]) => [`${name}: sum of ratios`, ...sums])),
    changes.length > 0 ? beforeAndNow(changeRows(changes)) : hint(NO_CHANGES),
  ];
}

export class CompareForm {
  private readonly picker = el('input', { type: 'file' });
  private readonly answer = el('div', { class: 'from-cells unlabelled' });
  private earlier: Earlier | undefined;
  readonly element = details(
    'Compare with an earlier design',
    false,
    field('Its Device sheet, report or radio table', this.picker),
    this.answer,
  );

  /** `run` does a task, and then has the job draw again. */
  constructor(run: (label: string, work: () => Promise<void>) => Promise<void>) {
    this.picker.addEventListener('change', () => {
      const file = this.picker.files?.[0];
      this.earlier = undefined;
      void run('Reading the earlier design', async () => {
        this.earlier = file && (await earlierIn(file));
      });
    });
  }

  show(subject: Subject): void {
    try {
      fill(this.answer, ...(this.earlier ? comparisonView(this.earlier, subject) : []));
    } catch (error) {
      fill(this.answer, message('error', explain(error)));
    }
  }
}
