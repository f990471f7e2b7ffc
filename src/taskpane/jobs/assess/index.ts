/** Assess: follows the Device sheet or the radio table in view as its cells change, and runs the tasks on it in turn. */
import { InputError } from '../../../engine';
import { isDeviceSheet } from '../../../reading/device/blocks';
import type { Area } from '../../../sheet/address';
import type { Layout } from '../../../sheet/layout';
import type { Cause, Job, JobContext } from '../../job';
import type { Step } from '../../tasks';
import { deviceFor, Directory } from './directory';
import type { OnDevice } from './issuing';
import { AssessPanel } from './panel';
import { readDevice } from './read-device';
import { looksLikeOurs, readLab } from './read-lab';
import { addDevice, copyToDevice } from './report';
import { isOneCell, type Selected, selectedOn } from './selection';
import type { ReadOrPeek, Source } from './source';
import { DeviceWriter } from './write-device';

/** Enough of a sheet to tell whether it holds a summary of ours. */
const TOP: Area = { top: 0, left: 0, bottom: 299, right: 79 };

type Work = (step: Step) => Promise<HTMLElement | void>;

/** All that a message of success could be about. */
const contentOf = (source: Source | undefined): string =>
  JSON.stringify([source?.sheet.name, source?.sheet.rows.map((cells) => cells.map((cell) => cell?.value))]);

export class AssessJob implements Job {
  readonly element: HTMLElement;
  private readonly panel: AssessPanel;
  private readonly directory = new Directory();
  /** By sheet, those that the user has chosen to have read: with the selection, if it is only a part. */
  private readonly chosen = new Map<string, Selected | undefined>();
  private source: Source | undefined;
  /** The writes to the Device sheet, each after the last. */
  private writes = Promise.resolve();
  /** The last task's message, and what the sheet held when it was true. */
  private done: { readonly message: HTMLElement; readonly content: string } | undefined;

  constructor(private readonly context: JobContext) {
    this.panel = new AssessPanel(context, {
      redraw: () => this.draw(),
      add: (layoutFor) => this.add(layoutFor),
      useSelection: () => this.useSelection(),
      copy: () => this.copy(),
      inTurn: (work, label) => this.inTurn(work, label),
      write: (work) => this.write(work),
      onDevice: this.onDevice,
    });
    this.element = this.panel.element;
  }

  /** What belongs to the sheet in view. Undefined for one that the user has not chosen, and that is none of ours. */
  private async read(how: ReadOrPeek): Promise<Source | undefined> {
    const { host } = this.context;
    const inView = await host.sheetInView();
    const sheets = await this.directory.list(host, inView);
    const selected = this.chosen.get(inView);
    const name = deviceFor(sheets, inView);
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
      queueMicrotask(() => this.panel.restoreFocus());
    };
  }

  private draw(): void {
    this.panel.draw(this.source, this.directory.devices);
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
      const done = await copyToDevice(this.context.host, source, this.panel.lab.read());
      this.chosen.delete(source.inView);
      return done;
    });
  }
}
