import type { ModelInfo } from "../model.ts";
import { classify, formatNumber, formatValue, unitOf } from "../parameters.ts";
import type { Axis, Chart, Figures, Series } from "../scene.ts";
import { evenly } from "../scene-of.ts";
import type { CaseRow } from "./cases.ts";
import { sweepTables } from "./tables.ts";

const MOST = { series: 8, points: 2000, mapSide: 100 };

/** A parameter that takes several values in the sweep. */
interface Factor {
  readonly name: string;
  readonly axis: Axis;
  readonly numeric: boolean;
  /** Its values as text: numbers in ascending order, and others as they came. */
  readonly levels: readonly string[];
}

/** One result, or nothing for a case that failed. */
interface Response {
  readonly axis: Axis;
  readonly of: (row: CaseRow) => number | undefined;
}

const levelOf = (row: CaseRow, { name }: Factor): string => formatValue(row.params[name]);

function describeLevel({ name, axis, numeric }: Factor, level: string): string {
  return `${name} = ${numeric ? formatNumber(Number(level)) : level} ${axis.unit}`.trim();
}

/** At most `most` of the items, evenly spread, with both ends. */
function thinned<T>(items: readonly T[], most: number): readonly T[] {
  return items.length <= most ? items : evenly(items.length, most).map((i) => items[i]);
}

/** Values read best on a log scale if they span decades and their median is nearer the geometric mean. */
function spansDecades(sorted: readonly number[]): boolean {
  const [low, median, high] = [sorted[0], sorted[sorted.length >> 1], sorted[sorted.length - 1]];
  return low > 0 && high >= 30 * low && median < (Math.sqrt(low * high) + (low + high) / 2) / 2;
}

function factorOf({ parameters }: ModelInfo, name: string, rows: readonly CaseRow[]): Factor {
  const levels = [...new Set(rows.map((row) => formatValue(row.params[name])))];
  const numeric = classify(parameters[name]).kind === "number" && !levels.includes("");
  if (numeric) levels.sort((a, b) => Number(a) - Number(b));
  const axis = {
    label: name,
    unit: unitOf(parameters[name]),
    log: numeric && spansDecades(levels.map(Number)),
  };
  return { name, axis, numeric, levels };
}

function seriesOf(
  name: string,
  rows: readonly CaseRow[],
  x: Factor,
  y: Response,
  style: Series["style"],
): Series {
  const points = rows.flatMap((row) =>
    y.of(row) === undefined ? [] : [[row.params[x.name], y.of(row)] as number[]],
  );
  const shown = thinned(
    points.sort(([a], [b]) => a - b),
    MOST.points,
  );
  return {
    name,
    x: shown.map(([at]) => at),
    y: shown.map(([, value]) => value),
    style: shown.length > 1 ? style : "points",
  };
}

/** The result against `x`, with a series for each level of `by`. */
function curves(
  rows: readonly CaseRow[],
  x: Factor,
  y: Response,
  style: Series["style"],
  by?: Factor,
): Chart {
  const series = by
    ? thinned(by.levels, MOST.series).map((level) =>
        seriesOf(
          describeLevel(by, level),
          rows.filter((row) => levelOf(row, by) === level),
          x,
          y,
          style,
        ),
      )
    : [seriesOf(y.axis.label, rows, x, y, style)];
  return {
    kind: "curves",
    title: `${y.axis.label} against ${x.name}`,
    x: x.axis,
    y: y.axis,
    series: series.filter(({ x }) => x.length > 0),
  };
}

/** The centres of a map's cells along one factor, and the cell that a case falls in. */
interface Bins {
  readonly centres: readonly number[];
  readonly of: (row: CaseRow) => number;
}

function exactBins(factor: Factor): Bins {
  const levels = thinned(factor.levels, MOST.mapSide);
  return { centres: levels.map(Number), of: (row) => levels.indexOf(levelOf(row, factor)) };
}

function evenBins(factor: Factor, count: number): Bins {
  if (factor.levels.length <= count) return exactBins(factor);
  const [forth, back] = factor.axis.log ? [Math.log, Math.exp] : [Number, Number];
  const [low, high] = [factor.levels[0], factor.levels.at(-1)].map((level) => forth(Number(level)));
  const width = (high - low) / count;
  return {
    centres: Array.from({ length: count }, (_, i) => back(low + (i + 0.5) * width)),
    of: (row) => Math.min(count - 1, Math.floor((forth(Number(row.params[factor.name])) - low) / width)),
  };
}

function heatMap(
  rows: readonly CaseRow[],
  [x, y]: readonly Factor[],
  value: Response,
  bin: (factor: Factor) => Bins,
): Chart {
  const [across, up] = [bin(x), bin(y)];
  const cells = up.centres.map(() => across.centres.map((): number[] => []));
  for (const row of rows) {
    const found = value.of(row);
    if (found !== undefined) cells[up.of(row)]?.[across.of(row)]?.push(found);
  }
  const mean = (cell: number[]): number | null =>
    cell.length > 0 ? cell.reduce((a, b) => a + b) / cell.length : null;
  return {
    kind: "map",
    title: `${value.axis.label} over ${x.name} and ${y.name}`,
    x: x.axis,
    y: y.axis,
    value: value.axis,
    xs: across.centres,
    ys: up.centres,
    values: cells.map((line) => line.map(mean)),
  };
}

/** A chart of the slice of a grid in which all factors but those `shown` stay at their middle levels. */
function slice(
  rows: readonly CaseRow[],
  factors: readonly Factor[],
  shown: readonly Factor[],
  draw: (rows: readonly CaseRow[]) => Chart,
): Chart {
  const held = factors.filter((factor) => !shown.includes(factor));
  const middle = ({ levels }: Factor): string => levels[(levels.length - 1) >> 1];
  const chart = draw(rows.filter((row) => held.every((factor) => levelOf(row, factor) === middle(factor))));
  const caption = `At ${held.map((factor) => describeLevel(factor, middle(factor))).join(", ")}.`;
  return held.length > 0 ? { ...chart, caption } : chart;
}

function gridCharts(rows: readonly CaseRow[], factors: readonly Factor[], response: Response): Chart[] {
  const numeric = factors.filter((factor) => factor.numeric);
  const charts = numeric.map((x) => {
    const others = factors.filter((factor) => factor !== x);
    const by = others.find((factor) => !factor.numeric) ?? others[0];
    return slice(rows, factors, [x, by], (part) => curves(part, x, response, "line", by));
  });
  const pair = numeric.slice(0, 2);
  if (pair.length < 2) return charts;
  return [slice(rows, factors, pair, (part) => heatMap(part, pair, response, exactBins)), ...charts];
}

function scatterCharts(rows: readonly CaseRow[], factors: readonly Factor[], response: Response): Chart[] {
  const numeric = factors.filter((factor) => factor.numeric);
  const by = factors.find((factor) => !factor.numeric && factor.levels.length <= MOST.series);
  const charts = numeric.map((x) => curves(rows, x, response, "points", by));
  const side = Math.min(Math.floor(Math.sqrt(rows.length / 2)), 20);
  if (numeric.length < 2 || side < 3) return charts;
  const map = heatMap(rows, numeric, response, (factor) => evenBins(factor, side));
  return [{ ...map, caption: "Each cell shows the mean of the cases that fall in it." }, ...charts];
}

function chartsOf(info: ModelInfo, varied: readonly string[], rows: readonly CaseRow[]): Chart[] {
  const factors = varied.map((name) => factorOf(info, name, rows)).filter(({ levels }) => levels.length > 1);
  const combinations = new Set(rows.map((row) => factors.map((factor) => levelOf(row, factor)).join("\n")));
  const isGrid = combinations.size === factors.reduce((count, { levels }) => count * levels.length, 1);
  const charts = Object.entries(info.results).flatMap(([name, { unit = "" }]) => {
    const response = { axis: { label: name, unit }, of: (row: CaseRow) => row.results?.[name] };
    return (isGrid ? gridCharts : scatterCharts)(rows, factors, response);
  });
  return charts.filter((chart) =>
    chart.kind === "map" ? chart.values.flat().some((value) => value !== null) : chart.series.length > 0,
  );
}

/** Curves and heat maps of every result: slices where the cases form a grid, and points where they do not. */
export function sweepFigures(info: ModelInfo, varied: readonly string[], rows: readonly CaseRow[]): Figures {
  return { charts: chartsOf(info, varied, rows), tables: sweepTables(info, varied, rows) };
}
