/** Which rows of a lab's sheet take turns, or add, where no column says so and the sheet shows it. */
import { groupBy, type NonEmpty, showBand } from '../../engine';
import type { Account } from '../../input/account/account';
import { doubtAbout, isFree, namesInBands, type Numbered } from '../../input/account/alternatives';
import type { Aside } from '../../input/account/asides';
import { listOf, quote } from '../../input/cell';
import type { Context } from '../../input/radio-table';
import type { RadioEntry } from '../../input/radio-table/read-entries';
import { ratesEachRow } from '../../input/radio-table/table-row';
import { spanOf } from '../../input/read-band';
import { says } from '../../input/vocabulary/words';

/** The channels of one band lie within this factor of its lowest, and the parts of the 5 GHz band within that. */
const SPREAD = { band: 1.05, parts: 1.15 };

function byFrequency(rows: readonly Numbered[], spread: number): NonEmpty<Numbered>[] {
  const groups: [Numbered, ...Numbered[]][] = [];
  for (const row of [...rows].sort((a, b) => a.entry.frequency.lowMhz - b.entry.frequency.lowMhz)) {
    const last = groups.at(-1);
    if (last && row.entry.frequency.lowMhz <= spread * last[0].entry.frequency.lowMhz) last.push(row);
    else groups.push([row]);
  }
  return groups;
}

function change(some: readonly Numbered[], changed: Partial<RadioEntry>): void {
  for (const row of some) row.entry = { ...row.entry, ...changed };
}

const namesBand = ({ band, type, mode }: RadioEntry): boolean => /\d/.test(`${band} ${type} ${mode}`);

/** A modem sends on one band at a time, as a rule. A report that adds up none of them takes it so. */
function cellularTurns(free: readonly Numbered[], account: Account): void {
  const cellular = free.filter(
    ({ entry, row }) => entry.technology === 'cellular' && namesBand(entry) && ratesEachRow(row),
  );
  if (groupBy(cellular, (row) => row.entry.band ?? row).length < 2) return;
  change(cellular, { exclusiveGroup: 'cellular' });
  account.ask({
    ...doubtAbout(
      cellular,
      'the cellular bands were taken to transmit one at a time. Can any of them transmit at once?',
      () => ({ exclusiveGroup: undefined }),
    ),
    how: 'Give the bands that take turns one name in an Exclusive group column, or each its own Transmitter.',
  });
}

/** Rows with no Band that are the channels and modes of one radio are given one. Returns those that may be, but were left to add. */
function channelTurns(kin: NonEmpty<Numbered>, hasTotal: boolean, { account, remarks }: Context): Numbered[] {
  const {
    entry: { technology, mode, type },
    row,
    name,
  } = kin[0];
  const isReport = ratesEachRow(row);
  const hasChannels = row.columns.ignored?.some((column) => says(column.name, 'channel')) ?? false;
  return byFrequency(kin, isReport && technology ? SPREAD.parts : SPREAD.band).flatMap((some) => {
    const differ =
      new Set(some.map(({ entry }) => `${entry.mode} ${entry.type} ${entry.frequency.lowMhz}`)).size > 1;
    const areModes = name === '' && some.every(({ entry }) => (entry.mode?.length ?? 0) > 2);
    const isKnown = hasChannels || technology !== undefined || areModes;
    if (!differ || (!isKnown && hasTotal)) return some;

    const band =
      `${technology ?? (name && (type ?? mode)) ?? ''} ${showBand(spanOf(some.map(({ entry }) => entry.frequency)))}`.trim();
    change(some, { band });
    remarks.add(
      'Taken as the channels and modes of one radio, which take turns (if not, give each its own Transmitter)',
      quote(band),
    );
    const parts = isKnown ? byFrequency(some, SPREAD.band) : some.map((one) => [one] as const);
    const partOf = new Map(parts.flatMap((part) => part.map((one) => [one, part[0].entry.name] as const)));
    if (parts.length > 1)
      account.ask(
        doubtAbout(
          some,
          'the rows were taken as channels of one radio. Can any of them transmit at once?',
          (one) => ({ transmitter: partOf.get(one) }),
        ),
      );
    return [];
  });
}

const saysTogether = ({ words, answer }: Aside): boolean =>
  says(words, 'together') && !says(words, 'not') && !answer.role;

/** Different names in one band add where a sentence says that they transmit together. */
function statedTogether(all: readonly Numbered[], { asides, remarks }: Context): void {
  const bands = namesInBands(all);
  for (const radios of bands.filter(({ length }) => length > 1)) {
    const namesThem = (words: string): boolean =>
      radios.every(([first]) => first.name !== '' && words.includes(first.name.toLowerCase()));
    const said = asides.find(
      (aside) => saysTogether(aside) && (bands.length === 1 || namesThem(aside.words)),
    );
    if (!said) continue;
    const modes = radios.map(([first]) => first.entry.mode);
    const labels = radios.map(
      ([first], index) => (new Set(modes).size === radios.length && modes[index]) || first.name || 'other',
    );
    radios.forEach((some, index) => change(some, { transmitter: labels[index] }));
    remarks.add(`Added, since the sheet says ${quote(said.text)}`, listOf(labels.map(quote)));
  }
}

/** "11a" is Wi-Fi too, though it is too short a name to give a frequency. */
const familyOf = ({ technology, mode = '' }: RadioEntry): string | undefined =>
  technology ?? (/^11[abgn]/i.test(mode) ? 'Wi-Fi' : undefined);

/** Rows of no known technology are one radio's only if their tables have the same columns. */
const kinOf = ({ entry, name, row }: Numbered): string =>
  `${familyOf(entry) ?? row.table.columns.map(({ role }) => role)} ${name}`;

export function takeTurns(all: readonly Numbered[], hasTotal: boolean, context: Context): void {
  if (all.length < 2) return;
  statedTogether(all, context);
  // One power, stated once for a table of frequencies, is one radio.
  change(
    all.filter((one) => isFree(one) && one.row.columns.power?.every(({ isLent }) => isLent)),
    { exclusiveGroup: 'one radio' },
  );
  if (!hasTotal) cellularTurns(all.filter(isFree), context.account);
  const unbanded = all.filter(
    (one) => isFree(one) && one.entry.band === undefined && one.entry.technology !== 'cellular',
  );
  const left = groupBy(unbanded, kinOf).flatMap((kin) => channelTurns(kin, hasTotal, context));
  const added = byFrequency(left, SPREAD.band).find(
    (some) => some.length > 1 && new Set(some.map(({ entry }) => entry.technology)).size === 1,
  );
  if (added)
    context.account.ask({
      ...doubtAbout(added, 'with no Band, the rows near its frequency were added. Do they take turns?'),
      how: 'If so, give them the same name in a Band column. If not, give each its own Transmitter.',
    });
}
