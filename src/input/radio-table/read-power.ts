/** The columns of a row that decide how much it radiates. */
import { erpToEirpDbm, highest, type InputError, lowest, sum, toDb } from '../../engine';
import { isBlank, quote } from '../cell';
import { chainOf, includesLoss, isPerAntenna, isPerRadio, isTimeAveraged, isTotal } from '../header-meaning';
import { DUTY, EIRP, ERP, GAIN, LOSS, type Quantity, RADIOS } from '../quantities';
import { GSM_SLOTS } from '../read-quantity';
import { UNITS } from '../unit';
import type { Role } from '../vocabulary/kinds';
import { beamformingGainDb } from './beamforming';
import { readFields } from './read-fields';
import { readLevel } from './spectral';
import { averagedDbm, type Level, ROUNDING_DB, strongest } from './strongest';
import { faultIn, type Field, fieldsOf, readField, type Remarks, type TableRow } from './table-row';
import { levelOf, powersAndTolerance } from './tune-up';

/** Either `powerDbm` with `gainDbi`, or `totalEirpDbm`. An evaluated row may have neither, and some routes need no gain. */
export interface RowPower {
  readonly radios?: number;
  readonly powerDbm?: number;
  /** Beside `totalEirpDbm` and no power, it gives the conducted power. */
  readonly gainDbi?: number;
  readonly chains?: number;
  /** Nothing in the headers says how many chains the power is for. */
  readonly lacksChains?: boolean;
  /** The part of `gainDbi` that is added to the antenna's own. */
  readonly addedGainDb?: number;
  readonly lossDb?: number;
  /** For the row's count of radios. */
  readonly totalEirpDbm?: number;
  /** Beside `totalEirpDbm`: the conducted power of one radio, with its chains. Some exemptions compare it. */
  readonly statedPowerDbm?: number;
  readonly toleranceDb?: number;
  readonly capDbm?: number;
  readonly duty?: number;
}

const worstValue = (values: readonly number[], quantity: Quantity): number | undefined =>
  values.length === 0 ? undefined : (quantity.worse === 'higher' ? highest : lowest)(values);

export const readWorst = (row: TableRow, role: Role, quantity: Quantity): number | undefined =>
  row.columns[role] &&
  worstValue(
    fieldsOf(row, role).map((field) => readField(field, quantity)),
    quantity,
  );

/** Some forms ask for a loss as a negative number. */
const readLoss = (field: Field): number =>
  readField(
    /negative/.test(field.column.name) && typeof field.value === 'number'
      ? { ...field, value: Math.abs(field.value) }
      : field,
    LOSS,
  );

function readDuty(field: Field): number {
  const { value } = field;
  if (field.column.isSlots)
    return readField({ ...field, value: Number(value) / GSM_SLOTS }, DUTY, UNITS.fraction);
  if (typeof value === 'string' && /^\s*(continuous|cw)\s*$/i.test(value)) return 1;
  const bare =
    typeof value === 'string' && /^[\d\s.,]+$/.test(value)
      ? readField(field, { ...DUTY, bounds: [] }, UNITS.fraction)
      : value;
  return readField(field, DUTY, typeof bare === 'number' && bare > 1 ? UNITS.percent : UNITS.fraction);
}

function readRowDuty(row: TableRow, remarks: Remarks): number | undefined {
  const fields = fieldsOf(row, 'duty');
  if (
    fields.some(
      ({ value, column }) => typeof value === 'number' && value < 1 && column.unit === UNITS.percent,
    )
  ) {
    remarks.add('A duty below 1 is read as a fraction (0.5 is 50 %), even under "%"', row.name);
  }
  return worstValue(fields.map(readDuty), DUTY);
}

/** "2+" under Radios: the least count of radios to which the row applies. */
export const openEndedRadios = (row: TableRow): number | undefined => {
  const value = fieldsOf(row, 'radios')[0]?.value;
  const least = typeof value === 'string' ? /^\s*(\d+) ?\+\s*$/.exec(value)?.[1] : undefined;
  return least === undefined ? undefined : Number(least);
};

function readRadios(row: TableRow, hasPower: boolean): number | undefined {
  const least = openEndedRadios(row);
  const field = fieldsOf(row, 'radios')[0];
  if (least === undefined || !field) return readWorst(row, 'radios', RADIOS);
  if (hasPower)
    throw faultIn(
      row,
      field.column,
      `${quote(field.value)} leaves the count open. Give the most radios that can run at this power.`,
    );
  return readField({ ...field, value: least }, RADIOS);
}

const extraGainDb = (row: TableRow): number =>
  sum(fieldsOf(row, 'arrayGain').map((field) => readField(field, GAIN)));

/** The row by its power and gain, or undefined if it has no gain and needs one. */
function conducted(
  row: TableRow,
  power: Level,
  remarks: Remarks,
  mayLackGain: boolean,
): (RowPower & { powerDbm: number }) | undefined {
  const gains = fieldsOf(row, 'gain').map((field) => ({ field, dbi: readField(field, GAIN) }));
  const topDbi = highest(gains.map(({ dbi }) => dbi));
  const top = gains.find(({ dbi }) => dbi === topDbi);
  if (!top && !mayLackGain) return undefined;
  const note = (applies: boolean, remark: string): void => void (applies && remarks.add(remark, row.name));
  const given = readWorst(row, 'chains', RADIOS);
  const chains = isTotal(power.header) ? undefined : given;
  note(power.mayBeBlank, 'A bare 0, which may be a blank, was taken as a power of 0 dBm');
  note(chains !== given, 'The power is a total, so Chains was not applied to it');
  if (!top && !row.listedGains) return { powerDbm: power.dbm, chains };
  const losses = fieldsOf(row, 'loss').map(readLoss);
  const isNet =
    losses.length > 0 &&
    (includesLoss(power.header) || (top !== undefined && includesLoss(top.field.column)));
  note(top?.field.value === 0, 'A bare 0, which may be a blank, was taken as a gain of 0 dBi');
  note(
    gains.some(({ dbi }) => topDbi - dbi > ROUNDING_DB),
    'Of several gains, the highest was used and none were added',
  );
  note(losses.length > 1, 'Of several losses, only the lowest was counted');
  note(isNet, 'The power or the gain already allows for the loss, so Loss was not applied again');
  const beamsDb = beamformingGainDb(row);
  note(
    beamsDb > 0,
    'The array gain of beamforming was added, by KDB 662911 (if the gain already holds it, head it "Directional gain")',
  );
  const addedGainDb = beamsDb + extraGainDb(row);
  return {
    powerDbm: power.dbm,
    gainDbi: top && top.dbi + addedGainDb,
    addedGainDb: addedGainDb || undefined,
    chains,
    lossDb: isNet ? undefined : worstValue(losses, LOSS),
  };
}

/** The row's EIRP and ERP columns, each as the EIRP of all its radios. */
function statedLevels(row: TableRow, radios = 1): Level[] {
  const isCounted = row.columns.chains?.some(({ by }) => by === 'answer') && !row.columns.power;
  const total = (field: Field, dbm: number): Level => {
    const antennas =
      isPerAntenna(field.column) || isCounted ? (readWorst(row, 'chains', RADIOS) ?? 1) : undefined;
    return levelOf(
      field,
      dbm + toDb(antennas !== undefined || isPerRadio(field.column) ? (antennas ?? 1) * radios : 1),
    );
  };
  return [
    ...fieldsOf(row, 'eirp').map((field) => total(field, readLevel(field, EIRP))),
    ...fieldsOf(row, 'erp').map((field) => total(field, erpToEirpDbm(readLevel(field, ERP)))),
  ];
}

/** The lower the gain, the more power it takes to give an EIRP. */
function lowestGainDbi(row: TableRow): number | undefined {
  const gains = fieldsOf(row, 'gain').filter(({ value }) => value !== 0 || !row.zeroMayBeBlank);
  return gains.length > 0 ? lowest(gains.map((field) => readField(field, GAIN))) : undefined;
}

/** Of one radio, before its tolerance: as the table states it beside an EIRP, or else that EIRP less the gain. */
export const powerBesideEirpDbm = ({
  statedPowerDbm,
  totalEirpDbm,
  gainDbi,
  radios = 1,
}: RowPower): number | undefined =>
  statedPowerDbm ??
  (totalEirpDbm === undefined || gainDbi === undefined ? undefined : totalEirpDbm - toDb(radios) - gainDbi);

function missingFigure(row: TableRow, role: 'power' | 'gain'): InputError {
  const { [role]: own, eirp, erp, field, magneticField } = row.columns;
  const [column] = own ?? eirp ?? erp ?? field ?? magneticField ?? [];
  const orField = (field ?? magneticField) ? ', or a field above 0' : '';
  return faultIn(row, column, `it is blank. Each row needs a Power and a Gain, or an EIRP${orField}.`);
}

/** A blank under Gain is more likely forgotten than needless, and a Cap cannot be applied without one. */
const leavesOutGain = (row: TableRow): boolean =>
  fieldsOf(row, 'cap').length === 0 && !row.columns.gain?.some(({ index }) => isBlank(row.values[index]));

const spansAntennas = (levels: readonly Level[]): boolean =>
  levels.length > 1 && new Set(levels.flatMap(({ header }) => chainOf(header) ?? [])).size > 1;

export function readPower(row: TableRow, remarks: Remarks, isEvaluated: boolean): RowPower {
  const fields = readFields(row);
  if (fields && !fields.hasPower && fields.measured) return {};
  // A field strength stands on a row with no power, so a 0 there is a blank.
  const { powers, toleranceDb } = powersAndTolerance(row, remarks, fields?.eirps !== undefined);
  const radios = readRadios(row, powers.length > 0);
  const duty = readRowDuty(row, remarks);
  const dutyDb = toDb(duty ?? 1);
  const power = strongest(powers, dutyDb, row, remarks);
  const stated = strongest(fields?.eirps ?? statedLevels(row, radios), dutyDb, row, remarks);
  const finish = (figures: RowPower, { header }: Level): RowPower => {
    const isAveraged = dutyDb < 0 && isTimeAveraged(header);
    if (isAveraged)
      remarks.add('The power is already time-averaged, so Duty was not applied again', row.name);
    const { powerDbm, gainDbi, addedGainDb, chains, lossDb, totalEirpDbm, statedPowerDbm } = figures;
    const capDbm = readWorst(row, 'cap', EIRP);
    const mayBeOneChain =
      powerDbm === undefined ? isPerAntenna(header) : !isTotal(header) && !spansAntennas(powers);
    return {
      radios,
      powerDbm,
      gainDbi,
      addedGainDb,
      chains,
      lacksChains: mayBeOneChain && !row.columns.chains,
      lossDb,
      totalEirpDbm,
      statedPowerDbm,
      toleranceDb,
      capDbm,
      duty: isAveraged ? undefined : duty,
    };
  };

  if (isEvaluated && [power, stated].every((level) => !level || (level.mayBeBlank && row.zeroMayBeBlank)))
    return { radios };
  const own =
    power &&
    conducted(
      row,
      power,
      remarks,
      !stated && (isEvaluated || row.listedGains !== undefined || leavesOutGain(row)),
    );
  if (power && own) {
    const dbm =
      own.powerDbm +
      (toleranceDb ?? 0) +
      (own.gainDbi ?? 0) -
      (own.lossDb ?? 0) +
      toDb((own.chains ?? 1) * (radios ?? 1));
    if (
      !stated ||
      averagedDbm(stated, dutyDb) <= averagedDbm({ header: power.header, dbm }, dutyDb) + ROUNDING_DB
    )
      return finish(own, power);
    remarks.add('The stated EIRP is above power plus gain, and was used instead', row.name);
  }
  if (!stated || (stated.mayBeBlank && power?.mayBeBlank === false && !own))
    throw missingFigure(row, power ? 'gain' : 'power');
  if (stated.mayBeBlank)
    remarks.add('A bare 0, which may be a blank, was taken as a radiated power of 0 dBm', row.name);
  if (
    fieldsOf(row, 'loss').length > 0 ||
    (fieldsOf(row, 'chains').some(({ column }) => !column.by) && !isPerAntenna(stated.header))
  ) {
    remarks.add('An EIRP is a total, so Chains and Loss were not applied to it', row.name);
  }
  // The duty will be applied to the power as it is to the EIRP, so the power is put on the same footing.
  const chainsDb = power && !isTotal(power.header) ? toDb(readWorst(row, 'chains', RADIOS) ?? 1) : 0;
  const statedPowerDbm =
    power && !(power.mayBeBlank && row.zeroMayBeBlank)
      ? averagedDbm(power, dutyDb) - averagedDbm({ header: stated.header, dbm: 0 }, dutyDb) + chainsDb
      : undefined;
  // With no power to add it to, an added gain follows the radiated power.
  const addedDb = own ? 0 : extraGainDb(row);
  const gainDbi = statedPowerDbm === undefined ? lowestGainDbi(row) : undefined;
  return finish({ totalEirpDbm: stated.dbm + Math.max(addedDb, 0), statedPowerDbm, gainDbi }, stated);
}
