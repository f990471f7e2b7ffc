/** The doubts about whether a row is an implant, which has far fewer exemptions. */
import { band, isInside, MOBILE_DISTANCE_CM } from '../../engine';
import { mayBeMerged } from '../cell';
import type { Spot } from '../grid/grid';
import type { RadioEntry } from '../radio-table/read-entries';
import { saysImplant } from '../radio-table/read-site';
import { fieldsOf } from '../radio-table/table-row';
import { says } from '../vocabulary/words';
import type { Account } from './account';
import type { Numbered } from './alternatives';
import type { Aside } from './asides';
import { WEIGHTS } from './weights';

/** This band is set aside for implants, and for what talks to them. */
const MED_RADIO = band(401, 406);

const isMedical = (text: string): boolean => says(text.toLowerCase(), 'medical');

/** By its band or its name. */
export const mayBeImplant = ({ frequency, band = '', mode = '', transmitter = '' }: RadioEntry): boolean =>
  isInside(frequency, MED_RADIO) || isMedical(`${band} ${mode} ${transmitter}`);

interface Sign {
  readonly spot: Spot;
  readonly text: string;
}

/** What may mean that a row is an implant: a place that we do not know, a blank under one, a title, or its band. */
function signOf(
  { row, entry }: Numbered,
  above: RadioEntry | undefined,
  title: Sign | undefined,
): Sign | undefined {
  const [place] = fieldsOf(row, 'body');
  const column = row.columns.body?.[0];
  if (place) return { spot: row.spotOf(place.column), text: String(place.value) };
  if (column && above?.isImplant && mayBeMerged(row.values[column.index]))
    return { spot: row.spotOf(column), text: column.text };
  const named =
    row.table.columns.find(({ index }) => isMedical(String(row.values[index]))) ??
    row.columns.frequency?.[0] ??
    row.table.columns[0];
  return (
    title ??
    (mayBeImplant(entry) ? { spot: row.spotOf(named), text: String(row.values[named.index]) } : undefined)
  );
}

export function askAboutImplants(all: readonly Numbered[], asides: readonly Aside[], account: Account): void {
  const title = asides.find(
    ({ text, answer, company }) => !answer.role && !company && (saysImplant(text) || isMedical(text)),
  );
  const doubted = new Map<number, Sign>();
  let above: RadioEntry | undefined;
  for (const own of all) {
    if (own.entry.isImplant !== undefined) above = own.entry;
    const sign = own.entry.isImplant === undefined && !own.entry.evaluated && signOf(own, above, title);
    if (sign) doubted.set(own.order, sign);
  }
  const [first] = doubted.values();
  // No implant is 20 cm from its wearer, so there only a title that says so is a doubt.
  const nearerThanCm = title && saysImplant(title.text) ? undefined : MOBILE_DISTANCE_CM;
  if (first)
    account.ask({
      spot: first.spot,
      text: first.text,
      asks: 'is the radio an implant?',
      answers: [],
      how: 'Type "implant", "body", "head" or "limb" in its row, under Body.',
      nearerThanCm,
      worst: (entry, order, { distanceCm }) =>
        doubted.has(order) && (entry.distanceCm ?? distanceCm) < (nearerThanCm ?? Infinity)
          ? { ...entry, isImplant: true }
          : entry,
    });

  const lacksPower = (entry: RadioEntry): boolean =>
    entry.isImplant === true &&
    !entry.evaluated &&
    (entry.powerDbm ?? entry.statedPowerDbm ?? entry.gainDbi) === undefined;
  const radiated = all.find(({ entry }) => lacksPower(entry));
  const column =
    radiated && (radiated.row.columns.eirp ?? radiated.row.columns.erp ?? radiated.row.table.columns)[0];
  if (column)
    account.ask({
      spot: column.spot,
      text: column.text,
      asks: 'what is the implant’s conducted power? The body absorbs most of it.',
      answers: [],
      how: 'Give its Power or its Gain.',
      worst: (entry) => (lacksPower(entry) ? { ...entry, gainDbi: WEIGHTS.implantGainDbi } : entry),
    });
}
