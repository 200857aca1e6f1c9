import type { Series } from "../../study/scene.ts";
import { seriesColour } from "../colours.ts";
import { html, type Markup } from "../html.ts";

/** Paths about a point: circle, square, triangle, diamond. */
export const SYMBOLS = [
  "m-3.6 0a3.6 3.6 0 1 0 7.2 0a3.6 3.6 0 1 0-7.2 0",
  "m-3.2-3.2h6.4v6.4h-6.4z",
  "m0-4.4l4.2 7.2h-8.4z",
  "m0-4.5l4.5 4.5l-4.5 4.5l-4.5-4.5z",
];
const DASHES = ["6 4", "2 3", "9 3 2 3"];

export type Place = readonly [x: number, y: number];

/** How a series is drawn. Points have a symbol; lines have none. */
export interface Pen {
  readonly colour: string;
  readonly dash: string;
  readonly symbol?: string;
}

export function groupOf({ group, name }: Series): string {
  return group ?? name;
}

/** A group has one colour. Its points are told from its other points by shape, as are points that stand alone. */
export function pensOf(all: readonly Series[]): Pen[] {
  const groups = [...new Set(all.map(groupOf))];
  return all.map((series, index) => {
    const kin = (other: Series): boolean => groupOf(other) === groupOf(series);
    const alike = all.slice(0, index).filter((other) => other.style === series.style);
    const turn = (all.filter(kin).length > 1 ? alike.filter(kin) : alike).length;
    return {
      colour: seriesColour(groups.indexOf(groupOf(series)), groups.length),
      dash: series.style === "dashed" ? DASHES[alike.filter(kin).length % DASHES.length] : "none",
      symbol: series.style === "points" ? SYMBOLS[turn % SYMBOLS.length] : undefined,
    };
  });
}

/** Draws runs of joined points. A line's point that has no neighbour becomes a dot. */
export function trace({ colour, dash, symbol }: Pen, runs: readonly (readonly Place[])[]): Markup {
  const marks = (places: readonly Place[], shape: string, fill: string): Markup =>
    html`<path d="${places.map(([x, y]) => `M${x} ${y}${shape}`)}" fill="${fill}" stroke="${colour}" stroke-width="1.5"/>`;
  if (symbol) return marks(runs.flat(), symbol, "#fff");
  return html`<path d="${runs.map((run) => `M${run.join("L")}`)}" fill="none" stroke="${colour}" stroke-width="1.8"
    stroke-linejoin="round" stroke-dasharray="${dash}"/>${marks(runs.filter((run) => run.length === 1).flat(), SYMBOLS[0], colour)}`;
}
