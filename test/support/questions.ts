import { FCC } from '../../src/engine';
import { exposureOf } from '../../src/functions/exposure/answer';
import { nameOf } from '../../src/input/grid/grid';

/** What the command and the pane answer for some radios, under the FCC. */
export const answerFor = (radios, distanceCm = 20) =>
  exposureOf(radios, { rules: { standard: FCC, population: 'general' }, distanceCm });

/** The cells that are asked about. */
export const askedAbout = (radios, distanceCm = 20) =>
  answerFor(radios, distanceCm).questions.map(({ spot }) => nameOf(spot));
