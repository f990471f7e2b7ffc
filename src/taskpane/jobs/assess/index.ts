/** Assess: the verdict on the radio table of the sheet in view, as its cells change, and the report. */
import { InputError, MOBILE_DISTANCE_CM, RfError } from '../../../engine';
import { type Exposure, exposureOf, RESULT_ORDER } from '../../../functions/exposure/answer';
import { antennaLines } from '../../../functions/exposure/antennas';
import { showDistance } from '../../../functions/exposure/notes';
import { accountOf, questionsOf } from '../../../functions/exposure/reading';
import type { Spot } from '../../../input/grid/grid';
import { SETTING_LABELS } from '../../../jobs/radios/starter';
import { ACCESS_POINT } from '../../../jobs/device/examples';
import { rulesOf } from '../../../reading/conditions';
import { type Area, areaAt, areaName, cellName, contains, cornerOf } from '../../../sheet/address';
import type { Layout } from '../../../sheet/layout';
import { freeName } from '../../../sheet/sheet';
import { button, buttons, el, fill, hint, keepFolds, message } from '../../dom';
import type { Cause, Job, JobContext } from '../../job';
import { type Cells, writeAnswer } from './answers';
import { drawExposure, hasCurve } from './chart';
import { CompareForm } from './compare';
import { AssessForm } from './form';
import { LabForm } from './lab';
import { faultView, questionsView, readingView } from './reading';
import { insertReport, saveAsWord, type Subject } from './report';
import { isOneCell, type Selected, selectedOn } from './selection';
import { type Choices, conditionsOf, newChoices, type Setting, SETTINGS } from './settings';
import { looksLikeOurs, readSource, type Source } from './source';
import { blankSheet, starterSheet } from './starter';
import { blocks, isUnanswered, type Question, questionFor, questionView } from './together';
import { antennasView, notesView, rowsView, rulesView, verdictCard } from './view';

/** Enough of a sheet to tell whether it is one of ours. */
const TOP: Area = { top: 0, left: 0, bottom: 299, right: 79 };
const WELCOME = [
  'Choose Blank table and type a device’s radios, to get its verdict under each standard and a report.',
  'If this sheet has a radio table, select it, or any one cell for the whole sheet, and choose Use selection.',
];
const HOW_TO_TYPE =
  'Type a row for each band: its name, such as LTE Band 12, Wi-Fi 2.4 GHz or BLE, with its power and antenna gain. ' +
  'The other columns may stay empty, and you can add more, such as Radios, Distance or Evaluated.';

const OUT_OF_DATE =
  'The report on this sheet no longer shows the whole table. Choose Insert report to make it again.';
const QUESTION_UNSEEN =
  'The report on this sheet does not show a question about text outside its table. Choose Insert report to make it again.';

/** What the pane knows of a sheet that it follows. None of it passes to another sheet. */
interface Followed {
  readonly choices: Choices;
  selected?: Selected;
  /** The question to which the answer was "every band at once", which leaves the setting blank. */
  answered?: string;
}

const exposuresOf = ({ radios, conditions }: Subject): Exposure[] =>
  rulesOf(conditions).map((rules) => exposureOf(radios, { ...conditions, rules }));

function describe({ sheet, table, report, only, hasOtherSheets, radios }: Source): string {
  const list = 'antennas' in radios && radios.antennas.length > 0 ? ' and the list of antennas' : '';
  const area = only ?? table?.area ?? report?.area;
  return [
    `Following ${area ? areaName(area) : 'every radio table'}${list} on "${sheet.name}".`,
    only && 'Cells outside it were not read.',
    hasOtherSheets && 'Other sheets were not read.',
  ]
    .filter(Boolean)
    .join(' ');
}

export class AssessJob implements Job {
  private readonly form = new AssessForm(
    () => this.draw(),
    (setting, text) => this.set(setting, text),
  );
  private readonly lab: LabForm;
  private readonly compare = new CompareForm((...task) => this.run(...task));
  private readonly welcome = el('div', { hidden: true }, ...WELCOME.map((text) => el('p', {}, text)));
  private readonly sourceLine = hint();
  private readonly question = el('div');
  private readonly verdicts = el('div', { class: 'from-cells', 'aria-live': 'polite' });
  private readonly questions = el('div', { class: 'from-cells unlabelled' });
  private readonly actions = el('div', { hidden: true });
  private readonly working = el('div', { class: 'from-cells unlabelled' });
  private readonly folds = keepFolds(this.working);
  private readonly canvas = el('canvas', { role: 'img' });
  private readonly sheets = new Map<string, Followed>();
  private source: Source | undefined;
  private asked = '';
  /** The id of the control that last had the focus. */
  private focused = '';

  readonly element = el(
    'div',
    {},
    buttons(
      button('Use selection', () => this.useSelection()),
      button('Blank table', () => this.addSheet('Radio table', blankSheet)),
      button('Example', () =>
        this.addSheet('Access point table', (name) => {
          const { description, options, table } = ACCESS_POINT;
          return starterSheet(
            name,
            description,
            { distance: options.distanceCm, maxRadios: options.maxRadios },
            table,
          );
        }),
      ),
    ),
    this.welcome,
    this.sourceLine,
    this.form.element,
    this.question,
    this.verdicts,
    this.questions,
    this.actions,
    this.working,
  );

  constructor(private readonly context: JobContext) {
    this.lab = new LabForm(context.host.download !== undefined);
    this.element.addEventListener('focusin', ({ target }) => (this.focused = (target as Element).id));
    fill(
      this.actions,
      buttons(
        button('Insert report', () => this.report(insertReport), 'primary'),
        context.host.download && button('Save as Word', () => this.report(saveAsWord)),
      ),
      this.lab.element,
      this.compare.element,
    );
  }

  private follow(name: string): Followed {
    if (!this.sheets.has(name)) this.sheets.set(name, { choices: newChoices() });
    return this.sheets.get(name)!;
  }

  private read(name: string, how: 'read' | 'peek'): Promise<Source> {
    return readSource(this.context.host, how, name, this.follow(name).selected);
  }

  async reread(cause: Cause): Promise<() => void> {
    const { host } = this.context;
    // With no table, an edit calls for no request.
    if (cause === 'cells' && !this.source) return () => undefined;
    const name = await host.sheetInView();
    const isFollowed = this.sheets.has(name) || looksLikeOurs(await host.peek(name, TOP));
    const source = isFollowed ? await this.read(name, cause === 'shown' ? 'read' : 'peek') : undefined;
    return () => {
      this.source = source;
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

  /** What there is to assess, or the reason that there is nothing. */
  private subjectOf(source: Source): Subject {
    const { name, radios, homes, stated, nearer } = source;
    const { choices } = this.follow(name);
    if (radios instanceof RfError) throw radios;
    if (nearer && !homes.distance && !choices.isDistanceGiven)
      throw new InputError(
        `Give the distance. The sheet has ${showDistance(nearer.distanceCm)} in ${cellName(nearer.position)}, so the usual ${MOBILE_DISTANCE_CM} cm is not assumed.`,
      );
    return { source, radios, conditions: conditionsOf(choices, homes, stated) };
  }

  private draw(): void {
    const { source, form } = this;
    fill(this.verdicts);
    fill(this.questions);
    fill(this.working);
    this.actions.hidden = true;
    form.element.hidden = !source;
    this.sourceLine.textContent = source ? describe(source) : '';
    this.welcome.hidden = source !== undefined;
    if (!source) return this.ask(undefined);
    const { choices } = this.follow(source.name);
    // If a setting's cell is lost, it must not fall back to a value that the user has since replaced, or never chose.
    for (const setting of SETTINGS) if (source.homes[setting] || source.stated) choices[setting] = '';
    if (source.nearer && !choices.isDistanceGiven) choices.distance = '';
    form.show(choices, source);
    if (form.draft)
      return fill(
        this.verdicts,
        hint(`Press Enter to put this in the sheet, as its ${SETTING_LABELS[form.draft]}.`),
      );
    try {
      const subject = this.subjectOf(source);
      this.ask(questionFor(subject));
      if (!isUnanswered(subject)) this.drawExposures(subject);
    } catch (error) {
      this.ask(undefined);
      if (source.isBlank) fill(this.verdicts, el('p', { class: 'message' }, HOW_TO_TYPE));
      else fill(this.verdicts, ...faultView(error, this.cellsOf(source)));
    }
  }

  private cellsOf({ sheet }: Source): Cells {
    const { host, tasks } = this.context;
    return {
      sheet,
      goTo: (spot) =>
        tasks.run('Going to the cell', () => host.select({ sheet: sheet.name, area: areaAt(spot) })),
      answer: async (spot, meaning) => {
        await tasks.idle();
        await this.run('Writing to the sheet', () => writeAnswer(host, sheet, spot, meaning));
      },
    };
  }

  private drawExposures(subject: Subject): void {
    const { source, radios } = subject;
    const { isOutOfDate, link } = source;
    const exposures = exposuresOf(subject);
    const deciding = exposures.filter(({ clearance }) => !clearance.conditions.rules.isBesideGeneral);
    const [governing] = deciding.sort(
      (a, b) =>
        RESULT_ORDER.indexOf(a.result) - RESULT_ORDER.indexOf(b.result) ||
        b.clearance.worst.sum - a.clearance.worst.sum,
    );
    const questions = questionsOf([governing!, ...exposures]);
    const isUnseen = (spot: Spot): boolean => link !== undefined && (spot.isComment ?? !contains(link, spot));
    const warning = isOutOfDate
      ? OUT_OF_DATE
      : questions.some(({ spot }) => isUnseen(spot)) && QUESTION_UNSEEN;
    const clearances = exposures.map(({ clearance }) => clearance);
    // A curve shows the distance that clears the device, which an open question leaves unknown.
    const curves = exposures.flatMap((exposure) =>
      !exposure.blocks && hasCurve(exposure.clearance) ? exposure.clearance : [],
    );
    const cells = this.cellsOf(source);
    fill(this.verdicts, warning && message('warning', warning), ...exposures.map(verdictCard));
    fill(this.questions, ...questionsView(questions, cells));
    fill(
      this.working,
      ...(radios.antennas.length > 0 ? clearances : []).map((clearance) =>
        antennasView(
          clearance,
          antennaLines(radios, { ...subject.conditions, rules: clearance.conditions.rules }),
        ),
      ),
      readingView(accountOf(radios, questions), cells),
      notesView(exposures),
      ...exposures.map((exposure) => rowsView(exposure, radios, exposure === governing)),
      curves.length > 0 && el('div', { class: 'chart' }, this.canvas),
      rulesView(clearances),
    );
    this.folds.restore();
    if (curves.length > 0) drawExposure(this.canvas, curves);
    this.compare.show(subject);
    this.actions.hidden = false;
  }

  /** A question that has not changed is left as it is, with whatever the user has ticked. */
  private ask(question: Question | undefined): void {
    const followed = this.source && this.follow(this.source.name);
    const key = JSON.stringify(question);
    const asked = question && (blocks(question) || followed?.answered !== key) ? key : '';
    if (asked === this.asked) return;
    this.asked = asked;
    const answer = (together: string): Promise<void> => {
      followed!.answered = together
        ? undefined
        : JSON.stringify({ ...question, leftOut: [], fault: undefined });
      return this.set('together', together);
    };
    fill(
      this.question,
      asked ? questionView(question!, answer, () => this.form.edit('together')) : undefined,
    );
  }

  /** Hides the answers while a task runs, and then shows those of the cells as it left them. */
  private async run(...task: Parameters<JobContext['tasks']['run']>): Promise<void> {
    this.context.readAgain();
    await this.context.tasks.run(...task);
  }

  /** Puts a setting in its home. */
  private async set(setting: Setting, text: string): Promise<void> {
    const { source, context } = this;
    if (!source) return;
    if (!source.homes[setting]) {
      this.follow(source.name).choices[setting] = text;
      return this.draw();
    }
    await context.tasks.idle();
    await this.run('Writing to the sheet', async () => {
      const home = (await this.read(source.name, 'peek')).homes[setting];
      if (!home?.isTyped)
        throw new InputError(`The cell for ${SETTING_LABELS[setting]} has changed, so nothing was written.`);
      const value = /^\s*\d*\.?\d+\s*$/.test(text) ? Number(text) : text.trim() || (home.blank ?? '');
      await context.host.write(home.place.sheet, [{ position: cornerOf(home.place.area), value }]);
    });
  }

  private useSelection(): Promise<void> {
    const { host } = this.context;
    return this.run('Reading the table', async (step) => {
      const { sheet: name, area } = await host.selection();
      const sheet = await host.read(name, undefined, (fraction) => void step('Reading the table', fraction));
      this.follow(name).selected =
        !isOneCell(sheet, area) && !looksLikeOurs(sheet) ? selectedOn(sheet, area) : undefined;
    });
  }

  private addSheet(wanted: string, layoutFor: (name: string) => Layout): Promise<void> {
    const { host } = this.context;
    return this.run('Adding a sheet', async () => {
      const name = freeName(wanted, await host.sheetNames());
      this.sheets.delete(name);
      await host.addSheet(layoutFor(name));
    });
  }

  /** From the cells as they are at this moment. */
  private report(make: typeof insertReport | typeof saveAsWord): Promise<void> {
    const { host } = this.context;
    return this.run('Building the report', async () => {
      const name = await host.sheetInView();
      if (name !== this.source?.name) throw new InputError('Another sheet has come into view. Try again.');
      const subject = this.subjectOf(await this.read(name, 'read'));
      if (isUnanswered(subject)) throw new InputError('Say first who transmits together.');
      return make(host, subject, this.lab);
    });
  }
}
