/** The task behind every link to a cell. */
import { areaAt, type Position } from '../sheet/address';
import type { JobContext } from './job';

export type GoTo = (position: Position) => Promise<void>;

export const goToOn =
  ({ host, tasks }: JobContext, sheet: string): GoTo =>
  (position) =>
    tasks.run('Going to the cell', () => host.select({ sheet, area: areaAt(position) }));
