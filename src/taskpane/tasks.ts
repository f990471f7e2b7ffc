/** Runs the pane's work one piece at a time, with its progress and its failure in view. */
import { RfError } from '../engine/errors';
import { el, fill, message } from './dom';
import { capitalised } from '../input/text';

/** Reports a step, and lets the browser draw it before the work goes on. */
export type Step = (label: string, fraction?: number) => Promise<void>;

/** It may return a line that says what was done, or a message of its own. */
type Work = (step: Step) => Promise<string | HTMLElement | void>;

export const explain = (error: unknown): string =>
  error instanceof RfError
    ? capitalised(error.message)
    : `Something went wrong: ${error instanceof Error ? error.message : String(error)}`;

export class Tasks {
  private readonly status = el('div', { role: 'status' });
  private readonly alert = el('div', { role: 'alert' });
  readonly element = el('div', { class: 'tasks' }, this.status, this.alert);
  private running: Promise<void> | undefined;
  /** How many pieces of work have been started. */
  runs = 0;

  clear(): void {
    fill(this.alert);
    if (!this.running) fill(this.status);
  }

  /** Returns the message, for whoever may later take it down. */
  report(error: unknown): HTMLElement {
    const shown = message('error', explain(error));
    fill(this.alert, shown);
    return shown;
  }

  /** Resolves with `runs`, once nothing is running. */
  async idle(): Promise<number> {
    while (this.running) await this.running;
    return this.runs;
  }

  /** A second click while the work runs does nothing. */
  async run(label: string, work: Work): Promise<void> {
    if (this.running) return;
    this.clear();
    this.runs++;
    this.running = this.perform(label, work);
    await this.running;
  }

  private async perform(label: string, work: Work): Promise<void> {
    const step: Step = (text, fraction) => {
      fill(
        this.status,
        el(
          'label',
          { class: 'working' },
          text,
          el('progress', { value: fraction === undefined ? undefined : String(fraction) }),
        ),
      );
      return new Promise((resolve) => setTimeout(resolve, 20));
    };
    try {
      await step(label);
      const done = await work(step);
      fill(this.status, typeof done === 'string' ? message('success', done) : (done ?? undefined));
    } catch (error) {
      fill(this.status);
      this.report(error);
    } finally {
      this.running = undefined;
    }
  }
}
