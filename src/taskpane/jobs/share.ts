/** Share: the copy for a reviewer who does not have the add-in. */
import { plural } from '../../input/cell';
import { makeReviewerCopy } from '../../jobs/share';
import type { Frozen } from '../../jobs/share/usage';
import { button, buttons, type Child, el, fill, hint, message, pagedList } from '../dom';
import type { Job, JobContext } from '../job';

const FILE_NAME = 'reviewer-copy.xlsx';

const section = (title: string, note: string, places: readonly Frozen[]): Child[] =>
  places.length > 0
    ? [
        el('h2', {}, title),
        hint(note),
        pagedList(places, ({ place, reason }) => [el('strong', {}, place), hint(reason)], 'tables'),
      ]
    : [];

/** Excel can also fail to open a workbook with no error. */
const otherWay = ({ download }: JobContext['host'], bytes: Uint8Array): HTMLElement =>
  hint(
    'If no new workbook opened, ',
    download
      ? button('download the copy', () => download(bytes, FILE_NAME), 'link')
      : 'save this one and give it to "rf-exposure share"',
    '.',
  );

export function shareJob({ host, tasks }: JobContext): Job {
  const results = el('div');
  const share = (): Promise<void> =>
    tasks.run('Reading the workbook', async (step) => {
      fill(results);
      const losses: string[] = [];
      const source = await host.workbookBytes((loss) => losses.push(loss));
      await step('Writing plain formulas');
      const { bytes, converted, frozen, errors } = makeReviewerCopy(source);
      const isOpened = (await host.deliver(bytes, FILE_NAME)) === 'opened';
      fill(
        results,
        isOpened && otherWay(host, bytes),
        ...section('Showing an error', 'Look at these before you send the copy.', errors),
        ...section(
          'Frozen',
          'Plain formulas cannot follow everything. These show an error in the copy once their inputs change.',
          frozen,
        ),
        frozen.length === 0 && hint('Nothing had to be frozen.'),
      );
      const done = `${converted > 0 ? `${plural(converted, 'formula')} made plain` : 'No cell calls the add-in'}. The copy was ${isOpened ? 'opened as a new workbook. Save it from there' : 'downloaded'}.`;
      return losses.length > 0 ? message('warning', [done, ...losses].join(' ')) : done;
    });
  return {
    element: el(
      'div',
      {},
      el('p', {}, 'Without the add-in, a reviewer sees #NAME? as soon as your workbook recalculates.'),
      el(
        'p',
        {},
        'The reviewer copy has plain formulas that show the physics and still recalculate. It holds every sheet, hidden ones too. Your workbook is not changed.',
      ),
      buttons(button('Make reviewer copy', share, 'primary')),
      results,
    ),
  };
}
