import { invertInPlace } from "../support/dense.ts";
import { BoxTree } from "./box-tree.ts";
import { CELL_TYPES, type CellType } from "./cell-types.ts";
import { interpolationOf } from "./interpolation.ts";
import { type Cell, cellCount, cellOf, type Mesh, type Point } from "./mesh.ts";
import { add, dot, norm } from "./vectors.ts";

/** Where a point lies in a mesh. */
export interface Location {
  readonly cell: number;
  /** Natural coordinates, within the cell. */
  readonly xi: number[];
}

/** Finds the cell that holds a point, among those that `accept` allows. */
export type Locator = (point: Point, accept?: (cell: number) => boolean) => Location | undefined;

/**
 * A point may lie outside a cell by this share of its size, so that a point on a true curved
 * boundary is found although the cells only approximate that boundary.
 */
const REACH = 0.05;
const INSIDE = 1e-10;
const ITERATIONS = 100;

/** Boxes that hold each cell: a quadratic edge stays within its Bézier point 2m − (a + b)/2. */
function cellBoxes(mesh: Mesh, distance: number | undefined): Float64Array {
  const { coordinates, dimension } = mesh;
  const boxes = new Float64Array(6 * cellCount(mesh));
  let at = 0;
  for (const { type, nodes } of mesh.blocks) {
    const { nodeCount: size, parents } = CELL_TYPES[type];
    for (let offset = 0; offset < nodes.length; offset += size, at += 6) {
      let extent = 0;
      for (let axis = 0; axis < dimension; axis++) {
        let low = Infinity;
        let high = -Infinity;
        for (let a = 0; a < size; a++) {
          let value = 2 * coordinates[nodes[offset + a] * dimension + axis];
          const own = parents[a];
          for (let k = 0; k < own.length; k++)
            value -= coordinates[nodes[offset + own[k]] * dimension + axis] / own.length;
          low = Math.min(low, value);
          high = Math.max(high, value);
        }
        boxes[at + axis] = low;
        boxes[at + 3 + axis] = high;
        extent = Math.max(extent, high - low);
      }
      for (let axis = 0; axis < 3; axis++) {
        boxes[at + axis] -= distance ?? REACH * extent;
        boxes[at + 3 + axis] += distance ?? REACH * extent;
      }
    }
  }
  return boxes;
}

/** Moves a natural point into its cell. */
function clamp(type: CellType, xi: readonly number[]): number[] {
  const { shape } = CELL_TYPES[type];
  const simplexAxes = shape === "tet" ? 3 : shape === "tri" || shape === "wedge" ? 2 : 0;
  const held = xi.map((value, axis) =>
    axis < simplexAxes ? Math.max(value, 0) : Math.min(Math.max(value, -1), 1),
  );
  const sum = held.slice(0, simplexAxes).reduce((a, b) => a + b, 0);
  return sum > 1 ? held.map((value, axis) => (axis < simplexAxes ? value / sum : value)) : held;
}

/** The offset r = point − x(ξ) and the tangents ∂x/∂ξ of a cell. */
function evaluate(
  mesh: Mesh,
  { type, nodes }: Cell,
  xi: Point,
  point: Point,
): { r: number[]; tangents: number[][] } {
  const values = new Float64Array(nodes.length);
  const gradients = new Float64Array(nodes.length * xi.length);
  interpolationOf(type)(xi, values, gradients);
  const r = new Array<number>(mesh.dimension).fill(0);
  const tangents = xi.map(() => r.slice());
  for (let a = 0; a < nodes.length; a++) {
    for (let axis = 0; axis < mesh.dimension; axis++) {
      const offset = mesh.coordinates[nodes[a] * mesh.dimension + axis] - (point[axis] ?? 0);
      r[axis] -= values[a] * offset;
      for (let k = 0; k < xi.length; k++) tangents[k][axis] += gradients[a * xi.length + k] * offset;
    }
  }
  return { r, tangents };
}

/**
 * Levenberg–Marquardt on x(ξ) = point. The damping falls with the misfit, so a long, thin, curved cell is
 * searched along its length first. Some always stays, as bars and collapsed cells have no inverse Jacobian.
 */
function invertMap(mesh: Mesh, cell: Cell, point: Point): number[] {
  const { natural, dimension: n } = CELL_TYPES[cell.type];
  let xi = natural[0].map((_, axis) => natural.reduce((sum, own) => sum + own[axis], 0) / natural.length);
  for (let iteration = 0; iteration < ITERATIONS; iteration++) {
    const { r, tangents } = evaluate(mesh, cell, xi, point);
    const normal = Float64Array.from(tangents.flatMap((u) => tangents.map((v) => dot(u, v))));
    const trace = tangents.reduce((sum, u) => sum + dot(u, u), 0);
    const slope = tangents.map((u) => dot(u, r));
    const damping = Math.min(dot(r, r), Math.hypot(...slope)) + 1e-15 * trace;
    for (let k = 0; k < n; k++) normal[k * n + k] += damping;
    if (invertInPlace(normal, n) === 0) break;
    const step = xi.map((_, k) => slope.reduce((sum, part, m) => sum + normal[k * n + m] * part, 0));
    const length = Math.hypot(...step);
    xi = add(xi, step, Math.min(1, 0.5 / length));
    if (length < 1e-12 || Math.hypot(...xi) > 4) break;
  }
  return clamp(cell.type, xi);
}

/**
 * Builds a spatial search over a mesh. A point outside it by `distance` or less (by default, see
 * `REACH`) is taken to the nearest cell's boundary. Bars are found only where there is no solid cell.
 */
export function createLocator(mesh: Mesh, distance?: number): Locator {
  const tree = new BoxTree(cellBoxes(mesh, distance));
  return (point, accept) => {
    let best: Location | undefined;
    let least = Infinity;
    const candidates = tree.holding(point).filter((cell) => accept?.(cell) ?? true);
    const dimensionOf = (cell: number): number => CELL_TYPES[cellOf(mesh, cell).type].dimension;
    for (const index of candidates.sort((a, b) => dimensionOf(b) - dimensionOf(a) || a - b)) {
      const cell = cellOf(mesh, index);
      const xi = invertMap(mesh, cell, point);
      const { r, tangents } = evaluate(mesh, cell, xi, point);
      const span = ["tri", "tet"].includes(CELL_TYPES[cell.type].shape) ? 1 : 2;
      const size = span * Math.max(...tangents.map(norm));
      const gap = norm(r);
      if (gap <= INSIDE * size) return { cell: index, xi };
      if (gap <= (distance ?? REACH * size) && gap < least) [best, least] = [{ cell: index, xi }, gap];
    }
    return best;
  };
}
