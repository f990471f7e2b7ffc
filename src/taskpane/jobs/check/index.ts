/** Check: audits typed results, and finds faults in formulas. */
import { ICNIRP1998, InputError, POPULATIONS, STANDARDS } from '../../../engine';
import type { Progress, ReadSheet } from '../../../hosts/spreadsheet';
import { type CellValue, plural } from '../../../input/cell';
import { findChoice, POPULATION, STANDARD } from '../../../input/choices';
import type { Meaning } from '../../../input/vocabulary/meanings';
import { type Audit, auditBook } from '../../../jobs/audit';
import { mayHoldAnswers } from '../../../jobs/audit/answers';
import type { Answer, Check } from '../../../jobs/audit/check';
import { findFormulaFaults, type FormulaFault, sheetsNeededBy } from '../../../jobs/audit/formulas';
import type { LiveEdit } from '../../../jobs/audit/live/make-live';
import { type Area, areaName, cornerOf, parseArea, sizeOf, WHOLE_SHEET } from '../../../sheet/address';
import { type Book, cellAt, partOf, type Sheet } from '../../../sheet/sheet';
import { button, buttons, details, el, field, fill, focusOn, hint, message, select } from '../../dom';
import { goToOn } from '../../go-to';
import type { Job, JobContext } from '../../job';
import type { Step } from '../../tasks';
import { keepAnswer, takeAnswersBack } from './answers';
import { columnsView } from './columns';
import { applyEdits, firstChange } from './edits';
import { MakeLive } from './make-live';
import {
  answersNote,
  auditSummary,
  faultsList,
  findingsList,
  gapsList,
  queriesList,
  unusedList,
} from './view';

interface Checked {
  readonly sheet: ReadSheet;
  readonly area: Area;
  /** The sheet, those that its formulas read, and that of answers. */
  readonly book: Book;
  readonly faults: readonly FormulaFault[];
}

const AS_THE_SHEET_SAYS = ['', 'As on the sheet'] as const;

const STANDARD_OPTIONS = STANDARDS.map(({ id }) => [id, id === ICNIRP1998.id ? `EU (${id})` : id] as const);

const valueAt = (sheet: Sheet, place: string): CellValue =>
  cellAt(sheet, cornerOf(parseArea(place)!))?.value ?? null;

export class CheckJob implements Job {
  private readonly standard = select([AS_THE_SHEET_SAYS, ...STANDARD_OPTIONS]);
  private readonly population = select([
    AS_THE_SHEET_SAYS,
    ...POPULATIONS.map((name) => [name, name] as const),
  ]);
  private readonly results = el('div', { class: 'from-cells' });
  private readonly columns = details('How the columns were read', false);
  /** By the place of the column's label, with the label that stood there. */
  private readonly corrections = new Map<string, { label: CellValue; meanings: readonly Meaning[] }>();
  private readonly live: MakeLive;
  private checked: Checked | undefined;

  readonly element = el(
    'div',
    {},
    hint(
      'Recomputes every result from its inputs. Where the sheet names no rules, the FCC’s general limits apply.',
    ),
    el('div', { class: 'pair' }, field('Standard', this.standard), field('Population', this.population)),
    buttons(
      button('Check sheet', () => this.check(false), 'primary'),
      button('Check selection', () => this.check(true)),
    ),
  );

  constructor(private readonly context: JobContext) {
    this.live = new MakeLive(context, {
      results: this.results,
      showFindings: () => this.draw(),
      checkAgain: (name, step) =>
        this.read(name, this.checked?.sheet.name === name ? this.checked.area : WHOLE_SHEET, step),
    });
    this.element.append(this.live.undoBar, this.results);
    for (const control of [this.standard, this.population])
      control.addEventListener('change', () => this.draw());
  }

  private async read(name: string, area: Area, step: Step): Promise<void> {
    const { host } = this.context;
    const sheet = await host.read(name, undefined, (fraction) => void step('Reading the sheet', fraction));
    await step('Checking');
    const names = await host.definedNames();
    const sheets = [sheet];
    const all = await host.sheetNames();
    const needed = new Set([...sheetsNeededBy(sheet, { names }, all), ...all.filter(mayHoldAnswers)]);
    for (const other of needed) if (other !== name) sheets.push(await host.read(other));
    const book = { sheets, names };
    this.checked = { sheet, area, book, faults: findFormulaFaults(book, sheet, area) };
    this.draw();
    focusOn(this.results);
  }

  /** A check is of the cells as they were, so after a change its results give way to an offer to check again. */
  async reread(): Promise<() => void> {
    const { checked, context } = this;
    if (!checked) return () => undefined;
    const names = await context.host.sheetNames();
    let isChanged = false;
    for (const sheet of checked.book.sheets)
      isChanged ||=
        !names.includes(sheet.name) || firstChange(sheet, await context.host.peek(sheet.name)) !== undefined;
    return () => {
      if (!isChanged || this.checked !== checked) return;
      this.checked = undefined;
      fill(
        this.results,
        message('warning', `"${checked.sheet.name}" has changed since the check. Check it again.`),
      );
    };
  }

  private check(onlySelection: boolean): Promise<void> {
    return this.context.tasks.run('Reading the sheet', async (step) => {
      const { sheet, area } = await this.context.host.selection();
      if (onlySelection && sizeOf(area) === 1)
        throw new InputError('Select the table with its headers, or choose Check sheet.');
      await this.read(sheet, onlySelection ? area : WHOLE_SHEET, step);
    });
  }

  private draw(): void {
    if (!this.checked) return;
    const { checked } = this;
    const { sheet, area, book, faults } = checked;
    // Once columns have moved, a correction must not pass to the one that took its place.
    const corrections = new Map(
      [...this.corrections].flatMap(([key, { label, meanings }]) =>
        label === valueAt(sheet, key) ? [[key, meanings] as const] : [],
      ),
    );
    const rules = {
      standard: findChoice(this.standard.value, STANDARD),
      population: findChoice(this.population.value, POPULATION),
    };
    const part = area === WHOLE_SHEET ? sheet : partOf(sheet, area);
    // The formulas in a selection may read cells outside it, so they keep the results that Excel gave them.
    const audit = auditBook(
      { ...book, sheets: book.sheets.with(0, part) },
      { ...rules, corrections, only: [part], areResultsFresh: !sheet.mayBeStale, formulas: faults },
    );
    const goTo = goToOn(this.context, sheet.name);
    const unbound = faults.filter(({ isUnbound }) => isUnbound);
    const mend = (some: readonly FormulaFault[]): Promise<void> =>
      this.enter(
        checked,
        some.flatMap(({ position, mended }) => (mended ? { position, formula: mended } : [])),
      );
    const focusedId = document.activeElement?.id;
    const correct = (key: string, meanings: readonly Meaning[]): void => {
      this.corrections.set(key, { label: valueAt(sheet, key), meanings });
      this.draw();
    };
    fill(this.columns, this.columns.firstElementChild ?? undefined, columnsView(audit, correct));
    fill(
      this.results,
      auditSummary(audit, area === WHOLE_SHEET ? `"${sheet.name}"` : areaName(area)),
      answersNote(audit.answered.size, () => this.askAgain(checked, audit)),
      buttons(
        audit.counts.right + audit.counts.wrong > 0 &&
          button('Make live…', () => this.live.preview(sheet, book, audit)),
        unbound.length > 0 &&
          button(`Enter ${plural(unbound.length, 'formula')} again`, () => this.enter(checked, unbound)),
      ),
      findingsList(audit, goTo),
      queriesList(audit, goTo, (query, answer) => this.answer(checked, audit, query, answer)),
      faultsList(faults, goTo, mend),
      gapsList(
        audit.unchecked.length > audit.counts.unchecked ? 'Not checked or not read' : 'Not checked',
        'unchecked',
        audit.unchecked,
        goTo,
      ),
      ...audit.notes.map((note) => hint(note)),
      unusedList(audit),
      audit.readings.length > 0 && this.columns,
    );
    if (focusedId) document.getElementById(focusedId)?.focus();
  }

  /** A task that writes to the workbook, and then checks the same cells again. */
  private write(
    { sheet, area }: Checked,
    label: string,
    work: (progress: Progress) => Promise<void>,
  ): Promise<void> {
    return this.context.tasks.run(label, async (step) => {
      await work((fraction) => void step(label, fraction));
      await this.read(sheet.name, area, step);
    });
  }

  private answer(checked: Checked, audit: Audit, query: Check, answer: Answer): Promise<void> {
    return this.write(checked, 'Keeping the answer', () =>
      keepAnswer(this.context.host, checked.book, audit, query, answer),
    );
  }

  private askAgain(checked: Checked, audit: Audit): Promise<void> {
    return this.write(checked, 'Taking the answers back', () =>
      takeAnswersBack(this.context.host, checked.book, audit),
    );
  }

  private enter(checked: Checked, edits: readonly Pick<LiveEdit, 'position' | 'formula'>[]): Promise<void> {
    return this.write(checked, 'Entering the formulas', (progress) =>
      applyEdits(this.context.host, checked.sheet, edits, progress),
    );
  }
}
