import type { Axis, Chart, Series } from "../../study/scene.ts";
import { INK } from "../colours.ts";
import { formatNumber, withUnit } from "../format.ts";
import { html, type Markup } from "../html.ts";
import {
  type Drawing,
  extentOf,
  type Frame,
  fitsAxis,
  frameOf,
  type Reading,
  rulerOf,
  svgDocument,
} from "./frame.ts";
import { legendOf } from "./legend.ts";
import { type Place, pensOf, SYMBOLS, trace } from "./pens.ts";

export type Curves = Extract<Chart, { kind: "curves" }>;

/** A curve breaks wherever a value is missing. */
function runsOf(chart: Curves, series: Series, frame: Frame): Place[][] {
  const runs: Place[][] = [[]];
  series.x.forEach((x, i) => {
    if (fitsAxis(chart.x, x) && fitsAxis(chart.y, series.y[i]))
      runs[runs.length - 1].push([frame.x(x), frame.y(series.y[i])]);
    else runs.push([]);
  });
  return runs.filter((run) => run.length > 0);
}

/** A line across the plot, with a dot on each curve that has a point there. */
function cursorAt(place: number, { top, bottom }: Frame, readings: readonly Reading[]): Markup {
  const dots = readings
    .filter(({ x }) => Math.abs(x - place) < 0.1)
    .map(({ x, y }) => `M${x} ${y}${SYMBOLS[0]}`);
  return html`<path class="cursor" d="M${place} ${top}V${bottom}${dots}" fill="${INK}" stroke="${INK}"/>`;
}

/** `cursor` is a place on the x axis to mark. */
export function drawCurves(chart: Curves, width: number, cursor?: number): Drawing {
  const { series } = chart;
  const dotted = series.some(({ style }) => style === "points");
  const [xs, ys] = [series.flatMap(({ x }) => x), series.flatMap(({ y }) => y)];
  const across = rulerOf(chart.x, extentOf(chart.x, xs), width / 80, dotted ? 0.03 : 0);
  const up = rulerOf(chart.y, extentOf(chart.y, ys), 5, 0.06);
  const frame = frameOf(chart, across, up, width);
  const pens = pensOf(series);
  const legend = legendOf(series.length > 1 ? series : [], pens, frame.foot, width);
  const drawn = series.map((one, i) => trace(pens[i], runsOf(chart, one, frame)));
  const layer = (points: boolean): Markup[] =>
    drawn.filter((_, i) => (series[i].style === "points") === points);
  const shown = (value: number, { unit }: Axis): string => withUnit(formatNumber(value, 5), unit);
  const readings = series.flatMap(({ name, x, y }) =>
    x.flatMap((at, i) =>
      fitsAxis(chart.x, at) && fitsAxis(chart.y, y[i])
        ? {
            x: frame.x(at),
            y: frame.y(y[i]),
            text: () => `${name}\n${shown(y[i], chart.y)} at ${shown(at, chart.x)}`,
          }
        : [],
    ),
  );
  const mark =
    cursor !== undefined && fitsAxis(chart.x, cursor) && cursorAt(frame.x(cursor), frame, readings);
  const content = [frame.axes, layer(false), layer(true), mark, legend.drawn];
  return { svg: svgDocument(chart.title, width, legend.bottom + 4, content), readings };
}
