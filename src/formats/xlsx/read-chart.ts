/** A chart that `chart.ts` wrote, read back. */
import { type Area, parseArea } from '../../sheet/address';
import type { Chart, Series } from '../../sheet/layout';
import type { Package } from './package';
import { child, descendants, type Element } from './xml';

const firstIn = (parent: Element | undefined, name: string): Element | undefined =>
  parent && descendants(parent, name)[0];

const titleOf = (parent: Element | undefined): string => firstIn(child(parent, 'title'), 't')?.text ?? '';

function seriesOf(element: Element): Series[] {
  const [x, y] = ['xVal', 'yVal'].map((name) => parseArea(firstIn(child(element, name), 'f')?.text ?? ''));
  const line = child(element, 'spPr');
  const color = `#${firstIn(line, 'srgbClr')?.attributes.val ?? '808080'}`;
  const dashed = firstIn(line, 'prstDash')?.attributes.val === 'dash';
  return x && y ? [{ name: firstIn(child(element, 'tx'), 'v')?.text ?? '', x, y, color, dashed }] : [];
}

function areaOf(drawing: Element): Area {
  const [top, left, bottom, right] = ['from', 'to'].flatMap((corner) =>
    ['row', 'col'].map((name) => Number(child(firstIn(drawing, corner), name)?.text) || 0),
  ) as [number, number, number, number];
  return { top, left, bottom: Math.max(bottom - 1, top), right: Math.max(right - 1, left) };
}

export function readChart(pack: Package, sheetPath: string): Chart | undefined {
  const [drawing] = pack.relationships(sheetPath, 'drawing');
  const [part] = drawing ? pack.relationships(drawing.path, 'chart') : [];
  if (!drawing || !part) return undefined;
  const root = pack.xml(part.path);
  const series = descendants(root, 'ser').flatMap(seriesOf);
  const [x, y] = descendants(root, 'valAx');
  const yMax = Number(firstIn(y, 'max')?.attributes.val);
  if (series.length === 0 || !(yMax > 0)) return undefined;
  return {
    title: titleOf(child(root, 'chart')),
    area: areaOf(pack.xml(drawing.path)),
    xTitle: titleOf(x),
    yTitle: titleOf(y),
    yMax,
    series,
  };
}
