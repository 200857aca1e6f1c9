/** A model runs without a type check, so a figure that could not be drawn is refused here, by its title. */
import { nodeCount } from "../mesh/mesh.ts";
import type { Chart, Figures, Scene, Table } from "../study/scene.ts";
import { InputError } from "../support/errors.ts";
import { suggestName } from "../support/names.ts";
import { choicesOf } from "./geometry/fields.ts";

type Fault = string | false | undefined;

function unknown(kind: string, name: string | undefined, known: readonly string[]): Fault {
  return (
    name !== undefined &&
    !known.includes(name) &&
    `has no ${kind} "${name}". ${suggestName(name, [...new Set(known)])}`
  );
}

function miscounted(what: string, values: ArrayLike<unknown> | undefined, wanted: number): Fault {
  return (
    values?.length !== wanted && `needs ${wanted} values for ${what}, but has ${values?.length ?? "none"}.`
  );
}

function sceneFaults({ mesh, frames, field, component, translucent = [] }: Scene): Fault[] {
  if (!mesh?.blocks?.length || !frames?.length || frames.some(({ fields }) => !fields)) {
    return ["needs a mesh and one frame or more, each with its fields. sceneOf makes these from a solution."];
  }
  const fields = frames.flatMap((frame) => frame.fields);
  const first = fields.find(({ name }) => name === field) ?? fields.at(0);
  return [
    ...frames.map(
      ({ displacement }) => displacement && miscounted("its displacement", displacement, 3 * nodeCount(mesh)),
    ),
    ...fields.map(({ name, components, values }) =>
      miscounted(`"${name}"`, values, (components?.length || 1) * nodeCount(mesh)),
    ),
    unknown(
      "field",
      field,
      fields.map(({ name }) => name),
    ),
    first && unknown(`${first.name} component`, component, [...choicesOf(first).keys()]),
    ...translucent.map((name) => unknown("region", name, Object.keys(mesh.cellSets))),
  ];
}

function chartFaults(chart: Chart): Fault[] {
  const axes = chart.kind === "map" ? [chart.x, chart.y, chart.value] : [chart.x, chart.y];
  if (axes.some((axis) => typeof axis?.label !== "string")) return ["needs a { label, unit } for each axis."];
  if (chart.kind === "map") {
    if (!chart.xs || !chart.ys) return ["needs xs and ys."];
    return [
      miscounted("its rows", chart.values, chart.ys.length),
      ...(chart.values ?? []).map((row) => miscounted("each row", row, chart.xs.length)),
    ];
  }
  if (chart.kind !== "curves" || !chart.series)
    return ['needs kind: "curves" and its series, or kind: "map".'];
  return chart.series.map(({ name, x, y }) =>
    typeof name !== "string" || !x
      ? "needs a name, x and y for each series."
      : miscounted(`the y of "${name}"`, y, x.length),
  );
}

function tableFaults({ columns, rows }: Table): Fault[] {
  return columns && rows
    ? rows.map((row) => miscounted("each row", row, columns.length))
    : ["needs columns and rows."];
}

function check<T extends { title: string }>(
  kind: string,
  items: readonly T[] = [],
  faultsOf: (item: T) => Fault[],
): void {
  for (const item of items) {
    if (typeof item?.title !== "string") throw new InputError(`Every ${kind} needs a title.`);
    const fault = faultsOf(item).find(Boolean);
    if (fault) throw new InputError(`The ${kind} "${item.title}" ${fault}`);
  }
}

export function checkFigures({ scenes = [], charts = [], tables }: Figures): void {
  check("scene", scenes, sceneFaults);
  check("chart", [...charts, ...scenes.flatMap(({ chart }) => chart ?? [])], chartFaults);
  check("table", tables, tableFaults);
}
