/** Figures whose labels give another unit than the argument that they are passed to. */
import { nameOf } from '../../../functions';
import { findUnit, isLogarithmic, type Unit } from '../../../input/unit';
import { cornerOf } from '../../../sheet/address';
import { builtInOf, childrenOf, argumentsOf, isCall, type Node, spanOf } from '../../../sheet/formula/parse';
import { cellAt } from '../../../sheet/sheet';
import { type CallAt, type CallSlip, type Edit, quantityOf } from './call';
import { type Labelled, otherUnit, saidOf } from './said';

/** The parts of a sum or of a MAX, each of which must be in the argument's unit. */
function termsOf(node: Node): Node[] {
  if (node.type === 'BinaryExpression' && /^[+-]$/.test(node.operator))
    return childrenOf(node).flatMap(termsOf);
  return isCall(node) && /^(MAX|MIN|SUM|AVERAGE)$/.test(builtInOf(node))
    ? argumentsOf(node).flatMap((part) => (part ? termsOf(part) : []))
    : [node];
}

function converted(text: string, from: Unit, to: Unit): string {
  const isScaled = [from, to].every((unit) => !isLogarithmic(unit) && !unit.decibels);
  if (!isScaled) return `RF.CONVERT(${text},"${from.symbol}","${to.symbol}")`;
  const factor = from.scale / to.scale;
  const own = /^[^+-]*$/.test(text) ? text : `(${text})`;
  return factor > 1
    ? `${own}*${Number(factor.toPrecision(10))}`
    : `${own}/${Number((1 / factor).toPrecision(10))}`;
}

export function unitSlip(
  { argument, node, span, text, said: ofWhole }: Labelled,
  call: CallAt,
): CallSlip | undefined {
  const wanted = quantityOf(argument)?.unit;
  if (!node || !span || !wanted) return undefined;
  const terms = termsOf(node).map((term) => {
    const said = term === node ? ofWhole : saidOf(term, call);
    return { term, said, from: said && otherUnit(said, wanted) };
  });
  const [first, ...others] = terms.filter(({ from }) => from);
  if (!first?.said || !first.from) return undefined;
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
export function conversionSlip(labelled: readonly Labelled[], { declaration }: CallAt): CallSlip | undefined {
  const [value, from] = declaration.id === 'CONVERT' ? labelled : [];
  const told = from?.node?.type === 'Literal' ? findUnit(String(from.node.value)) : undefined;
  const said = told && value?.said;
  const own = said && otherUnit(said, told);
  return (
    own &&
    from?.span && {
      message: `${said.subject} ${said.says}, but RF.CONVERT is told that it is in ${told.symbol}.`,
      edits: [[from.span, `"${own.symbol}"`]],
    }
  );
}
