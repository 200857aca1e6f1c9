import type { Axis, Chart, Series } from "../../study/scene.ts";
import { INK, seriesColour } from "../colours.ts";
import { formatNumber, withUnit } from "../format.ts";
import { html, type Markup } from "../html.ts";
import { svgProse } from "../prose.ts";
import {
  type Drawing,
  extentOf,
  type Frame,
  fitsAxis,
  frameOf,
  LINE_HEIGHT,
  type Reading,
  rulerOf,
  svgDocument,
  textWidth,
  wrapped,
} from "./frame.ts";

export type Curves = Extract<Chart, { kind: "curves" }>;

/** Paths about a point: circle, square, triangle, diamond. */
const SYMBOLS = [
  "m-3.6 0a3.6 3.6 0 1 0 7.2 0a3.6 3.6 0 1 0-7.2 0",
  "m-3.2-3.2h6.4v6.4h-6.4z",
  "m0-4.4l4.2 7.2h-8.4z",
  "m0-4.5l4.5 4.5l-4.5 4.5l-4.5-4.5z",
];
const DASHES = ["6 4", "2 3", "9 3 2 3"];

type Spot = readonly [x: number, y: number];
/** Draws runs of joined points in one series' style. */
type Pen = (runs: readonly (readonly Spot[])[]) => Markup;

function pensOf(all: readonly Series[]): Pen[] {
  const groupOf = (series: Series): string => series.group ?? series.name;
  const groups = [...new Set(all.map(groupOf))];
  return all.map((series, index) => {
    const colour = seriesColour(groups.indexOf(groupOf(series)));
    const alike = all.slice(0, index).filter((other) => other.style === series.style);
    const twins = alike.filter((other) => groupOf(other) === groupOf(series)).length;
    const symbol = SYMBOLS[alike.length % SYMBOLS.length];
    const dash = series.style === "dashed" ? DASHES[twins % DASHES.length] : "none";
    const marks = (spots: readonly Spot[], fill: string): Markup =>
      html`<path d="${spots.map(([x, y]) => `M${x} ${y}${symbol}`)}" fill="${fill}" stroke="${colour}" stroke-width="1.5"/>`;
    if (series.style === "points") return (runs) => marks(runs.flat(), "#fff");
    return (runs) => html`<path d="${runs.map((run) => `M${run.join("L")}`)}" fill="none" stroke="${colour}"
      stroke-width="1.8" stroke-linejoin="round" stroke-dasharray="${dash}"/>${marks(runs.filter((run) => run.length === 1).flat(), colour)}`;
  });
}

/** A curve breaks wherever a value is missing. */
function runsOf(chart: Curves, series: Series, frame: Frame): Spot[][] {
  const runs: Spot[][] = [[]];
  series.x.forEach((x, i) => {
    if (fitsAxis(chart.x, x) && fitsAxis(chart.y, series.y[i]))
      runs[runs.length - 1].push([frame.x(x), frame.y(series.y[i])]);
    else runs.push([]);
  });
  return runs.filter((run) => run.length > 0);
}

function legendOf(
  all: readonly Series[],
  pens: Pen[],
  top: number,
  width: number,
): { entries: Markup[]; bottom: number } {
  let [x, y, bottom] = [8, top, top];
  // Entries that need more than one line stand in columns.
  const lengths = all.map(({ name }) => 36 + textWidth(name));
  const column =
    lengths.reduce((sum, length) => sum + length + 4, 8) > width ? Math.max(...lengths) : undefined;
  const entries = all.map(({ name, style }, i) => {
    const lines = wrapped(name, width - 44);
    const length = column ?? lengths[i];
    if (x > 8 && x + length > width) [x, y] = [8, bottom];
    const sample: Spot[] =
      style === "points"
        ? [[x + 11, y + 10]]
        : [
            [x, y + 10],
            [x + 22, y + 10],
          ];
    const text = lines.map(
      (line, row) => html`<text x="${x + 28}" y="${y + 14 + row * LINE_HEIGHT}">${svgProse(line)}</text>`,
    );
    x += length + 4;
    bottom = Math.max(bottom, y + lines.length * LINE_HEIGHT + 2);
    return html`${pens[i]([sample])}${text}`;
  });
  return { entries, bottom };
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
  const drawn = series.map((one, i) => pens[i](runsOf(chart, one, frame)));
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
  const content = [frame.axes, layer(false), layer(true), mark, legend.entries];
  return { svg: svgDocument(chart.title, width, legend.bottom + 4, content), readings };
}
