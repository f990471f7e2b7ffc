/** The entry of the sandbox: a spreadsheet in the browser, with the add-in's own functions and pane. */
import { at, atLater, type NonEmpty } from '../../engine';
import { openFile } from '../../formats/open-file';
import { loadFunctionsBundle } from '../../hosts/sandbox/bundle-functions';
import { SandboxSpreadsheet } from '../../hosts/sandbox/sandbox-spreadsheet';
import { startUniver } from '../../hosts/sandbox/start-univer';
import { withItsReport } from '../../jobs/device';
import {
  ACCESS_POINT,
  CHARGER,
  exampleDevice,
  GATEWAY,
  HANDHELD,
  MODULE,
  wearableLayout,
} from '../../jobs/device/examples';
import { isDeviceSheet } from '../../reading/device/blocks';
import { type Layout, simpleLayout } from '../../sheet/layout';
import { checkFileSize } from '../../formats/xlsx/workbook';
import { button, type Child, el, fill, message, select } from '../dom';
import type { JobName } from '../job-names';
import { Pane } from '../pane';
import { explain } from '../tasks';

interface Example {
  /** As in the page's address, after "?example=". */
  readonly key: string;
  readonly label: string;
  readonly job: JobName;
  readonly sheets: () => Layout[];
}

const EXAMPLES: NonEmpty<Example> = [
  {
    key: 'access-point',
    label: 'Wi-Fi access point (from its filing)',
    job: 'Assess',
    sheets: () => withItsReport(exampleDevice(ACCESS_POINT)),
  },
  {
    key: 'gateway',
    label: 'Gateway under FCC, ISED and EU (invented)',
    job: 'Assess',
    sheets: () => withItsReport(exampleDevice(GATEWAY)),
  },
  {
    key: 'handheld',
    label: 'Handheld cleared by exemption (invented)',
    job: 'Assess',
    sheets: () => withItsReport(exampleDevice(HANDHELD)),
  },
  {
    key: 'charger',
    label: 'Wireless charger, by measured fields (invented)',
    job: 'Assess',
    sheets: () => withItsReport(exampleDevice(CHARGER)),
  },
  {
    key: 'module',
    label: 'Module with a list of antennas (invented)',
    job: 'Assess',
    sheets: () => withItsReport(exampleDevice(MODULE)),
  },
  {
    key: 'wearable',
    label: 'Wearable, in single formulas (invented)',
    job: 'Functions',
    sheets: () => [wearableLayout()],
  },
  { key: 'empty', label: 'Empty workbook', job: 'Assess', sheets: () => [simpleLayout('Sheet1', [], [])] },
];

const exampleNamed = (key: string): Example => EXAMPLES.find((one) => one.key === key) ?? EXAMPLES[0];

const FILE_TYPES = '.xlsx,.xlsm,.xltx,.xls,.xlsb,.ods,.docx,.csv,.tsv,.txt';

const byId = (id: string): HTMLElement => document.getElementById(id)!;

/** A message across the top of the page, until it is closed or another takes its place. */
function announce(tone: 'error' | 'warning' | 'success', ...children: Child[]): HTMLElement {
  const close = button('Close', () => fill(byId('notice')), 'link');
  const notice = message(tone, el('span', {}, ...children), close);
  fill(byId('notice'), notice);
  return notice;
}

class SandboxPage {
  private readonly pane: Pane;
  private isEdited = false;
  /** Says that the workbook is saved, which an edit makes untrue. */
  private saved: HTMLElement | undefined;
  private fileName = 'rf-exposure';

  constructor(private readonly host: SandboxSpreadsheet) {
    this.pane = new Pane(byId('pane'), host, new URL('.', location.href));
    this.addCommands();
    host.onSelection(() => this.showSelectedError());
    host.onEdit(() => {
      this.isEdited = true;
      this.saved?.remove();
    });
    void host.watch(() => void host.calculated().then(() => this.showSelectedError()));
    // The workbook is kept nowhere, not even in the browser, so the browser must ask before it goes.
    addEventListener('beforeunload', (event) => this.isEdited && event.preventDefault());
  }

  private addCommands(): void {
    const examples = select(
      [['', 'Open an example…'], ...EXAMPLES.map(({ key, label }) => [key, label] as const)],
      '',
      'Open an example',
    );
    examples.addEventListener(
      'change',
      () => void this.openExample(examples.value).then(() => (examples.value = '')),
    );
    const picker = el('input', { type: 'file', accept: FILE_TYPES, hidden: true });
    picker.addEventListener(
      'change',
      () => picker.files?.[0] && void this.openLabFile(picker.files[0]).then(() => (picker.value = '')),
    );
    fill(
      byId('commands'),
      examples,
      button('Open a file…', () => picker.click()),
      picker,
      button('Save as .xlsx', () => this.save().catch((error: unknown) => announce('error', explain(error)))),
    );
  }

  private showSelectedError(): void {
    const found = this.host.selectedError();
    byId('cell-message').textContent = found
      ? `${found.error} ${found.message ?? ''}`
      : 'Select a cell that shows an error to see its message here.';
    byId('cell-message').classList.toggle('error', found !== undefined);
  }

  /** Starts the pane afresh on a workbook that has just been opened. */
  async begin(job: JobName, ready?: Promise<void>): Promise<void> {
    this.isEdited = false;
    await Promise.all([this.pane.reset(job), ready]);
    this.showSelectedError();
    document.body.ariaBusy = 'false';
  }

  /** Replacing the workbook loses its edits, so it asks first. */
  private async replaceWith(name: string, load: () => Promise<JobName>): Promise<void> {
    if (this.isEdited && !confirm('Replace the open workbook? Changes that you have not saved will be lost.'))
      return;
    document.body.ariaBusy = 'true';
    fill(byId('notice'));
    this.pane.hide();
    try {
      await this.begin(await load());
      this.fileName = name;
    } catch (error) {
      announce('error', explain(error));
      await this.pane.show();
      document.body.ariaBusy = 'false';
    }
  }

  private openExample(key: string): Promise<void> {
    const { sheets, job } = exampleNamed(key);
    return this.replaceWith('rf-exposure', () => this.host.openLayouts(sheets()).then(() => job));
  }

  private openLabFile(file: File): Promise<void> {
    return this.replaceWith(file.name.replace(/(-needs-add-in)?\.\w+$/, ''), async () => {
      at(file.name, () => checkFileSize(file.size));
      const bytes = new Uint8Array(await file.arrayBuffer());
      const book = await openFile(bytes, file.name);
      await atLater(file.name, this.host.openBook(book, bytes));
      if (book.lost?.length)
        announce('warning', `Not carried over from ${file.name}: ${book.lost.join('. ')}.`);
      return book.sheets.some(isDeviceSheet) ? 'Assess' : 'Check';
    });
  }

  private async save(): Promise<void> {
    const { bytes, extension, needsAddIn, losses } = await this.host.save();
    const name = `${this.fileName}${needsAddIn ? '-needs-add-in' : ''}${extension}`;
    this.host.download(bytes, name);
    this.isEdited = false;
    this.saved = announce(
      needsAddIn || losses.length > 0 ? 'warning' : 'success',
      [`Saved ${name}.`, ...losses, ''].join(' '),
      needsAddIn &&
        'It needs the add-in: without that, its RF formulas turn into #NAME?. For anyone who lacks it, ',
      needsAddIn && button('make the reviewer copy', () => this.pane.show('Share'), 'link'),
    );
  }
}

async function start(): Promise<void> {
  const { sheets, job } = exampleNamed(new URLSearchParams(location.search).get('example') ?? '');
  // With its code at hand, Assess draws the first verdict without queueing behind the grid's first drawing.
  await Promise.all([loadFunctionsBundle('functions.js'), import('../jobs/assess')]);
  const host = new SandboxSpreadsheet(startUniver(byId('grid')), sheets());
  const page = new SandboxPage(host);
  // For the browser's console, and for tests of the adapter.
  Object.assign(window, { spreadsheet: host });
  await page.begin(job, host.ready);
}

start().catch((error: unknown) => announce('error', explain(error)));
