/** Which of a list's antennas each row may be used with, and the row as it then is. */
import { type Band, groupBy, highest, lowest, show } from '../../engine';
import type { Account } from '../account/account';
import { byDb, type Open, WEIGHTS, withGain } from '../account/weights';
import { nameKey } from '../text';
import type { Antenna } from './antenna';
import type { RadioEntry } from './read-entries';
import { areFarApart } from './row-band';
import type { Remarks } from './table-row';
import { ROUNDING_DB } from './strongest';

const overlap = (a: Band, b: Band): boolean => a.lowMhz <= b.highMhz && b.lowMhz <= a.highMhz;

const lacksGain = ({ powerDbm, gainDbi }: RadioEntry): boolean =>
  powerDbm !== undefined && gainDbi === undefined;

const isNamedFor = ({ band }: Antenna, entry: RadioEntry): boolean =>
  band === '' ||
  [entry.band, entry.transmitter, entry.type].some((label) => label && nameKey(label) === nameKey(band));

/** An antenna whose band only lies near the row's may still be meant for it. One for another technology counts only failing any other. */
export function antennasFor(entry: RadioEntry, antennas: readonly Antenna[]): Antenna[] {
  const { frequency, technology } = entry;
  const isForOther = ({ technologies }: Antenna): boolean =>
    technology !== undefined && technologies.length > 0 && !technologies.includes(technology);
  const covers = (antenna: Antenna): boolean =>
    isNamedFor(antenna, entry) ||
    (antenna.frequencies.length > 0
      ? antenna.frequencies.some((band) => overlap(band, frequency))
      : antenna.technologies.some((one) => one === technology));
  const own = groupBy(
    antennas.filter((antenna) => !isForOther(antenna)),
    ({ name }) => name,
  ).flatMap((lines) =>
    lines.some(covers)
      ? lines.filter(covers)
      : lines.filter(({ frequencies }) => frequencies.some((band) => !areFarApart(band, frequency))),
  );
  return own.length === 0 && lacksGain(entry.withoutAntenna ?? entry) ? antennas.filter(covers) : own;
}

/** The row's loss and the antenna's may be one cable, so only the lower counts. */
function lossWith({ lossDb }: RadioEntry, antenna: Antenna): number | undefined {
  return lossDb !== undefined && antenna.lossDb !== undefined
    ? Math.min(lossDb, antenna.lossDb)
    : (lossDb ?? antenna.lossDb);
}

const netDbi = (entry: RadioEntry, antenna: Antenna): number =>
  antenna.gainDbi - (lossWith(entry, antenna) ?? 0);

const worstFor = (entry: RadioEntry, antennas: readonly Antenna[]): Antenna | undefined =>
  [...antennas].sort((a, b) => netDbi(entry, b) - netDbi(entry, a))[0];

const fitted = (entry: RadioEntry, antenna: Antenna): RadioEntry => ({
  ...entry,
  gainDbi: antenna.gainDbi + (entry.addedGainDb ?? 0),
  lossDb: lossWith(entry, antenna),
  withoutAntenna: entry,
  listedAntenna: antenna,
});

/** For a row that is known only by its EIRP, the worst is the lowest: it gives the most conducted power. */
function withLowestGain(entry: RadioEntry, antennas: readonly Antenna[]): RadioEntry {
  if (entry.totalEirpDbm === undefined || (entry.statedPowerDbm ?? entry.gainDbi) !== undefined) return entry;
  const gainsDbi = antennasFor(entry, antennas).map((antenna) => netDbi(entry, antenna));
  return gainsDbi.length > 0 ? { ...entry, gainDbi: lowest(gainsDbi) } : entry;
}

/** An EIRP rises with a higher gain than the one that it holds. */
const withHigherGain = (entry: RadioEntry, dbi: number): RadioEntry =>
  dbi > (entry.gainDbi ?? -Infinity) ? withGain(entry, dbi) : entry;

/** A row with no gain of its own takes the worst that is listed for its band. */
export const withListedGains = (
  entries: readonly RadioEntry[],
  antennas: readonly Antenna[],
  remarks: Remarks,
): readonly RadioEntry[] =>
  antennas.length === 0
    ? entries
    : entries.map((entry) => {
        if (!lacksGain(entry)) return withLowestGain(entry, antennas);
        const antenna = worstFor(entry, antennasFor(entry, antennas));
        // With no gain, a cap cannot be applied.
        if (!antenna) return { ...entry, capDbm: undefined };
        remarks.add(
          `The worst antenna listed was taken, "${antenna.name}" at ${show(antenna.gainDbi)} dBi`,
          entry.name,
        );
        return fitted(entry, antenna);
      });

/** The gain, as the row's own would have to be, with which it sends as much as with this antenna. */
const asOwnDbi = (entry: RadioEntry, antenna: Antenna): number =>
  netDbi(entry.withoutAntenna ?? entry, antenna) + (entry.lossDb ?? 0) + (entry.addedGainDb ?? 0);

/**
 * The row with the worst of `some` fitted, which are the lines of one antenna among `all`. A gain of its own gives way to a
 * higher one, and to a lower only where it is the list's highest typed again.
 */
export function withAntenna(
  entry: RadioEntry,
  some: readonly Antenna[],
  all: readonly Antenna[],
): RadioEntry {
  const typed = entry.withoutAntenna ?? entry;
  const listed = antennasFor(entry, all);
  const antenna = worstFor(
    typed,
    listed.filter((one) => some.includes(one)),
  );
  if (!antenna) return entry;
  if (entry.withoutAntenna) return fitted(typed, antenna);
  const dbi = asOwnDbi(entry, antenna);
  if (entry.powerDbm === undefined || entry.gainDbi === undefined) return withHigherGain(entry, dbi);
  const highestDbi = highest(listed.map((one) => asOwnDbi(entry, one)));
  const isHighestAgain = Math.abs(highestDbi - entry.gainDbi) <= ROUNDING_DB;
  return isHighestAgain || dbi > entry.gainDbi ? { ...entry, gainDbi: dbi } : entry;
}

export const UNKNOWN_GAIN: Open = {
  asks: 'what is the gain of this antenna?',
  answers: [],
  how: 'Type it, or take the antenna off the list.',
  worst: byDb(WEIGHTS.unknownDb),
};

export function askAboutAntennas(
  entries: readonly RadioEntry[],
  antennas: readonly Antenna[],
  account: Account,
): void {
  if (antennas.length === 0) return;
  const listed = entries.map((entry) => new Set(antennasFor(entry, antennas)));
  for (const antenna of antennas) {
    const isUnplaced =
      antenna.isBandInDoubt || (antenna.frequencies.length === 0 && !listed.some((own) => own.has(antenna)));
    const worst = (entry: RadioEntry, order: number): RadioEntry => {
      if (!listed[order]!.has(antenna) && !isUnplaced) return entry;
      const dbi = asOwnDbi(entry, antenna);
      if (entry.powerDbm === undefined || entry.gainDbi === undefined) return withHigherGain(entry, dbi);
      // Antennas are alternatives, so one takes the place of the last and is not added to it.
      return dbi > entry.gainDbi + ROUNDING_DB ? { ...entry, gainDbi: dbi } : entry;
    };
    if (entries.some((entry, order) => worst(entry, order) !== entry))
      account.ask({
        spot: antenna.spot,
        text: `${antenna.name}, ${show(antenna.gainDbi)} dBi`,
        asks: isUnplaced
          ? 'which radios can be used with this antenna?'
          : 'can it be used with a radio that was given a lower gain?',
        answers: [],
        how: isUnplaced
          ? 'Give its band or its frequencies.'
          : 'If so, give that radio its Power and no Gain, and the worst antenna is taken. If not, take it off the list.',
        worst,
      });
  }
}
