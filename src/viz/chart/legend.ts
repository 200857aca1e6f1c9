import type { Series } from "../../study/scene.ts";
import { INK } from "../colours.ts";
import { html, type Markup } from "../html.ts";
import { svgProse } from "../prose.ts";
import { LINE_HEIGHT, textWidth, wrapped } from "./frame.ts";
import { groupOf, type Pen, trace } from "./pens.ts";

const INDENT = 8;
/** The room that an entry needs beside its text. */
const SAMPLE = 46;

interface Entry {
  readonly name: string;
  readonly pen: Pen;
}

/** Where "A, published" and "B, published" are drawn alike beside A and B, one entry in ink says "published". */
function entriesOf(all: readonly Series[], pens: readonly Pen[]): Entry[] {
  const roles = all.map((series, i) => {
    const leader = all.find(
      (other) => groupOf(other) === groupOf(series) && series.name.startsWith(`${other.name}, `),
    );
    return leader && { name: series.name.slice(leader.name.length + 2), pen: { ...pens[i], colour: INK } };
  });
  const keys = roles.map((role) => JSON.stringify(role));
  const shared = keys.map((key, i) => roles[i] !== undefined && keys.indexOf(key) !== keys.lastIndexOf(key));
  return [
    ...all.flatMap(({ name }, i) => (shared[i] ? [] : { name, pen: pens[i] })),
    ...roles.flatMap((role, i) => (role && shared[i] && keys.indexOf(keys[i]) === i ? role : [])),
  ];
}

/** Entries that need more than one line stand in columns. */
export function legendOf(
  all: readonly Series[],
  pens: readonly Pen[],
  top: number,
  width: number,
): { drawn: Markup[]; bottom: number } {
  const entries = entriesOf(all, pens);
  const lengths = entries.map(({ name }) => SAMPLE + textWidth(name));
  const inColumns = lengths.reduce((sum, length) => sum + length, INDENT) > width;
  let [x, y, bottom] = [INDENT, top, top];
  const drawn = entries.map(({ name, pen }, i) => {
    const length = inColumns ? Math.max(...lengths) : lengths[i];
    if (x > INDENT && x + length > width) [x, y] = [INDENT, bottom];
    const sample = (pen.symbol ? [11] : [0, 22]).map((offset) => [x + offset, y + 10] as const);
    const lines = wrapped(name, width - SAMPLE).map(
      (line, row) => html`<text x="${x + 27}" y="${y + 14 + row * LINE_HEIGHT}">${svgProse(line)}</text>`,
    );
    x += length;
    bottom = Math.max(bottom, y + lines.length * LINE_HEIGHT + 2);
    return html`${trace(pen, [sample])}${lines}`;
  });
  return { drawn, bottom };
}
