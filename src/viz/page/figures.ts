import { boundingBox } from "../../mesh/vectors.ts";
import type { Chart, Figures, Scene } from "../../study/scene.ts";
import { type Content, html, type Markup } from "../html.ts";
import { captionOf } from "./caption.ts";
import { dataTable } from "./tables.ts";

/** Scenes of one group share a figure. */
export function groupsOf(scenes: readonly Scene[] = []): Scene[][] {
  const groups = new Map<string | Scene, Scene[]>();
  for (const scene of scenes) {
    const key = scene.group ?? scene;
    groups.set(key, [...(groups.get(key) ?? []), scene]);
  }
  return [...groups.values()];
}

/** Height over width of the picture. It is set before the scene loads, so that the page does not jump. */
function proportionOf({ mesh, whole, focus }: Scene): number {
  if (mesh.dimension === 3 || whole || focus) return 0.8;
  const { min, max } = boundingBox(mesh);
  return Number(Math.min(0.8, (1.2 * (max[1] - min[1])) / (max[0] - min[0]) || 0).toFixed(2));
}

export function sceneFigure(group: readonly Scene[], data?: Markup): Markup {
  const proportion = Math.max(...group.map(proportionOf));
  const stepped = group.some(({ frames }) => frames.length > 1);
  return html`<figure class="scene" style="--proportion: ${proportion}"><div class="viewer">
    <div class="panels">${group.map(() => html`<div class="panel"></div>`)}</div><div class="controls${stepped && " stepped"}"></div>
    ${group.some(({ chart }) => chart) && html`<div class="plot"></div>`}</div>${captionOf(group)}${data}</figure>`;
}

function chartFigure(chart: Chart, data?: Markup): Markup {
  return html`<figure class="chart"><div class="plot"></div>${captionOf([chart])}${data}</figure>`;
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
