/** Exposure against distance, for the standards under which power density judges every row. */
import { type Clearance, highest, lowest, type NonEmpty } from '../../../engine';
import { drawLines } from '../../../hosts/browser/line-chart';
import { CHART } from '../../../jobs/report/chart';
import { minimumDistanceCm } from './view';
import { titleOf } from './words';

const { points: POINTS, topPercent: TOP_PERCENT, reach: REACH, colors: COLORS } = CHART;

interface Curve {
  readonly name: string;
  /** Where the sum is 1. */
  readonly neededCm: number;
  readonly declaredCm: number;
}

export function curveOf(clearance: Clearance): Curve | undefined {
  const neededCm = minimumDistanceCm(clearance);
  return neededCm
    ? { name: titleOf(clearance), neededCm, declaredCm: clearance.rows[0]!.distanceCm }
    : undefined;
}

export function drawExposure(canvas: HTMLCanvasElement, curves: NonEmpty<Curve>): void {
  const needed = curves.map(({ neededCm }) => neededCm);
  const [{ declaredCm }] = curves;
  const nearCm = lowest(needed) / Math.sqrt(TOP_PERCENT / 100);
  const farCm = REACH * highest([declaredCm, ...needed]);
  const distancesCm = Array.from(
    { length: POINTS },
    (_, step) => nearCm * (farCm / nearCm) ** (step / (POINTS - 1)),
  );
  const crossings = curves.map(({ name, neededCm }) => `${neededCm.toFixed(1)} cm under ${name}`);
  canvas.ariaLabel = `Exposure against distance. It reaches the limit at ${crossings.join(', ')}.`;
  drawLines(canvas, {
    xTitle: 'Distance (cm)',
    yTitle: '% of the limit',
    yMax: TOP_PERCENT,
    series: [
      ...curves.map(({ name, neededCm }, index) => ({
        name,
        color: COLORS[index % COLORS.length]!,
        points: distancesCm.map((x) => ({ x, y: 100 * (neededCm / x) ** 2 })),
      })),
      {
        name: 'Limit',
        color: CHART.limitColor,
        dashed: true,
        points: [0, farCm].map((x) => ({ x, y: 100 })),
      },
      {
        name: 'Distance',
        color: CHART.distanceColor,
        dashed: true,
        points: [0, TOP_PERCENT].map((y) => ({ x: declaredCm, y })),
      },
    ],
  });
}
