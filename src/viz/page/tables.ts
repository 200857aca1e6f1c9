import type { Table } from "../../study/scene.ts";
import { formatNumber } from "../format.ts";
import { type Content, html, type Markup } from "../html.ts";
import { prose } from "../prose.ts";
import { captionOf } from "./caption.ts";

/** A table of more rows than the first shows the second until it is unfolded. */
const LONG = 20;
const FOLDED = 12;
const LONGEST_NAME = 40;

export interface TableParts {
  readonly title: string;
  readonly caption?: string;
  readonly kind?: "ledger" | "score" | "parameters";
  readonly head: Content;
  /** The cells of each row. */
  readonly rows: readonly Content[];
  readonly foot?: Content;
}

/** How many of a table's rows show at first. */
export function rowsShown(count: number): number {
  return count > LONG ? FOLDED : count;
}

/** A table under its numbered caption. */
export function tableFigure({ title, caption, kind, head, rows, foot }: TableParts): Markup {
  const shown = kind === "parameters" || kind === "score" ? rows.length : rowsShown(rows.length);
  const body = rows.map((cells, i) => html`<tr${i >= shown && html` class="folded"`}>${cells}</tr>`);
  return html`<figure class="table ${kind}">${captionOf([{ title, caption }])}
    <div class="scroll" tabindex="0"><table><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table></div>
    ${shown < rows.length && html`<details class="fold"><summary>All ${rows.length} rows</summary></details>`}${foot}</figure>`;
}

/** Numbers line up on the right, and short names stay on one line. */
function kindOf(column: readonly (string | number | null)[]): string {
  if (column.some((value) => typeof value === "number")) return "number";
  return column.every((value) => String(value).length <= LONGEST_NAME) ? "name" : "text";
}

export function dataTable({ title, caption, columns, rows }: Table): Markup {
  const kinds = columns.map((_, i) => kindOf(rows.map((row) => row[i])));
  const cell = (value: string | number | null, i: number): Markup =>
    html`<td class="${kinds[i]}">${typeof value === "number" ? formatNumber(value, 5) : prose(String(value ?? "–"))}</td>`;
  const head = columns.map((name, i) => html`<th class="${kinds[i]}">${prose(String(name))}</th>`);
  return tableFigure({ title, caption, head, rows: rows.map((row) => row.map(cell)) });
}
