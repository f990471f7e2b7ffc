/** The buttons that make a Device sheet's report, and the question that comes first when its figures have changed under an approval. */
import { InputError } from '../../../engine';
import type { Spreadsheet } from '../../../hosts/spreadsheet';
import { type Design, isRevisedSince, stateOf } from '../../../jobs/device/workbook';
import { markOf } from '../../../jobs/report/approval';
import { weighedUnder } from '../../../jobs/report/questions';
import { button, buttons, el, fill, focusOn } from '../../dom';
import { saveAsWord, updateReport } from './report';
import { revisionView } from './revision';
import { type DeviceSource, subjectOf } from './source';
import { TemplateForm } from './template';
import { isUnanswered } from './together';
import { DeviceWriter, type Revision } from './write-device';

/** Runs a task on the Device sheet as it is at that moment. `read` reads it again. */
export type OnDevice = (
  label: string,
  work: (read: () => Promise<DeviceSource>) => Promise<HTMLElement | void>,
) => Promise<void>;

type Output = 'sheet' | 'Word';

function designOf(source: DeviceSource): Design {
  const subject = subjectOf(source);
  if (isUnanswered(subject)) throw new InputError('Say first who transmits together.');
  return { ...subject, weighed: weighedUnder(subject.radios, subject.stated) };
}

export class Issuing {
  private readonly sheetButton = button('', () => this.make('sheet'), 'primary');
  private readonly template: TemplateForm;
  /** Stays while the answers are drawn again, with what has been typed in it. */
  readonly question = el('div');
  readonly element: HTMLElement;
  /** By Device sheet, the figures of the last report that was made here. A Word file leaves no other trace. */
  private readonly marks = new Map<string, number>();
  private sheetName: string | undefined;

  constructor(
    private readonly host: Spreadsheet,
    siteUrl: URL,
    private readonly onDevice: OnDevice,
  ) {
    this.template = new TemplateForm(siteUrl);
    this.element = el(
      'div',
      {},
      buttons(
        this.sheetButton,
        host.download && button('Save as Word', () => this.make('Word')),
        button('New revision…', () => this.startRevision(), 'link'),
      ),
      host.download && this.template.element,
    );
  }

  show(source: DeviceSource | undefined): void {
    if (source?.sheet.name !== this.sheetName) fill(this.question);
    this.sheetName = source?.sheet.name;
    this.sheetButton.textContent = source?.report ? 'Update report' : 'Insert report';
  }

  private ask({ stated }: Design, output: Output, mayKeep: boolean): void {
    const answer = (revision?: Revision): Promise<void> => this.make(output, { revision });
    const view = revisionView(stated, {
      issue: answer,
      keep: mayKeep ? () => answer() : undefined,
      cancel: () => fill(this.question),
    });
    fill(this.question, view);
    focusOn(view);
  }

  private startRevision(): Promise<void> {
    return this.onDevice('Reading the Device sheet', async (read) =>
      this.ask(designOf(await read()), 'sheet', false),
    );
  }

  /** `answer` is given once the user has said whether this is a new revision. */
  make(output: Output, answer?: { readonly revision?: Revision }): Promise<void> {
    const { host, marks } = this;
    return this.onDevice('Building the report', async (read) => {
      let source = await read();
      const design = designOf(source);
      const { sheet, report } = source;
      const state = report && output === 'Word' ? stateOf(report.sheet, report.made, design) : undefined;
      if (state?.mayAddExposure)
        throw new InputError(`${state.typedOver} Type it on the Device sheet, or choose Update report.`);
      if (!answer && isRevisedSince(marks.get(sheet.name) ?? report?.made.mark, design))
        return this.ask(design, output, true);
      if (answer?.revision) {
        await (await DeviceWriter.on(host, sheet.name)).addRevision(answer.revision);
        source = await read();
      }
      fill(this.question);
      const done = await (output === 'Word'
        ? saveAsWord(host, subjectOf(source), await this.template.read())
        : updateReport(host, source));
      marks.set(sheet.name, markOf(design.weighed.map(({ clearance }) => clearance)));
      return done;
    });
  }
}
