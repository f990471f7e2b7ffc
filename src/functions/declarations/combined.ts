import { at, combinedDistanceCm, combinedRatio, InputError, type Source } from '../../engine';
import { type CellValue, isBlank, type Matrix } from '../../input/cell';
import { EIRP, LIMIT } from '../../input/quantities';
import { readQuantity } from '../../input/read-quantity';
import { list, readList } from '../argument';
import { cellFunction, type Declaration } from '../declaration';
import { type Formula, isValidList, linear, type PlainContext, type PlainList, sumOver } from '../plain';
import { FAR_FIELD_RULE, radiusOf, reflected, sphere } from '../routes/density';
import { type Shape, shapeOf } from '../run';
import { distance, reflection } from './arguments';

const eirps = list('eirps', EIRP, 'The EIRP of each source in dBm. A blank cell can read as 0 dBm.');
const limits = list(
  'limits',
  LIMIT,
  'The limit for each source in mW/cm², in the same order, or one limit for all.',
);

const remarks =
  'EIRPs and limits pair by position. A pair that is blank on both sides is skipped; a half-blank pair, or any bad cell, fails the whole sum.';

const mayBeBlank = (cell: CellValue): boolean => cell === 0 || isBlank(cell);
const isLine = ({ rows, columns }: Shape): boolean => rows === 1 || columns === 1;

function readSources(eirpCells: Matrix, limitCells: Matrix): Source[] {
  const [eirpList, limitList] = [eirpCells.flat(), limitCells.flat()];
  if (limitList.length === 1) {
    const limitMwCm2 = at(limits.name, () => readQuantity(limitList[0] ?? null, LIMIT));
    return readList(eirps, eirpCells).map((eirpDbm) => ({ eirpDbm, limitMwCm2 }));
  }
  const [a, b] = [shapeOf(eirpCells), shapeOf(limitCells)];
  if (eirpList.length !== limitList.length || (a.rows !== b.rows && !(isLine(a) && isLine(b)))) {
    throw new InputError(
      `limits: its ${b.rows} × ${b.columns} cells do not pair with the ${a.rows} × ${a.columns} of eirps. Give one limit for each, or one for all.`,
    );
  }
  const sources = eirpList.flatMap((eirp, index) => {
    const limit = limitList[index] ?? null;
    if (mayBeBlank(eirp) && mayBeBlank(limit)) return [];
    return {
      eirpDbm: at(`eirps, value ${index + 1}`, () => readQuantity(eirp, EIRP)),
      limitMwCm2: at(`limits, value ${index + 1}`, () => readQuantity(limit, LIMIT)),
    };
  });
  if (sources.length === 0) throw new InputError('eirps: every pair of EIRP and limit is blank.');
  return sources;
}

/** Σ EIRP ÷ limit, under the same rules for blanks as `readSources`. */
function plainArea(eirpRanges: PlainList, limitRanges: PlainList, { require }: PlainContext): Formula {
  const [eirp] = eirpRanges;
  const [limit] = limitRanges;
  if (limit.rows * limit.columns === 1) {
    [...isValidList(eirpRanges), ...isValidList(limitRanges)].forEach(require);
    return `${sumOver(eirpRanges, linear)}/${limit.values}`;
  }
  const turned = (array: Formula): Formula => (eirp.rows === limit.rows ? array : `TRANSPOSE(${array})`);
  const limits = turned(limit.values);
  const hasLimit = `(${turned(limit.values)}<>0)`;
  require(
    `SUMPRODUCT(${hasLimit}*(1-${eirp.valid}*${turned(limit.valid)})+(1-${hasLimit})*(${eirp.values}<>0))=0`,
  );
  require(`SUMPRODUCT(1*${hasLimit})>0`);
  return `SUMPRODUCT(${hasLimit}*${linear(eirp.values)}/(${limits}+(${limits}=0)))`;
}

export const COMBINED_FUNCTIONS: readonly Declaration[] = [
  cellFunction({
    id: 'COMBINED_RATIO',
    description: 'The sum of density ÷ limit for sources that transmit together. At or below 1 complies.',
    args: [eirps, distance, limits, reflection],
    equation: 'ratio = Σ (S / limit)',
    remarks,
    rules: [FAR_FIELD_RULE],
    example: { args: [[[36], [33.5]], 25, 1], result: '0.7919' },
    compute: (eirps, distanceCm, limits, reflection) =>
      combinedRatio(readSources(eirps, limits), distanceCm, reflection),
    plain: ([eirps, distance, limits, reflection], context) =>
      `${reflected(reflection, plainArea(eirps, limits, context))}/${sphere(distance)}`,
  }),
  cellFunction({
    id: 'COMBINED_DISTANCE',
    description: 'The distance, in cm, at which sources that transmit together just comply.',
    args: [eirps, limits, reflection],
    equation: 'distance = √(reflection · Σ (EIRP / limit) / 4π), with EIRP in mW',
    remarks,
    rules: [FAR_FIELD_RULE],
    example: { args: [[[36], [33.5]], 1], result: '22.248' },
    compute: (eirps, limits, reflection) => combinedDistanceCm(readSources(eirps, limits), reflection),
    plain: ([eirps, limits, reflection], context) =>
      radiusOf(reflected(reflection, plainArea(eirps, limits, context))),
  }),
];
