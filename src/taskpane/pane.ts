/** The pane's frame: its tabs, and the jobs behind them, each loaded when first opened. */
import type { Spreadsheet } from '../hosts/spreadsheet';
import { PRODUCT_NAME, VERSION } from '../functions/identity';
import { button, el, fill, hint, message } from './dom';
import { Follower } from './follower';
import type { Job, JobContext } from './job';
import { JOB_NAMES, type JobName } from './job-names';
import { explain, Tasks } from './tasks';

const LOADERS: Record<JobName, (context: JobContext) => Promise<Job>> = {
  Assess: async (context) => new (await import('./jobs/assess')).AssessJob(context),
  Check: async (context) => new (await import('./jobs/check')).CheckJob(context),
  Share: async (context) => (await import('./jobs/share')).shareJob(context),
  Functions: async (context) => (await import('./jobs/functions')).functionsJob(context),
};

export class Pane {
  private readonly context: JobContext;
  private readonly panel = el('div', { id: 'rf-panel', role: 'tabpanel', class: 'panel' });
  private readonly tabs = JOB_NAMES.map((name) => this.tab(name));
  private readonly jobs = new Map<JobName, Promise<Job>>();
  private current: JobName = JOB_NAMES[0];
  private readonly follower: Follower;
  private isVisible = false;

  constructor(root: HTMLElement, host: Spreadsheet, siteUrl: URL) {
    const tasks = new Tasks();
    this.follower = new Follower(host, tasks, this.panel);
    this.context = { host, tasks, siteUrl, readAgain: () => this.follower.changed('view') };
    const help = el(
      'a',
      { href: new URL('help/index.html', siteUrl).href, target: '_blank', rel: 'noopener' },
      'Help',
    );
    const validate = button(
      'Validate',
      () => tasks.run('Validating', async () => (await import('./jobs/validate')).validate(host)),
      'link',
    );
    fill(
      root,
      el('div', { role: 'tablist', 'aria-label': 'Jobs' }, ...this.tabs),
      tasks.element,
      el(
        'div',
        { class: 'scroller' },
        this.panel,
        hint(`${PRODUCT_NAME} ${VERSION} · `, help, ' · ', validate),
      ),
    );
  }

  private tab(name: JobName): HTMLButtonElement {
    const tab = button(name, () => this.show(name));
    Object.assign(tab, { id: `rf-tab-${name}`, role: 'tab' });
    tab.setAttribute('aria-controls', this.panel.id);
    tab.addEventListener('keydown', ({ key }) => {
      const index = JOB_NAMES.indexOf(name);
      const count = JOB_NAMES.length;
      const next = {
        ArrowRight: (index + 1) % count,
        ArrowLeft: (index + count - 1) % count,
        Home: 0,
        End: count - 1,
      }[key];
      if (next === undefined) return;
      this.tabs[next]?.focus();
      this.tabs[next]?.click();
    });
    return tab;
  }

  async show(name: JobName = this.current): Promise<void> {
    this.current = name;
    this.isVisible = true;
    this.context.tasks.clear();
    this.panel.setAttribute('aria-labelledby', `rf-tab-${name}`);
    this.tabs.forEach((tab, index) =>
      Object.assign(tab, {
        ariaSelected: String(JOB_NAMES[index] === name),
        tabIndex: JOB_NAMES[index] === name ? 0 : -1,
      }),
    );
    try {
      const loading = this.jobs.get(name) ?? LOADERS[name](this.context);
      this.jobs.set(name, loading);
      const job = await loading;
      if (this.current !== name || !this.isVisible) return;
      fill(this.panel, job.element);
      await this.follower.follow(job);
    } catch (error) {
      this.jobs.delete(name);
      fill(
        this.panel,
        message('error', explain(error)),
        button('Try again', () => this.show(name)),
      );
    }
  }

  /** For when the pane is closed. It asks the host for nothing until it is shown again. */
  hide(): void {
    this.isVisible = false;
    void this.follower.follow(undefined);
  }

  /** Forgets what the jobs knew, for when another workbook takes the place of this one. */
  reset(name: JobName): Promise<void> {
    this.jobs.clear();
    return this.show(name);
  }
}
