/** Which rows are most likely one radio, and a name for each radio to offer. */
import { groupBy, type NonEmpty } from '../../engine';
import type { RadioEntry, RadioTable } from '../radio-table';
import { keyOf, labelled, picked, technologyNamed } from './pick';
import { MAX_TOGETHER_NAMES, OR } from './read';

/** The shortest name that rows share, where they are one radio: their transmitter, their technology, or their band. */
function radioName(entries: NonEmpty<RadioEntry>): string {
  const { transmitter, technology, band, type, name } = entries[0];
  if (transmitter && !technologyNamed(transmitter)) return transmitter;
  if (!technology) return band ?? type ?? name;
  const word = { cellular: 'LTE', Bluetooth: 'BLE' }[technology as string];
  const says = ({ band = '', mode = '', type = '', transmitter = '' }: RadioEntry): boolean =>
    keyOf([band, mode, type, transmitter].join(' ')).includes(keyOf(word ?? ''));
  return word && entries.every(says) ? word : technology;
}

/** Where one Wi-Fi band ends and the next begins, in MHz. A router may have a radio for each. */
const WIFI_EDGES_MHZ = [2000, 3000, 5400, 5925, 10_000];

/** Rows with one key are most likely one radio. Those that often run at once never share one: two Wi-Fi bands, or LTE and NR. */
function radioKey(entry: RadioEntry): unknown {
  const { transmitter, technology, band = '', mode = '', type = '', frequency, namedBands = [] } = entry;
  const own =
    transmitter && !technologyNamed(transmitter) ? keyOf(transmitter) : (technology ?? (band && keyOf(band)));
  if (technology === 'Wi-Fi')
    return `${own} ${keyOf(band)} ${WIFI_EDGES_MHZ.findIndex((mhz) => frequency.lowMhz < mhz)}`;
  const isNr =
    namedBands.some(({ name }) => /^n\d/.test(name)) ||
    / (nr|5 g) /.test(keyOf(`${transmitter} ${band} ${mode} ${type}`));
  return technology === 'cellular' && isNr ? `${own} NR` : own || entry;
}

/** Whether some of these rows, which were added up, are most likely one radio. */
export const addsOneRadio = (entries: readonly RadioEntry[]): boolean =>
  groupBy(entries, radioKey).some(([first, second]) => first.technology && second);

/** One name for each radio of the table. Joined by "+", they say that all the radios transmit at once, each on one band. */
export function suggestedTogether(table: RadioTable): string[] {
  const radios = groupBy(table.entries, radioKey);
  const asName = (label = ''): string => label.replace(/[+＋&,;\n]|\sand\s/gi, ' ').trim();
  if (radios.length > MAX_TOGETHER_NAMES) return radios.map((own) => asName(radioName(own)));
  const rows = labelled(table);
  return radios.map((own) => {
    const members = new Set(own);
    // A name that picked another radio's rows too would make them alternatives.
    const picksOnlyThem = (name: string): boolean => {
      const found = picked(name, rows, [[name]]);
      return found.length === own.length && found.every(({ entry }) => members.has(entry));
    };
    const either = (labelOf: (entry: RadioEntry) => string | undefined): string =>
      [...new Set(own.map((entry) => asName(labelOf(entry))))].join(' or ');
    const byBands = either(({ band, type }) => band ?? type);
    const names = [
      asName(radioName(own)),
      asName(`${own[0].technology ?? ''} ${own[0].band ?? ''}`),
      ...(byBands.split(OR).length > MAX_TOGETHER_NAMES ? [] : [byBands]),
    ];
    return names.find(picksOnlyThem) ?? either(({ name }) => name);
  });
}
