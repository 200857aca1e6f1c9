import { boundingBox } from "../../mesh/vectors.ts";
import type { Chart, Figures, Scene, Table } from "../../study/scene.ts";
import { formatNumber } from "../format.ts";
import { type Content, html, type Markup } from "../html.ts";
import { prose } from "../prose.ts";

/** A longer table scrolls in a box of its own. */
const LONG_TABLE = 24;

/** Scenes of one group share a figure. */
export function groupsOf(scenes: readonly Scene[] = []): Scene[][] {
  const groups = new Map<string | Scene, Scene[]>();
  for (const scene of scenes) {
    const key = scene.group ?? scene;
    groups.set(key, [...(groups.get(key) ?? []), scene]);
  }
  return [...groups.values()];
}

function sentence(text: string): Markup {
  return prose(/[.?!]$/.test(text) ? text : `${text}.`);
}

export function captionOf(items: readonly { title: string; caption?: string }[]): Markup {
  const parts = items.map(({ title, caption }, i) => {
    const letter = items.length > 1 && `(${String.fromCharCode(97 + i)}) `;
    const repeated = items.slice(i + 1).some((later) => later.caption === caption);
    return html`<b>${letter}${sentence(title)}</b> ${!repeated && prose(caption)} `;
  });
  return html`<figcaption>${parts}</figcaption>`;
}

/** Height over width of the picture. It is set before the scene loads, so that the page does not jump. */
function proportionOf({ mesh, whole, focus }: Scene): number {
  if (mesh.dimension === 3 || whole || focus) return 0.8;
  const { min, max } = boundingBox(mesh);
  return Number(Math.min(0.8, (1.2 * (max[1] - min[1])) / (max[0] - min[0]) || 0).toFixed(2));
}

export function sceneFigure(group: readonly Scene[], data?: Markup): Markup {
  const proportion = Math.max(...group.map(proportionOf));
  return html`<figure class="scene" style="--proportion: ${proportion}"><div class="viewer">
    <div class="panels">${group.map(() => html`<div class="panel"></div>`)}</div><div class="controls"></div>
    </div>${captionOf(group)}${data}</figure>`;
}

export function chartFigure(chart: Chart, data?: Markup): Markup {
  return html`<figure class="chart"><div class="plot"></div>${captionOf([chart])}${data}</figure>`;
}

/** A table under its numbered caption. */
export function tableFigure(
  caption: { title: string; caption?: string },
  head: Content,
  rows: readonly Markup[],
  kind = "",
): Markup {
  return html`<figure class="table ${kind}">${captionOf([caption])}
    <div class="scroll${rows.length > LONG_TABLE && kind === "" && " long"}" tabindex="0"><table><thead><tr>${head}</tr></thead><tbody>${rows}</tbody></table></div></figure>`;
}

export function dataTable(table: Table): Markup {
  const kinds = table.columns.map((_, i) =>
    table.rows.some((row) => typeof row[i] === "number") ? "number" : "text",
  );
  const cell = (value: string | number | null, i: number): Markup =>
    html`<td class="${kinds[i]}">${typeof value === "string" ? prose(value) : formatNumber(value, 5)}</td>`;
  return tableFigure(
    table,
    table.columns.map((name, i) => html`<th class="${kinds[i]}">${prose(name)}</th>`),
    table.rows.map((row) => html`<tr>${row.map(cell)}</tr>`),
  );
}

/** The figures of each kind, with their data as `embed` writes it. */
export function figuresOf(
  { scenes, charts = [], tables = [] }: Figures,
  embed: (data: unknown) => Markup | undefined,
): Record<keyof Figures, Content> {
  return {
    scenes: groupsOf(scenes).map((group) => sceneFigure(group, embed(group))),
    charts:
      charts.length > 0 &&
      html`<div class="charts">${charts.map((chart) => chartFigure(chart, embed(chart)))}</div>`,
    tables: tables.map(dataTable),
  };
}
