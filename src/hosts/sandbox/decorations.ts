/** What a layout has besides cells: its highlights, and its chart floating over the sheet. */
import type { FWorksheet } from '@univerjs/preset-sheets-core';
import { createElement, type ReactElement } from 'react';
import type { Area } from '../../sheet/address';
import type { Chart, Layout } from '../../sheet/layout';
import { valuesIn } from '../../sheet/sheet';
import { clearLines, drawLines } from '../browser/line-chart';
import { readGrid } from './read-grid';
import { toRange } from './sheet-data';
import type { Grid } from './start-univer';

function draw(grid: Grid, sheet: FWorksheet, chart: Chart, canvas: HTMLCanvasElement): void {
  const numbersIn = (area: Area): number[] =>
    valuesIn(readGrid(grid, sheet, area), area)
      .flat()
      .map((value) => (typeof value === 'number' ? value : NaN));
  const series = chart.series.map((line) => {
    const ys = numbersIn(line.y);
    return { ...line, points: numbersIn(line.x).map((x, index) => ({ x, y: ys[index] ?? NaN })) };
  });
  drawLines(canvas, { ...chart, series });
}

function addChart(grid: Grid, sheet: FWorksheet, chart: Chart): void {
  const componentKey = `chart-${sheet.getWorkbook().getUnitId()}-${sheet.getSheetId()}`;
  // Univer mounts the canvas anew each time that the sheet is shown.
  const ref = (canvas: HTMLCanvasElement): (() => void) => {
    const redraw = (): void => draw(grid, sheet, chart, canvas);
    const subscription = grid.api.getFormula().calculationResultApplied(redraw);
    redraw();
    return () => {
      subscription.dispose();
      clearLines(canvas);
    };
  };
  const View = (): ReactElement =>
    createElement(
      'div',
      { className: 'sheet-chart' },
      createElement('canvas', { ref, role: 'img', 'aria-label': chart.title }),
    );
  grid.api.registerComponent(componentKey, View);
  sheet.addFloatDomToRange(
    sheet.getRange(toRange(chart.area)),
    { componentKey, allowTransform: false, eventPassThrough: true },
    {},
  );
}

/** The sheet must be the active one. */
export function decorate(grid: Grid, sheet: FWorksheet, { highlights = [], chart }: Layout): void {
  for (const { area, formula, fill, color } of highlights) {
    const rule = sheet
      .newConditionalFormattingRule()
      .whenFormulaSatisfied(`=${formula}`)
      .setBackground(fill)
      .setFontColor(color)
      .setBold(true);
    sheet.addConditionalFormattingRule(rule.setRanges([toRange(area)]).build());
  }
  if (chart) addChart(grid, sheet, chart);
}
