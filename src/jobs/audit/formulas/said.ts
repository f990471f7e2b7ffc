/** What the sheet says that an argument is, followed through any conversion on its way to the call. */
import { nameOf } from '../../../functions';
import { findUnit, isLogarithmic, type Unit, UNITS } from '../../../input/unit';
import type { Role } from '../../../input/vocabulary/kinds';
import { cornerOf, heightOf, widthOf } from '../../../sheet/address';
import {
  childrenOf,
  argumentsOf,
  declarationOf,
  isCall,
  isOurCall,
  type Node,
} from '../../../sheet/formula/parse';
import type { Range } from '../../../sheet/formula/references';
import { cellAt } from '../../../sheet/sheet';
import { type CallAt, type Passed, rangeName } from './call';
import type { Label } from './labels';

/** A label, with what bears it. */
export interface Said extends Label {
  readonly subject: string;
  readonly range?: Range;
}

/** An argument, with what is said of the whole of it. */
export interface Labelled extends Passed {
  readonly said: Said | undefined;
}

/** What a call gives, where that can be passed on in error. */
const RESULTS: readonly (readonly [RegExp, Unit, Role?])[] = [
  [/^DBM_TO_MW$|_THRESHOLD_MW$/, UNITS.mW],
  [/^MW_TO_DBM$/, UNITS.dBm],
  [/^EIRP_TO_ERP$/, UNITS.dBm, 'erp'],
  [/^EIRP_TOTAL$|_TO_EIRP$/, UNITS.dBm, 'eirp'],
  [/_DISTANCE$/, UNITS.cm],
  [/^MPE_LIMIT$|_DENSITY$/, UNITS.mWcm2],
  [/^(E_FIELD|FIELD_LIMIT)$/, UNITS.Vm],
  [/_GAIN$/, UNITS.dBi],
];

function resultOf(node: Node): Said | undefined {
  const declaration = isOurCall(node) ? declarationOf(node) : undefined;
  const [, unit, role] = RESULTS.find(([ids]) => ids.test(declaration?.id ?? '')) ?? [];
  return (
    declaration &&
    unit && {
      subject: nameOf(declaration),
      says: `gives ${role ? `an ${role.toUpperCase()} in ` : ''}${unit.symbol}`,
      unit,
      role,
    }
  );
}

/** A conversion changes the unit, but an ERP stays an ERP. */
function throughConversion(node: Node, call: CallAt): Said | undefined {
  const id = isOurCall(node) ? declarationOf(node)?.id : undefined;
  if (!isCall(node) || !id || !/^(CONVERT|MW_TO_DBM|DBM_TO_MW)$/.test(id)) return undefined;
  const [value, , to] = argumentsOf(node);
  const inner = saidOf(value, call);
  const own = resultOf(node);
  if (own)
    return own.unit === UNITS.dBm && inner
      ? { ...inner, unit: own.unit }
      : { ...inner, ...own, role: inner?.role };
  const unit = to?.type === 'Literal' ? findUnit(String(to.value)) : undefined;
  return inner && unit && { ...inner, unit };
}

/** A figure in m that is multiplied by 1000 is in mm. Any other factor is the user's own affair. */
function throughFactor(node: Node, call: CallAt): Said | undefined {
  if (node.type !== 'BinaryExpression' || !/^[*/]$/.test(node.operator)) return undefined;
  const [figure, by] = childrenOf(node);
  if (by?.type !== 'Literal' || typeof by.value !== 'number') return undefined;
  const inner = saidOf(figure, call);
  const from = inner?.unit;
  if (!inner || !from || isLogarithmic(from)) return undefined;
  const scale = node.operator === '*' ? from.scale / by.value : from.scale * by.value;
  const unit = Object.values(UNITS).find(
    (one) =>
      one.dimension === from.dimension && !isLogarithmic(one) && Math.abs(one.scale / scale - 1) < 1e-9,
  );
  return unit && { ...inner, unit, says: `${inner.says} and is brought to ${unit.symbol}` };
}

/** Undefined for a cell that is blank, or has its own unit. */
export function saidOf(node: Node | undefined, call: CallAt): Said | undefined {
  const { references, site, labels } = call;
  const range = node && references.resolve(node, site);
  if (!range) return node && (throughConversion(node, call) ?? throughFactor(node, call) ?? resultOf(node));
  const { sheet, area } = range;
  const value = cellAt(sheet, cornerOf(area))?.value;
  const isBare =
    typeof value === 'number' || (typeof value === 'string' && /^[^\p{L}%"]*\d[^\p{L}%"]*$/u.test(value));
  const label =
    isBare && (widthOf(area) === 1 || heightOf(area) === 1) ? labels.of(sheet, cornerOf(area)) : undefined;
  return label && { ...label, subject: rangeName(range, site), range };
}

export const labelledIn = (call: CallAt): Labelled[] =>
  call.passed.map((passed) => ({ ...passed, said: saidOf(passed.node, call) }));

/** The unit that a figure is in, where that is not the one wanted. */
export function otherUnit({ unit, role, range }: Said, wanted: Unit | undefined): Unit | undefined {
  if (unit === wanted || unit?.dimension !== wanted?.dimension || (unit === UNITS.numeric && role !== 'gain'))
    return undefined;
  const isShownAsPercent = range && cellAt(range.sheet, cornerOf(range.area))?.numberFormat?.includes('%');
  return unit === UNITS.percent && isShownAsPercent ? undefined : unit;
}
