/** Assess: the verdict on the Device sheet or the radio table in view, as its cells change, and the report. */
import { InputError, RfError } from '../../../engine';
import { exposureOf } from '../../../functions/exposure/answer';
import { newDevice } from '../../../jobs/device';
import { USUAL } from '../../../jobs/device/earlier';
import { ACCESS_POINT, exampleDevice } from '../../../jobs/device/examples';
import { stateOf } from '../../../jobs/device/workbook';
import { rulesOf } from '../../../reading/conditions';
import { isDeviceSheet } from '../../../reading/device/blocksVerdict';
import { type SettingKey, SETTINGS } from '../../../reading/device/settings';
import { withDetails } from '../../../reading/particulars';
import type { Area } from '../../../sheet/address';
import type { Layout } from '../../../sheet/layout';
import { button, buttons, el, fill, hint } from '../../dom';
import { goToOn } from '../../go-to';
import type { Cause, Job, JobContext } from '../../job';
import type { Step } from '../../tasks';
import { type Cells, writeAnswer } from './answers';
import { CompareForm } from './compare';
import { deviceFor, Directory } from './directory';
import { AssessForm } from './form';
import { Issuing, type OnDevice } from './issuing';
import { LabForm } from './lab';
import { describeSource, labNotices, type Remedies, reportNotice, sourceNotice } from './notices';
import { readDevice } from './read-device';
import { looksLikeOurs, readLab } from './read-lab';
import { faultView } from './reading';
import { addDevice, copyToDevice, takeAgain } from './report';
import { Results } from './results';
import { isOneCell, type Selected, selectedOn } from './selection';
import { type ReadOrPeek, type Source, type Subject, subjectOf } from './source';
import { blocksVerdict, type TogetherQuestion, questionFor, togetherView } from './together';
import { DeviceWriter } from './write-device';

/** Enough of a sheet to tell whether it holds a summary of ours. */
const TOP: Area = { top: 0, left: 0, bottom: 299, right: 79 };
const WELCOME = [
  'Choose New device and type its radios, to get its verdict under each standard and a report.',
  'If this sheet has a radio table, select it, or any one cell for the whole sheet, and choose Use selection.',
];
const HOW_TO_TYPE =
  'Under Radios, type a row for each band: its name, such as LTE Band 12, Wi-Fi 2.4 GHz or BLE, with its power and antenna gain. ' +
  'The other columns may stay empty, and you can add more, such as Radios, Distance or Evaluated.';

type Work = (step: Step) => Promise<HTMLElement | void>;

/** All that a message of success could be about. */
const contentOf = (source: Source | undefined): string =>
  JSON.stringify([source?.sheet.name, source?.sheet.rows.map((cells) => cells.map((cell) => cell?.value))]);

export class AssessJob implements Job {
  readonly element: HTMLElement;
  private readonly directory = new Directory();
  private readonly results = new Results();
  private readonly form = new AssessForm(
    () => this.draw(),
    (key, value) => this.set(key, value),
  );
  private readonly lab: LabForm = new LabForm(() => this.write((writer) => writer.fillIn(this.lab.read())));
  private readonly compare = new CompareForm((label, work) => this.inTurn(work, label));
  private readonly issuing: Issuing;
  private readonly welcome = el('div', { hidden: true }, ...WELCOME.map((text) => el('p', {}, text)));
  /** On a sheet that has nothing to do with them, the way to the workbook's Device sheets. */
  private readonly devices = buttons();
  private readonly sourceLine = hint();
  private readonly question = el('div');
  private readonly copying = buttons(button('Copy to a Device sheet', () => this.copy(), 'primary'));
  /** By sheet, those that the user has chosen to have read: with the selection, if it is only a part. */
  private readonly chosen = new Map<string, Selected | undefined>();
  private source: Source | undefined;
  private asked = '';
  /** The id of the control that last had the focus. */
  private focused = '';
  /** The writes to the Device sheet, each after the last. */
  private writes = Promise.resolve();
  /** The last task's message, and what the sheet held when it was true. */
  private done: { readonly message: HTMLElement; readonly content: string } | undefined;

  constructor(private readonly context: JobContext) {
    this.issuing = new Issuing(context.host, context.siteUrl, this.onDevice);
    this.element = el(
      'div',
      {},
      buttons(
        button('New device', () =>
          this.add((name) =>
            newDevice(undefined, { ...USUAL, identity: withDetails(this.lab.read()) }, { name }),
          ),
        ),
        button('Use selection', () => this.useSelection()),
        button('Example', () => this.add((name) => exampleDevice(ACCESS_POINT, name))),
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
    this.draw();
    this.welcome.hidden = true;
  }

  /** What belongs to the sheet in view. Undefined for one that the user has not chosen, and that is none of ours. */
  private async read(how: ReadOrPeek): Promise<Source | undefined> {
    const { host } = this.context;
    const inView = await host.sheetInView();
    const sheets = await this.directory.list(host, inView);
    const [selected, name] = [this.chosen.get(inView), deviceFor(sheets, inView)];
    if (name !== undefined && !selected) return readDevice(host, how, sheets, { name, inView });
    const isFollowed =
      this.chosen.has(inView) ||
      this.source?.inView === inView ||
      looksLikeOurs(await host.peek(inView, TOP));
    return isFollowed ? readLab(host, how, sheets, inView, selected) : undefined;
  }

  async reread(cause: Cause): Promise<() => void> {
    // With no table, an edit calls for no request.
    if (cause === 'cells' && !this.source) return () => undefined;
    if (cause === 'shown') this.directory.forget();
    const source = await this.read(cause === 'shown' ? 'read' : 'peek');
    return () => {
      this.source = source;
      if (this.done && this.done.content !== contentOf(source)) this.done.message.remove();
      this.draw();
      // The answers are still hidden at this moment, and so cannot take the focus.
      queueMicrotask(() => this.restoreFocus());
    };
  }

  /** To a control that was drawn again, unless the user has gone elsewhere. */
  private restoreFocus(): void {
    if (this.focused && document.hasFocus() && document.activeElement === document.body)
      document.getElementById(this.focused)?.focus({ preventScroll: true });
  }

  private draw(): void {
    const { source, form, results } = this;
    const onDevice = source?.kind === 'device' ? source : undefined;
    results.showOnly();
    form.show(onDevice?.device);
    this.issuing.show(onDevice);
    for (const element of [this.issuing.element, this.copying, this.compare.element]) element.hidden = true;
    this.sourceLine.textContent = source ? describeSource(source) : '';
    this.welcome.hidden = source !== undefined;
    fill(
      this.devices,
      ...(source ? [] : this.directory.devices).map((name) =>
        button(`Go to "${name}"`, () => goToOn(this.context, name)({ row: 0, column: 0 }), 'link'),
      ),
    );
    if (!source) return this.ask(undefined);
    if (form.draft)
      return results.showOnly(
        hint(`Press Enter to put this on the Device sheet, as its ${SETTINGS[form.draft].label}.`),
      );
    try {
      const subject = subjectOf(source);
      const question = questionFor(subject);
      this.ask(question);
      if (!blocksVerdict(question)) this.drawResults(subject);
    } catch (error) {
      this.ask(undefined);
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

  private readonly remedies: Remedies = {
    update: () => this.issuing.make('sheet'),
    takeAgain: () =>
      this.onDevice('Copying the table', async (read) => takeAgain(this.context.host, await read())),
    forgetSource: () => this.write((writer) => writer.forgetSource()),
  };

  private cellsOf({ sheet, kind }: Source): Cells {
    const { host } = this.context;
    return {
      sheet,
      goTo: goToOn(this.context, sheet.name),
      answer: (spot, meaning) => this.inTurn(() => writeAnswer(host, sheet, spot, meaning)),
      recordCheck:
        kind === 'device' ? (clause) => this.write((writer) => writer.goToCheck(clause)) : undefined,
    };
  }

  /** A question that has not changed is left as it is, with whatever the user has ticked. */
  private ask(question: TogetherQuestion | undefined): void {
    const asked = question ? JSON.stringify([this.source?.sheet.name, question]) : '';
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

  /** Hides the answers while a task runs, and then shows those of the cells as it left them. */
  private async run(label: string, work: Work): Promise<void> {
    this.context.readAgain();
    await this.context.tasks.run(label, async (step) => {
      const message = await work(step);
      this.done = message ? { message, content: contentOf(await this.read('peek')) } : undefined;
      return message;
    });
  }

  /** What the user has typed or picked is never dropped for another task that is running. */
  private inTurn(work: () => Promise<void>, label = 'Writing to the sheet'): Promise<void> {
    return (this.writes = this.writes.then(async () => {
      await this.context.tasks.idle();
      await this.run(label, work);
    }));
  }

  private async write(work: (writer: DeviceWriter) => Promise<void>): Promise<void> {
    const { source, context } = this;
    if (source?.kind === 'device')
      await this.inTurn(async () => work(await DeviceWriter.on(context.host, source.sheet.name)));
  }

  private set(key: SettingKey, value: string | number): Promise<void> {
    return this.write((writer) => writer.setting(key, value));
  }

  /** From the cells as they are at this moment, and only if they are still those that the pane shows. */
  private async readShown<Kind extends Source['kind']>(kind: Kind): Promise<Extract<Source, { kind: Kind }>> {
    const source = await this.read('read');
    if (source?.kind !== kind || source.sheet.name !== this.source?.sheet.name)
      throw new InputError('Another sheet has come into view. Try again.');
    return source as Extract<Source, { kind: Kind }>;
  }

  private readonly onDevice: OnDevice = async (label, work) => {
    await this.writes;
    await this.run(label, () => work(() => this.readShown('device')).finally(() => this.directory.forget()));
  };

  private useSelection(): Promise<void> {
    const { host } = this.context;
    return this.run('Reading the table', async (step) => {
      const { sheet: name, area } = await host.selection();
      const sheet = await host.read(name, undefined, (fraction) => void step('Reading the table', fraction));
      const isWhole = isOneCell(sheet, area) || looksLikeOurs(sheet) || isDeviceSheet(sheet);
      this.chosen.set(name, isWhole ? undefined : selectedOn(sheet, area));
      // The sheets that go with it may have merged cells too.
      await this.read('read');
    });
  }

  private add(layoutFor: (name: string) => Layout): Promise<void> {
    return this.run('Adding a sheet', async () => void (await addDevice(this.context.host, layoutFor)));
  }

  private copy(): Promise<void> {
    return this.run('Copying the table', async () => {
      const source = await this.readShown('lab');
      const done = await copyToDevice(this.context.host, source, this.lab.read());
      this.chosen.delete(source.inView);
      return done;
    });
  }
}
