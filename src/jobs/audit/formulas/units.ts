/** Cells whose labels give another unit, or another quantity, than the argument that they are passed to. */
import { nameOf } from '../../../functions';
import type { Argument } from '../../../functions/argument';
import { readHeader } from '../../../input/header';
import type { Quantity } from '../../../input/quantities';
import { findUnit, isLogarithmic, type Unit, UNITS } from '../../../input/unit';
import { KINDS, type Role } from '../../../input/vocabulary/kinds';
import { cornerOf, heightOf, widthOf } from '../../../sheet/address';
import {
  builtInOf,
  childrenOf,
  argumentsOf,
  declarationOf,
  isCall,
  isOurCall,
  type Node,
  spanOf,
} from '../../../sheet/formula/parse';
import type { Range } from '../../../sheet/formula/references';
import { cellAt } from '../../../sheet/sheet';
import { type CallAt, type Edit, type Passed, placeOf, type Slip } from './call';
import type { Label } from './labels';

/** A label, with what bears it. */
interface Said extends Label {
  readonly subject: string;
  readonly range?: Range;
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

/** Roles that say what a figure is with no unit to help. */
const PLAIN_ROLES: readonly Role[] = [
  'frequency',
  'power',
  'eirp',
  'erp',
  'gain',
  'loss',
  'duty',
  'distance',
  'limit',
];
const A_COUNT = 'count';

const quantityOf = (argument: Argument): Quantity | undefined =>
  'quantity' in argument ? argument.quantity : undefined;

function familyOf({ role, unit }: Label): string | undefined {
  // Labs also write a loss in "dBm".
  if (role === 'loss') return UNITS.dB.dimension;
  // A figure in dB may be a gain, a loss or a correction.
  if (unit && unit !== UNITS.dB && unit !== UNITS.numeric) return unit.dimension;
  if (role === 'radios' || role === 'chains') return unit ? undefined : A_COUNT;
  return role && PLAIN_ROLES.includes(role) ? KINDS[role as keyof typeof KINDS].unit.dimension : undefined;
}

function familyFor(argument: Argument): string | undefined {
  const quantity = quantityOf(argument);
  return quantity?.whole ? A_COUNT : quantity?.unit?.dimension;
}

function fits(label: Label | undefined, argument: Argument): boolean {
  const [own, wanted] = [label && familyOf(label), familyFor(argument)];
  return own === undefined || wanted === undefined || own === wanted;
}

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
  const [inner, own] = [saidOf(value, call), resultOf(node)];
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
  const inner = by?.type === 'Literal' && typeof by.value === 'number' ? saidOf(figure, call) : undefined;
  const from = inner?.unit;
  if (!inner || !from || isLogarithmic(from) || by?.type !== 'Literal') return undefined;
  const scale = node.operator === '*' ? from.scale / Number(by.value) : from.scale * Number(by.value);
  const unit = Object.values(UNITS).find(
    (one) =>
      one.dimension === from.dimension && !isLogarithmic(one) && Math.abs(one.scale / scale - 1) < 1e-9,
  );
  return unit && { ...inner, unit, says: `${inner.says} and is brought to ${unit.symbol}` };
}

/** Undefined for a cell that is blank, or has its own unit. */
function saidOf(node: Node | undefined, call: CallAt): Said | undefined {
  const { references, site, labels } = call;
  const range = node && references.resolve(node, site);
  if (!range) return node && (throughConversion(node, call) ?? throughFactor(node, call) ?? resultOf(node));
  const { sheet, area } = range;
  const value = cellAt(sheet, cornerOf(area))?.value;
  const isBare =
    typeof value === 'number' || (typeof value === 'string' && /^[^\p{L}%"]*\d[^\p{L}%"]*$/u.test(value));
  const label =
    isBare && (widthOf(area) === 1 || heightOf(area) === 1) ? labels.of(sheet, cornerOf(area)) : undefined;
  return label && { ...label, subject: placeOf(range, site), range };
}

/** The parts of a sum or of a MAX, each of which must be in the argument's unit. */
function termsOf(node: Node): Node[] {
  if (node.type === 'BinaryExpression' && /^[+-]$/.test(node.operator))
    return childrenOf(node).flatMap(termsOf);
  return isCall(node) && /^(MAX|MIN|SUM|AVERAGE)$/.test(builtInOf(node))
    ? argumentsOf(node).flatMap((part) => (part ? termsOf(part) : []))
    : [node];
}

/** The unit that a figure is in, where that is not the one wanted. */
function otherUnit({ unit, role, range }: Said, wanted: Unit | undefined): Unit | undefined {
  if (unit === wanted || unit?.dimension !== wanted?.dimension || (unit === UNITS.numeric && role !== 'gain'))
    return undefined;
  const isShownAsPercent = range && cellAt(range.sheet, cornerOf(range.area))?.numberFormat?.includes('%');
  return unit === UNITS.percent && isShownAsPercent ? undefined : unit;
}

function converted(text: string, from: Unit, to: Unit): string {
  const isScaled = [from, to].every((unit) => !isLogarithmic(unit) && !unit.decibels);
  if (!isScaled) return `RF.CONVERT(${text},"${from.symbol}","${to.symbol}")`;
  const [factor, own] = [from.scale / to.scale, /^[^+-]*$/.test(text) ? text : `(${text})`];
  return factor > 1
    ? `${own}*${Number(factor.toPrecision(10))}`
    : `${own}/${Number((1 / factor).toPrecision(10))}`;
}

function unitSlip({ argument, node, span, text }: Passed, call: CallAt): Slip | undefined {
  const wanted = quantityOf(argument)?.unit;
  const terms = (node ? termsOf(node) : []).map((term) => {
    const said = saidOf(term, call);
    return { term, said, from: said && otherUnit(said, wanted) };
  });
  const [first, ...others] = terms.filter(({ from }) => from);
  if (!first?.said || !first.from || !wanted || !span) return undefined;
  const { said, from, term } = first;
  // As in C2+30, for dBW.
  if (from.offset && terms.some((one) => one.term.type === 'Literal' && one.term.value === from.offset))
    return undefined;
  const isRangeOfText =
    said.range && typeof cellAt(said.range.sheet, cornerOf(said.range.area))?.value === 'string';
  const own = (figure: string): string =>
    isRangeOfText ? `${figure}&" ${from.symbol}"` : converted(figure, from, wanted);
  const edits: Edit[] = terms.every((one) => one.from === from)
    ? [[span, own(text)]]
    : others.length === 0
      ? [[spanOf(term), own(call.parsed.text.slice(...spanOf(term)))]]
      : [];
  return {
    message: `${said.subject} ${said.says}, but ${nameOf(call.declaration)} takes its ${argument.name} in ${wanted.symbol === 'fraction' ? 'parts of 1' : wanted.symbol}.`,
    edits,
  };
}

/** RF.CONVERT is told its unit. */
function conversionSlip(call: CallAt): Slip | undefined {
  const [value, from] = call.declaration.id === 'CONVERT' ? call.passed : [];
  const told = from?.node?.type === 'Literal' ? findUnit(String(from.node.value)) : undefined;
  const said = told && saidOf(value?.node, call);
  const own = said && otherUnit(said, told);
  return (
    own &&
    from?.span && {
      message: `${said.subject} ${said.says}, but RF.CONVERT is told that it is in ${told.symbol}.`,
      edits: [[from.span, `"${own.symbol}"`]],
    }
  );
}

/** In a form, a gain that goes with a power stands within so many lines of it. */
const NEARBY_ROWS = 10;

function hasGainBeside({ range, row }: Said): boolean {
  const { top = 0 } = range?.area ?? {};
  const [from, to] = row === undefined ? [Math.max(top - NEARBY_ROWS, 0), top + NEARBY_ROWS] : [row, row];
  const cells = range?.sheet.rows.slice(from, to + 1).flat() ?? [];
  return cells.some((cell) => typeof cell?.value === 'string' && readHeader(cell.value).role === 'gain');
}

/** A conducted power, an ERP and an EIRP share their unit. */
function powerSlip({ argument, node, span, text }: Passed, call: CallAt): Slip | undefined {
  const said = saidOf(node, call);
  const takes = said && `${said.subject} ${said.says}, but ${nameOf(call.declaration)} takes`;
  const isEirp = /^eirps?$/.test(argument.name);
  if (isEirp && said?.role === 'erp' && span)
    return {
      message: `${takes} an EIRP, which is 2.15 dB more.`,
      edits: otherUnit(said, UNITS.dBm) ? [] : [[span, `RF.ERP_TO_EIRP(${text})`]],
    };
  // RF.EIRP_SUM also adds up the powers of several chains.
  if (
    isEirp &&
    said?.role === 'power' &&
    call.declaration.id !== 'EIRP_SUM' &&
    (hasGainBeside(said) || /conducted/i.test(said.says))
  )
    return { message: `${takes} an EIRP. Add the antenna’s gain, as RF.EIRP_TOTAL does.` };
  const gain = call.passed.find((one) => one.argument.name === 'gain');
  if (
    argument.name === 'power' &&
    (said?.role === 'eirp' || said?.role === 'erp') &&
    gain &&
    gain.text !== '0'
  )
    return { message: `${takes} a conducted power, so the gain would count twice.` };
  return undefined;
}

/** The arguments in the order that their labels give, if there is one. What has no label goes where room is made. */
function reordered(passed: readonly Passed[], labels: readonly (Said | undefined)[]): string[] | undefined {
  const places = passed.map(({ argument, text }, index) => ({
    argument,
    held: { text, label: labels[index] },
  }));
  const isMisfit = ({ argument, held }: (typeof places)[number]): boolean => !fits(held.label, argument);
  for (let tries = places.length; tries > 0; tries--) {
    const own = places.find(isMisfit);
    if (!own) break;
    const family = own.held.label && familyOf(own.held.label);
    const other = places.find(
      (place) => familyFor(place.argument) === family && (!place.held.label || isMisfit(place)),
    );
    if (!other) return undefined;
    [own.held, other.held] = [other.held, own.held];
  }
  const isWhole = places.every(
    (place) => !isMisfit(place) && (place.argument.optional ?? place.held.text !== ''),
  );
  return isWhole ? places.map(({ held }) => held.text) : undefined;
}

export function unitSlips(call: CallAt): Slip[] {
  const { passed, declaration, span } = call;
  const labels = passed.map(({ node }) => saidOf(node, call));
  const misfits = passed.flatMap(({ argument }, index) => {
    const said = labels[index];
    return said && !fits(said, argument)
      ? `${said.subject} ${said.says}, but stands where ${nameOf(declaration)} takes its ${argument.name}.`
      : [];
  });
  if (misfits.length > 0) {
    const texts = reordered(passed, labels);
    return [{ message: misfits.join(' '), edits: texts && [[span, texts.join(',').replace(/,+$/, '')]] }];
  }
  return [
    conversionSlip(call),
    ...passed.flatMap((one) => [unitSlip(one, call), powerSlip(one, call)]),
  ].filter((slip) => slip !== undefined);
}
