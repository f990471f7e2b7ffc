/** The rows at one frequency are one source, whose positions and loads are alternatives. */
import { type Band, FIELDS_UP_TO_MHZ, fieldsIn, groupBy, highestFields, show, showBand } from '../../engine';
import { spanOf } from '../read-band';
import type { RadioEntry } from './read-entries';

const nameOf = (band: Band): string =>
  band.highMhz < 1
    ? `${[...new Set([band.lowMhz, band.highMhz])].map((mhz) => show(1000 * mhz)).join('–')} kHz`
    : showBand(band);

function byFrequency(entries: readonly RadioEntry[]): RadioEntry[][] {
  const groups: RadioEntry[][] = [];
  let topMhz = -Infinity;
  for (const entry of [...entries].sort((a, b) => a.frequency.lowMhz - b.frequency.lowMhz)) {
    const last = groups.at(-1);
    if (last && entry.frequency.lowMhz <= topMhz) last.push(entry);
    else groups.push([entry]);
    topMhz = Math.max(topMhz, entry.frequency.highMhz);
  }
  return groups;
}

/** A coil that is also listed by its power is judged by the fields that were measured at its frequency. */
export function withFieldSources(entries: readonly RadioEntry[]): readonly RadioEntry[] {
  if (!entries.some(fieldsIn)) return entries;
  const isCoil = ({ evaluated, frequency }: RadioEntry): boolean =>
    !evaluated && frequency.highMhz <= FIELDS_UP_TO_MHZ;
  const changed = new Map<RadioEntry, RadioEntry>();
  for (const group of byFrequency(entries.filter((entry) => fieldsIn(entry) ?? isCoil(entry)))) {
    // Different names tell sources apart. One name stands for them all.
    const onlyOne = (key: 'band' | 'transmitter'): string | undefined => {
      const [name, other] = new Set(group.flatMap((entry) => entry[key] ?? []));
      return other ? undefined : name;
    };
    const band = onlyOne('band');
    const transmitter = onlyOne('transmitter');
    const unnamed = nameOf(spanOf(group.map(({ frequency }) => frequency)));
    const namesOf = (entry: RadioEntry): Pick<RadioEntry, 'band' | 'transmitter'> => ({
      band: entry.band ?? band ?? unnamed,
      transmitter: entry.transmitter ?? transmitter,
    });
    for (const source of groupBy(group, (entry) => JSON.stringify(namesOf(entry)))) {
      const measured = source.flatMap((entry) => fieldsIn(entry) ?? []);
      const evaluated = { fields: highestFields(measured) };
      // Two coils at one frequency may not both have been on when it was measured.
      const coils = new Set(source.filter(isCoil).map(({ mode, type }) => `${mode} ${type}`));
      for (const entry of measured.length > 0 ? source : [])
        if (entry.evaluated ?? coils.size === 1)
          changed.set(entry, { ...entry, ...namesOf(entry), evaluated: entry.evaluated ?? evaluated });
    }
  }
  return entries.map((entry) => changed.get(entry) ?? entry);
}
