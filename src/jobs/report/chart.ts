/** Exposure against distance, for the standards under which power density judges every row. */
import { lastOf, mapNonEmpty, type NonEmpty, ROUTES } from '../../engine';
import { type Block, type Formula, heading, type Item } from '../../sheet/document/document';
import { transposed } from './arrange';
import type { Calls } from './calls';
import type { WorkingCells } from './working-cells';

/** The look of the exposure chart, here and in the pane. It runs out to `reach` times the farthest distance of interest. */
export const CHART = {
  points: 31,
  topPercent: 200,
  reach: 1.5,
  colors: ['#2B83D0', '#D97B00', '#2E9B5F', '#9468BD', '#009AA8', '#A07D3F', '#C2569B', '#7A8F3A', '#8C8C8C'],
  limitColor: '#D64535',
  distanceColor: '#808A95',
};

/** Where a standard's sum is 1, in cm. It is empty once the sum no longer falls with the square of one distance. */
export const reachOf = (calls: Calls): Item =>
  calls.working.add(`${calls.name}: where the sum is 1 (cm)`, (at) => {
    const [nearest, farthest] = [at.cell(calls.nearest), at.cell(calls.farthest)];
    const isByDensity = `AND(${calls.count(at, 'Route', ROUTES.density.name)}=${calls.rows},${nearest}=${farthest})`;
    return `IF(${isByDensity},${nearest}*SQRT(${calls.says(at, 'Sum of ratios')}),"")`;
  });

export function chartSection(reaches: ReadonlyMap<Calls, Item>, working: WorkingCells): Block[] {
  const [first] = reaches.keys();
  if (!first) return [];
  const { points, topPercent } = CHART;
  const all: Formula = (at) => [...reaches.values()].map((item) => at.cell(item)).join(',');
  const steps: NonEmpty<number> = [0, ...Array.from({ length: points - 1 }, (_, index) => index + 1)];
  // The points are evenly spaced on a log scale, which keeps the steep end of the curve smooth.
  const distances: NonEmpty<Item> = mapNonEmpty(steps, (step): Item => ({
    formula: (at) => {
      const [nearest, farthest] = [at.cell(distances[0]), at.cell(lastOf(distances))];
      if (step === 0) return `MAX(MIN(${all(at)}),0.01)/SQRT(${topPercent / 100})`;
      return step === points - 1
        ? `${CHART.reach}*MAX(${at.cell(first.nearest)},${all(at)})`
        : `${nearest}*(${farthest}/${nearest})^(${step}/${points - 1})`;
    },
  }));
  const column = (itemAt: (distance: Item, step: number) => Item): NonEmpty<Item> =>
    mapNonEmpty(distances, itemAt);
  const curves = [...reaches].map(([{ name }, reach], index) => ({
    name,
    color: CHART.colors[index % CHART.colors.length]!,
    x: distances,
    // A chart leaves out a point that is #N/A, and would draw an empty one as 0.
    y: column((distance) => ({
      formula: (at) => `IF(${at.cell(reach)}="",NA(),100*(${at.cell(reach)}/${at.cell(distance)})^2)`,
    })),
  }));
  // Every line has as many points as the curves: LibreOffice pads a shorter one with zeros.
  const lines = [
    {
      name: 'Limit',
      color: CHART.limitColor,
      x: column((distance, step) => (step === 0 ? { value: 0 } : { formula: (at) => at.cell(distance) })),
      y: column(() => ({ value: 100 })),
    },
    {
      name: 'Declared distance',
      color: CHART.distanceColor,
      x: column(() => ({ formula: (at) => at.cell(first.nearest) })),
      y: column((_, step) => ({ value: step === 0 ? 0 : topPercent })),
    },
  ].map((line) => ({ ...line, dashed: true }));

  const columns = [distances, ...curves.map(({ y }) => y), ...lines.flatMap(({ x, y }) => [x, y])];
  working.addTable({
    caption: 'The points of the chart',
    columns: columns.length,
    rows: transposed(columns),
  });
  return [
    heading(1, 'Exposure against distance'),
    {
      kind: 'plot',
      title: 'Worst-case exposure against distance',
      xTitle: 'Distance (cm)',
      yTitle: 'Exposure (% of the limit)',
      yMax: topPercent,
      series: [...curves, ...lines],
    },
  ];
}
