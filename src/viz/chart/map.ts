import type { Axis, Chart } from "../../study/scene.ts";
import { COLOUR_MAPS, MUTED } from "../colours.ts";
import { formatNumber, labelled, withUnit } from "../format.ts";
import { html, type Markup } from "../html.ts";
import {
  axisTitle,
  type Drawing,
  extentOf,
  type Frame,
  fitsAxis,
  frameOf,
  LINE_HEIGHT,
  plotHeight,
  type Ruler,
  rulerOf,
  svgDocument,
  wrapped,
} from "./frame.ts";

export type HeatMap = Extract<Chart, { kind: "map" }>;

const BAR_STEPS = 64;

/** Each value's cell reaches halfway to its neighbours, in whatever order the values come. */
function cellsOf(axis: Axis, values: readonly number[]): [number, number][] {
  const [forth, back] = axis.log ? [Math.log, Math.exp] : [Number, Number];
  const sorted = [...new Set(values.map((value) => forth(value)))].sort((a, b) => a - b);
  return values.map((value) => {
    const here = forth(value);
    const i = sorted.indexOf(here);
    const [before, after] = [here - sorted[i - 1], sorted[i + 1] - here];
    const alone = Math.abs(here) / 5 || 1;
    return [back(here - (before || after || alone) / 2), back(here + (after || before || alone) / 2)];
  });
}

function colourBar(ruler: Ruler, title: string[], { right, top, bottom }: Frame): Markup {
  const step = (bottom - top) / BAR_STEPS;
  const bands = Array.from(
    { length: BAR_STEPS },
    (_, i) =>
      html`<rect x="${right + 14}" y="${bottom - (i + 1) * step}" width="12" height="${step}" fill="${COLOUR_MAPS.viridis((i + 0.5) / BAR_STEPS)}"/>`,
  );
  const ticks = ruler.ticks.map(
    ({ value, text }) =>
      html`<text x="${right + 31}" y="${bottom - (bottom - top) * ruler.share(value) + 4}">${text}</text>`,
  );
  return html`<g shape-rendering="crispEdges">${bands}</g><g fill="${MUTED}">${ticks}</g>
    ${axisTitle(title, right + 48 + ruler.tickWidth, (top + bottom) / 2, -90)}`;
}

export function drawMap(chart: HeatMap, width: number): Drawing {
  const [columns, rows] = [cellsOf(chart.x, chart.xs), cellsOf(chart.y, chart.ys)];
  const level = rulerOf(chart.value, extentOf(chart.value, chart.values.flat()), 5, 0);
  const title = wrapped(labelled(chart.value), plotHeight(width) + 20);
  const across = rulerOf(chart.x, extentOf(chart.x, columns.flat()), width / 100, 0);
  const up = rulerOf(chart.y, extentOf(chart.y, rows.flat()), 5, 0);
  const frame = frameOf(chart, across, up, width, 40 + level.tickWidth + title.length * LINE_HEIGHT);
  const places = chart.values.flatMap((row, j) => row.map((value, i) => ({ i, j, value })));
  const cells = places.map(({ i, j, value }) => {
    const [[x0, x1], [y0, y1]] = [columns[i].map(frame.x), rows[j].map(frame.y)];
    const fill = fitsAxis(chart.value, value) ? COLOUR_MAPS.viridis(level.share(value)) : "#eceef1";
    return html`<path d="M${x0} ${y0}H${x1}V${y1}H${x0}z" fill="${fill}"/>`;
  });
  const shown = (value: number | null, axis: Axis): string =>
    `${axis.label}: ${withUnit(formatNumber(value, 5), axis.unit)}`;
  const readings = places.map(({ i, j, value }) => ({
    x: frame.x(chart.xs[i]),
    y: frame.y(chart.ys[j]),
    text: () =>
      [shown(value, chart.value), shown(chart.xs[i], chart.x), shown(chart.ys[j], chart.y)].join("\n"),
  }));
  const content = html`${frame.axes}<g shape-rendering="crispEdges">${cells}</g>${colourBar(level, title, frame)}`;
  return { svg: svgDocument(chart.title, width, frame.foot + 4, content), readings };
}
