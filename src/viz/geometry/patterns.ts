import { CELL_TYPES, type CellType } from "../../mesh/cell-types.ts";
import { type Station, stationOf, valueAt } from "./samples.ts";

/** Stands for a face number where a 2D cell or a bar is drawn whole. */
export const WHOLE_CELL = -1;

/** How one face of a cell type is cut into flat triangles. */
export interface Pattern {
  readonly stations: readonly Station[];
  readonly triangles: readonly number[];
  /** The cell's nodes at the face's corners. */
  readonly corners: readonly number[];
  /** The stations from each corner to the next. */
  readonly sides: readonly (readonly number[])[];
}

interface Grid {
  readonly points: number[][];
  readonly triangles: number[];
  readonly sides: number[][];
}

function gridOf(shape: string, n: number): Grid {
  const steps = Array.from({ length: n + 1 }, (_, i) => i);
  if (shape === "bar") return { points: steps.map((i) => [(2 * i) / n - 1]), triangles: [], sides: [steps] };
  const simplex = shape === "tri";
  const points: number[][] = [];
  const at = steps.map((j) =>
    steps
      .filter((i) => !simplex || i + j <= n)
      .map((i) => points.push(simplex ? [i / n, j / n] : [(2 * i) / n - 1, (2 * j) / n - 1]) - 1),
  );
  const triangles: number[] = [];
  for (let j = 0; j < n; j++) {
    for (let i = 0; i + 1 < at[j].length; i++) {
      triangles.push(at[j][i], at[j][i + 1], at[j + 1][i]);
      if (i + 1 < at[j + 1].length) triangles.push(at[j + 1][i], at[j][i + 1], at[j + 1][i + 1]);
    }
  }
  const top = simplex ? [] : [at[n].toReversed()];
  const right = at.map((row) => row[row.length - 1]);
  return { points, triangles, sides: [at[0], right, ...top, at.map((row) => row[0]).reverse()] };
}

function build(type: CellType, face: number, divisions: number): Pattern {
  const { natural, faces, dimension } = CELL_TYPES[type];
  const own = face === WHOLE_CELL ? { type, nodes: natural.map((_, node) => node) } : faces[face];
  const { shape, cornerCount } = CELL_TYPES[own.type];
  const { points, triangles, sides } = gridOf(shape, divisions);
  const nodes = Int32Array.from(own.nodes);
  const naturals = natural.flat();
  const stations = points.map((point) => {
    const onFace = stationOf(own.type, point);
    return stationOf(
      type,
      natural[0].map((_, axis) => valueAt(onFace, nodes, naturals, dimension, axis)),
    );
  });
  return { stations, triangles, corners: own.nodes.slice(0, cornerCount), sides };
}

const built = new Map<string, Pattern>();

/** Linear cells are drawn undivided; quadratic ones with `divisions` steps along each side. */
export function patternOf(type: CellType, face: number, divisions: number): Pattern {
  const steps = CELL_TYPES[type].order === 1 ? 1 : divisions;
  const key = `${type} ${face} ${steps}`;
  if (!built.has(key)) built.set(key, build(type, face, steps));
  return built.get(key) as Pattern;
}
