/** What a row's labels say about its technology and its frequency. */
import {
  at,
  type Band,
  band as bandOf,
  InputError,
  type NamedBand,
  showBand,
  type Technology,
} from '../../engine';
import { namedBandsIn, technologiesIn, whichBand, wifiBandsAt } from '../band-name';
import { quote } from '../cell';
import { isFigure } from '../header-row';
import { bandInName, frequencyInName, readBand, spanOf } from '../read-band';
import { UNITS } from '../unit';
import {
  atField,
  faultIn,
  type Field,
  fieldsOf,
  ratesEachRow,
  type Remarks,
  type TableRow,
} from './table-row';

export interface Labels {
  readonly band?: string;
  readonly mode?: string;
  readonly type?: string;
  readonly transmitter?: string;
}

export interface Identity {
  /** Named in so many words. */
  readonly technology?: Technology;
  readonly named: readonly NamedBand[];
  /** Set where any of the labels around the row names a technology. */
  readonly isInWords?: true;
  /** The labels that name those bands, or else that come nearest to it. */
  readonly text: string;
}

const NO_IDENTITY: Identity = { named: [], text: '' };

export const areFarApart = (a: Band, b: Band): boolean =>
  a.lowMhz > 1.25 * b.highMhz || b.lowMhz > 1.25 * a.highMhz;

/** A number, a numeral or a round figure that is a band only once its technology is known. */
const BARE_BAND = /^(\d{1,4}|(band ?)?[ivx]{1,4}|(band ?|b)[1-8])$|^\d(\.\d)? ?g$/i;
/** "B12" or "5G n77". */
const looksCellular = (label: string): boolean => /^[\w -]{0,7}[bn](and)? ?\d/i.test(label);

/** Labels are read together, from the narrowest outwards, until one names a technology: "Band 4" is not the same under Wi-Fi. */
function identify(
  { band = '', mode = '', type = '', transmitter = '' }: Labels,
  around: readonly string[],
): Identity {
  const labels = [mode, band, type, transmitter, ...around];
  const technologies = labels.map(technologiesIn);
  const [ofMode = [], ofBand = []] = technologies;
  const widest = technologies.findIndex(({ length }) => length > 0);
  if (widest < 0) {
    // Under Mode, "n20" and "n40" are widths of 802.11n.
    const text = [band, type, /^n ?[248]0\b/i.test(mode) ? '' : mode].find(
      (label) => looksCellular(label) && namedBandsIn(label).length > 0,
    );
    return text ? { named: namedBandsIn(text), text } : NO_IDENTITY;
  }
  const parts = [mode, /^(\d+|[ivx]+)$/i.test(band) ? `Band ${band}` : band, ...labels.slice(2, widest + 1)];
  const text = parts.filter(Boolean).reverse().join(' | ');
  const technology = technologies.slice(0, -around.length).find(({ length }) => length === 1)?.[0];
  const byBand = ofBand.length > 0 && ofMode.every((one) => ofBand.includes(one)) ? namedBandsIn(band) : [];
  if (byBand.length > 0) return { technology, named: byBand, text: band, isInWords: true };
  const named = namedBandsIn(text);
  // A Band of just "LTE" leaves it to the Type, or to a name under Frequency.
  const byType = named.length === 0 ? namedBandsIn(type).filter((one) => one.technology === technology) : [];
  return {
    technology,
    isInWords: true,
    ...(byType.length > 0 ? { named: byType, text: type } : { named, text }),
  };
}

const differBeyondMode = (a: Labels, b: Labels): boolean =>
  a.band !== b.band || a.type !== b.type || a.transmitter !== b.transmitter;

/** Identifies the rows of one table, whose labels mostly repeat. A bare band goes on in the technology of the row above. */
export function identifier(): (
  row: TableRow,
  labels: Labels,
  above?: Labels & { technology?: Technology },
) => Identity {
  const identities = new Map<string, Identity>();
  const remembered = (labels: Labels, header: string, carried: string): Identity => {
    const key = `${header}|${carried}|${labels.band}|${labels.type}|${labels.transmitter}|${labels.mode}`;
    const identity = identities.get(key) ?? identify(labels, [header, carried]);
    identities.set(key, identity);
    return identity;
  };
  let last: { labels: Labels; header: string; carried: string; shared: Identity } | undefined;
  return (row, labels, above) => {
    const { band = '', mode = '', type, transmitter } = labels;
    const header = row.columns.band?.[0]?.text ?? '';
    const technology = above?.technology && BARE_BAND.test(band) ? above.technology : undefined;
    const transmitterAbove = above?.transmitter ?? '';
    const carried =
      technology && technologiesIn(transmitterAbove)[0] === technology
        ? transmitterAbove
        : (technology ?? '');
    // Most modes say nothing of the band, and without them their rows share an answer.
    if (last?.header !== header || last.carried !== carried || differBeyondMode(last.labels, labels))
      last = { labels, header, carried, shared: remembered({ band, type, transmitter }, header, carried) };
    const { shared } = last;
    const saysMore = shared.isInWords || looksCellular(mode) || technologiesIn(mode).length > 0;
    return saysMore ? remembered(labels, header, carried) : shared;
  };
}

/** At 2.4 GHz, labs often give no more than the modulation. */
export function technologyOfModulation(mode: string | undefined, { lowMhz }: Band): Technology | undefined {
  if (!mode || lowMhz < 2400 || lowMhz > 2500) return undefined;
  if (/gfsk|8.?dpsk|4.?dqpsk/i.test(mode)) return 'Bluetooth';
  return /15\.4|o-?qpsk/i.test(mode) ? 'Zigbee' : undefined;
}

/**
 * A round figure such as "5.8 GHz" stands for a band. Limits rise with frequency, but thresholds near the body fall, so
 * the figure is widened to the top of that band.
 */
export function toTopOfBand(round: Band): Band {
  const top = wifiBandsAt(round.highMhz / 1000).at(-1)?.range.highMhz ?? 0;
  const topMhz = { 900: 928, 2400: 2483.5, 2450: 2450 }[round.highMhz] ?? top;
  return bandOf(round.lowMhz, Math.max(round.highMhz, topMhz));
}

/** "CH1 (2412)" or "Low: 2402". */
const AFTER_CHANNEL =
  /^\s*(?:(?:ch\w*\.? ?)?\d{1,3} ?\(|ch\w*\.? ?\d+ ?[:/]|(?:low|mid|high)\w* ?[(:]?) ?(\d{3,}[\d.]*(?: ?mhz)?)\)?\s*$/i;
/** In GHz, the bands of the technologies that we know by name. None has a channel at so few MHz. */
const isUsualGhz = (value: number): boolean =>
  (value >= 0.6 && value <= 7.125) || (value >= 57 && value <= 71);

function namesGhzRadio({ values }: TableRow): boolean {
  const names = values.filter((value) => typeof value === 'string');
  return (
    names.some((name) => technologiesIn(name).some((one) => one !== 'NFC') || /\d ?ghz/i.test(name)) &&
    !names.some((name) => /nfc|rfid/i.test(name))
  );
}

const isGhzUnderMhz = ({ row, column, value }: Field): boolean =>
  typeof value === 'number' && isUsualGhz(value) && column.unit === UNITS.MHz && namesGhzRadio(row);

/** The frequency in a row's own cells: its Frequency columns, or a Band whose header gives the unit. */
export function ownFrequency(row: TableRow, remarks?: Remarks): Band | undefined {
  const written = fieldsOf(row, 'frequency');
  const fields =
    written.length > 0
      ? written
      : fieldsOf(row, 'band').filter(
          ({ column, value }) => (column.unit || /freq/.test(column.name)) && isFigure(value),
        );
  if (fields.length === 0) return undefined;
  if (fields.some(isGhzUnderMhz))
    remarks?.add('A frequency under MHz was taken as GHz, as the row’s name shows it to be', row.name);
  return spanOf(
    fields.map((field) =>
      atField(field, () => {
        const { column } = field;
        const value =
          typeof field.value === 'string'
            ? (AFTER_CHANNEL.exec(field.value)?.[1] ?? field.value)
            : field.value;
        if (column.unitProblem) throw new InputError(column.unitProblem);
        const typed = readBand(value, isGhzUnderMhz(field) ? UNITS.GHz : column.unit);
        const isInGhz =
          column.unit === UNITS.GHz ||
          isGhzUnderMhz(field) ||
          (typeof value === 'string' && /^[\d.]+ ?g/i.test(value));
        return isInGhz && typed.lowMhz === typed.highMhz && typed.lowMhz > 1000 ? toTopOfBand(typed) : typed;
      }),
    ),
  );
}

function noteNamed(named: readonly NamedBand[], label: string, remarks: Remarks): void {
  const subject = quote(label.replace(/ \| /g, ' '));
  remarks.add('The frequency was taken from the name of the band', subject);
  if (named.some(({ technology }) => technology === 'cellular'))
    remarks.add(
      'A cellular band was taken as its uplink (a base station must type its frequencies)',
      subject,
    );
  if (named.some(({ checked }) => checked === 'one source'))
    remarks.add(
      'UNCONFIRMED: our range for the band has one source, so check it with RF.BAND_RANGE',
      subject,
    );
}

/** A band's name that stands under Frequency. It says as much of the row as it would under Type. */
export function nameUnderFrequency(row: TableRow, remarks: Remarks): string | undefined {
  const value = row.values[row.columns.frequency?.[0]?.index ?? -1];
  if (typeof value !== 'string' || isFigure(value)) return undefined;
  const named = namedBandsIn(value);
  if (named.length > 0 && !/[km]hz/i.test(value)) noteNamed(named, value, remarks);
  return named.length > 0 ? value.trim() : undefined;
}

const USUAL_BANDS: Partial<Record<Technology, { range: Band; lowestMhz?: number }>> = {
  'Wi-Fi': { range: bandOf(2400, 7125) },
  LoRa: { range: bandOf(863, 928), lowestMhz: 433 },
};

/** A finished report may name a technology and no band. In a table that is being typed, that is asked for. */
export const usualBands = (
  row: TableRow,
  { technology, named }: Identity,
): (typeof USUAL_BANDS)[Technology] =>
  technology && named.length === 0 && !row.columns.frequency && ratesEachRow(row)
    ? USUAL_BANDS[technology]
    : undefined;

/** For a row with no frequency of its own. `above` is that of the row above, in the same band. */
export function impliedFrequency(
  row: TableRow,
  labels: Labels,
  identity: Identity,
  above: Band | undefined,
  remarks: Remarks,
): Band {
  const { band, mode, type } = labels;
  const isNamed = identity.named.length > 0;
  const byName = isNamed ? at(row.name, () => bandInName(identity.text)) : undefined;
  const isBandItself = isNamed && (identity.text === band || namedBandsIn(band ?? '').length > 0);
  const isMisread =
    band !== undefined && namedBandsIn(band).length > 0 && identity.technology !== undefined && !isNamed;
  const written =
    band === undefined || isBandItself || isMisread ? undefined : at(row.name, () => bandInName(band));
  if (written) {
    noteNamed([], band ?? '', remarks);
    return byName && !areFarApart(byName, written)
      ? bandOf(written.lowMhz, Math.max(written.highMhz, byName.highMhz))
      : toTopOfBand(written);
  }
  const title = row.columns.frequency ? undefined : row.title?.frequency;
  if (byName && (isBandItself || !title || areFarApart(byName, title))) {
    noteNamed(identity.named, identity.text, remarks);
    return byName;
  }
  if (above && !row.columns.frequency) return above;
  if (title) {
    remarks.add('The frequency was taken from the title', row.name);
    return title;
  }
  const inLabel = [mode, type]
    .map((label) => (label && technologiesIn(label).length > 0 ? frequencyInName(label) : undefined))
    .find(Boolean);
  if (inLabel) {
    noteNamed([], mode ?? type ?? '', remarks);
    return toTopOfBand(inLabel);
  }
  const usual = usualBands(row, identity);
  if (usual) {
    remarks.add(`With no band named, the usual ones were taken, ${showBand(usual.range)}`, row.name);
    return usual.range;
  }
  const column = row.columns.frequency?.[0] ?? row.columns.band?.[0];
  const question = whichBand(identity.text || (band ?? mode ?? type ?? ''));
  throw faultIn(
    row,
    column,
    `the row has no frequency. ${question ?? 'Give one, or a Band such as "2.4 GHz" or "LTE Band 12".'}`,
  );
}

/** Labs give a band by its edges or by its channels' centres. */
const EDGE_SLACK = 1.01;

/** The named bands, if a typed frequency is in them. It stands even where it is not, and is noted. */
export function bandsHolding(
  row: TableRow,
  typed: Band,
  { named }: Identity,
  remarks: Remarks,
): readonly NamedBand[] {
  const holds =
    named.some(({ range }) => typed.lowMhz * EDGE_SLACK >= range.lowMhz) &&
    named.some(({ range }) => typed.highMhz <= range.highMhz * EDGE_SLACK);
  if (holds || named.length === 0) return named;
  remarks.add('A typed frequency is outside its row’s named band, and was used as typed', () => {
    const names = named.map(({ name }) => name.replace(/^B(?=\d)/, 'Band ')).join('/');
    return `${row.name} (${showBand(typed)}, but ${names} is ${showBand(spanOf(named.map(({ range }) => range)))})`;
  });
  return NO_IDENTITY.named;
}
