/** Draws what Assess has read: its conditions, its verdicts, and the way to its report. */
import { RfError } from '../../../engine';
import { exposureOf } from '../../../functions/exposure/answer';
import { newDevice } from '../../../jobs/device';
import { USUAL } from '../../../jobs/device/earlier';
import { ACCESS_POINT, exampleDevice } from '../../../jobs/device/examples';
import { stateOf } from '../../../jobs/device/workbook';
import { rulesOf } from '../../../reading/conditions';
import { type SettingKey, SETTINGS } from '../../../reading/device/settings';
import { withDetails } from '../../../reading/particulars';
import type { Layout } from '../../../sheet/layout';
import { button, buttons, el, fill, hint } from '../../dom';
import { goToOn } from '../../go-to';
import type { JobContext } from '../../job';
import { type Cells, writeAnswer } from './answers';
import { CompareForm } from './compare';
import { AssessForm } from './form';
import { Issuing, type OnDevice } from './issuing';
import { LabForm } from './lab';
import { describeSource, labNotices, type Remedies, reportNotice, sourceNotice } from './notices';
import { faultView } from './reading';
import { takeAgain } from './report';
import { Results } from './results';
import { type Source, type Subject, subjectOf } from './source';
import { blocksVerdict, questionFor, type TogetherQuestion, togetherView } from './together';
import type { DeviceWriter } from './write-device';

const WELCOME = [
  'Choose New device and type its radios, to get its verdict under each standard and a report.',
  'If this sheet has a radio table, select it, or any one cell for the whole sheet, and choose Use selection.',
];
const HOW_TO_TYPE =
  'Under Radios, type a row for each band: its name, such as LTE Band 12, Wi-Fi 2.4 GHz or BLE, with its power and antenna gain. ' +
  'The other columns may stay empty, and you can add more, such as Radios, Distance or Evaluated.';

/** What the panel's controls have the job do. */
interface Actions {
  /** From the cells as they were last read. */
  readonly redraw: () => void;
  readonly add: (layoutFor: (name: string) => Layout) => Promise<void>;
  readonly useSelection: () => Promise<void>;
  readonly copy: () => Promise<void>;
  /** Runs a task after those that wait before it. */
  readonly inTurn: (work: () => Promise<void>, label?: string) => Promise<void>;
  /** The same, on the Device sheet that is shown. */
  readonly write: (work: (writer: DeviceWriter) => Promise<void>) => Promise<void>;
  readonly onDevice: OnDevice;
}

export class AssessPanel {
  readonly element: HTMLElement;
  private readonly results = new Results();
  private readonly form = new AssessForm(
    () => this.actions.redraw(),
    (key, value) => this.set(key, value),
  );
  readonly lab: LabForm = new LabForm(() => this.actions.write((writer) => writer.fillIn(this.lab.read())));
  private readonly compare = new CompareForm((label, work) => this.actions.inTurn(work, label));
  private readonly issuing: Issuing;
  private readonly welcome = el('div', { hidden: true }, ...WELCOME.map((text) => el('p', {}, text)));
  /** On a sheet that has nothing to do with them, the way to the workbook's Device sheets. */
  private readonly devices = buttons();
  private readonly sourceLine = hint();
  private readonly question = el('div');
  private readonly copying = buttons(button('Copy to a Device sheet', () => this.actions.copy(), 'primary'));
  private readonly remedies: Remedies = {
    update: () => this.issuing.make('sheet'),
    takeAgain: () =>
      this.actions.onDevice('Copying the table', async (read) => takeAgain(this.context.host, await read())),
    forgetSource: () => this.actions.write((writer) => writer.forgetSource()),
  };
  private asked = '';
  /** The id of the control that last had the focus. */
  private focused = '';

  constructor(
    private readonly context: JobContext,
    private readonly actions: Actions,
  ) {
    this.issuing = new Issuing(context.host, context.siteUrl, actions.onDevice);
    this.element = el(
      'div',
      {},
      buttons(
        button('New device', () =>
          actions.add((name) =>
            newDevice(undefined, { ...USUAL, identity: withDetails(this.lab.read()) }, { name }),
          ),
        ),
        button('Use selection', actions.useSelection),
        button('Example', () => actions.add((name) => exampleDevice(ACCESS_POINT, name))),
      ),
      this.devices,
      this.welcome,
      this.sourceLine,
      this.form.element,
      this.question,
      this.issuing.question,
      this.results.verdicts,
      this.results.questions,
      this.copying,
      this.issuing.element,
      this.lab.element,
      this.compare.element,
      this.results.working,
    );
    this.element.addEventListener('focusin', ({ target }) => (this.focused = (target as Element).id));
    this.draw(undefined, []);
    // It is not yet known that there is nothing to assess.
    this.welcome.hidden = true;
  }

  /** To a control that was drawn again, unless the user has gone elsewhere. */
  restoreFocus(): void {
    if (this.focused && document.hasFocus() && document.activeElement === document.body)
      document.getElementById(this.focused)?.focus({ preventScroll: true });
  }

  /** `devices` are the names of the workbook's Device sheets. */
  draw(source: Source | undefined, devices: readonly string[]): void {
    const { form, results } = this;
    const onDevice = source?.kind === 'device' ? source : undefined;
    results.showOnly();
    form.show(onDevice?.device);
    this.issuing.show(onDevice);
    for (const element of [this.issuing.element, this.copying, this.compare.element]) element.hidden = true;
    this.sourceLine.textContent = source ? describeSource(source) : '';
    this.welcome.hidden = source !== undefined;
    fill(
      this.devices,
      ...(source ? [] : devices).map((name) =>
        button(`Go to "${name}"`, () => goToOn(this.context, name)({ row: 0, column: 0 }), 'link'),
      ),
    );
    if (!source) return this.ask();
    if (form.draft)
      return results.showOnly(
        hint(`Press Enter to put this on the Device sheet, as its ${SETTINGS[form.draft].label}.`),
      );
    try {
      const subject = subjectOf(source);
      const question = questionFor(subject);
      this.ask(question, source.sheet.name);
      if (!blocksVerdict(question)) this.drawResults(subject);
    } catch (error) {
      this.ask();
      if (onDevice?.isBlank && !(source.stated instanceof RfError))
        results.showOnly(el('p', { class: 'message' }, HOW_TO_TYPE));
      else results.showOnly(...faultView(error, this.cellsOf(source)));
    }
  }

  private drawResults(subject: Subject): void {
    const { source, radios, stated } = subject;
    const exposures = rulesOf(stated).map((rules) => exposureOf(radios, { ...stated, rules }));
    const design = { radios, stated, weighed: exposures };
    const state =
      source.kind === 'device' && source.report
        ? stateOf(source.report.sheet, source.report.made, design)
        : undefined;
    const notices =
      source.kind === 'lab'
        ? labNotices(source)
        : [state && reportNotice(state, this.remedies), sourceNotice(source, design, this.remedies)];
    this.copying.hidden = source.kind !== 'lab';
    if (source.kind === 'lab' ? source.lacksDistance : state?.mayAddExposure)
      return this.results.showOnly(...notices);
    this.results.show(subject, exposures, this.cellsOf(source), notices);
    this.compare.show(subject);
    this.compare.element.hidden = false;
    this.issuing.element.hidden = source.kind !== 'device';
  }

  private cellsOf({ sheet, kind }: Source): Cells {
    const { context, actions } = this;
    return {
      sheet,
      goTo: goToOn(context, sheet.name),
      answer: (spot, meaning) => actions.inTurn(() => writeAnswer(context.host, sheet, spot, meaning)),
      recordCheck:
        kind === 'device' ? (clause) => actions.write((writer) => writer.goToCheck(clause)) : undefined,
    };
  }

  /** A question that has not changed, on the same sheet, is left as it is, with whatever the user has ticked. */
  private ask(question?: TogetherQuestion, sheetName?: string): void {
    const asked = question ? JSON.stringify([sheetName, question]) : '';
    if (asked === this.asked) return;
    this.asked = asked;
    fill(
      this.question,
      question &&
        togetherView(
          question,
          (together) => this.set('together', together),
          () => this.form.edit('together'),
        ),
    );
  }

  private set(key: SettingKey, value: string | number): Promise<void> {
    return this.actions.write((writer) => writer.setting(key, value));
  }
}
