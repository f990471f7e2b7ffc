/** The cells of another sheet that a formula of ours refers to. */
import { type Area, parseArea } from '../address';

export interface Link {
  readonly sheet: string;
  readonly area: Area;
}

const FIRST_REFERENCE = /\((?:'((?:[^']|'')+)'|([^'!()#]+))!([$A-Z\d:]+)/;

/** The first, which follows a bracket. Undefined once that sheet has been deleted. */
export function linkIn(formula = ''): Link | undefined {
  const [, quoted, bare, reference = ''] = FIRST_REFERENCE.exec(formula) ?? [];
  const sheet = quoted?.replaceAll("''", "'") ?? bare;
  const area = parseArea(reference);
  return sheet === undefined || !area ? undefined : { sheet, area };
}
