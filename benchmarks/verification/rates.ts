/**
 * Rates of convergence on the manufactured solution u = A sin(k·x + 1), which needs the body force
 * f = [(λ + μ) k (k·A) + μ |k|² A] sin(k·x + 1). Cells of order p err as hᵖ⁺¹ in u and as hᵖ in its gradient.
 */
import {
  bar,
  bodyForce,
  type CellType,
  cellCount,
  cellOf,
  fixed,
  isotropic,
  mapMesh,
  type Point,
  planeStrain,
  polyline,
  prescribed,
  type Solution,
  solve,
  withOrder,
} from "../../src/index.ts";
import { CELL_TYPES } from "../../src/mesh/cell-types.ts";
import { interpolationOf } from "../../src/mesh/interpolation.ts";
import { quadratureRule } from "../../src/mesh/quadrature.ts";
import { isScript } from "../script.ts";
import { type Comparison, printComparisons } from "../table.ts";
import { SOLID_TYPES, sidesOf, unitBlock } from "./meshes.ts";

interface Wave {
  readonly A: Point;
  readonly k: Point;
}

const dot = (a: Point, b: Point): number => a.reduce((sum, x, i) => sum + x * b[i], 0);

/** The root-mean-square errors of u, and of its derivatives along the cells' own edges per unit length. */
function errorsOf({ mesh, displacement }: Solution, { A, k }: Wave): [number, number] {
  const { type } = cellOf(mesh, 0);
  const { shape, order, nodeCount, dimension: natural } = CELL_TYPES[type];
  const { points, weights } = quadratureRule(shape, 2 * order + 1);
  const [N, slopes] = [new Float64Array(nodeCount), new Float64Array(nodeCount * natural)];
  let [value, gradient] = [0, 0];
  for (const [q, xi] of points.entries()) {
    interpolationOf(type)(xi, N, slopes);
    for (let cell = 0; cell < cellCount(mesh); cell++) {
      const { nodes } = cellOf(mesh, cell);
      const mix = (field: Float64Array, weight: (a: number) => number): number[] =>
        A.map((_, c) => nodes.reduce((sum, node, a) => sum + weight(a) * field[node * A.length + c], 0));
      const phase =
        dot(
          k,
          mix(mesh.coordinates, (a) => N[a]),
        ) + 1;
      const error = mix(displacement, (a) => N[a]).map((u, c) => u - A[c] * Math.sin(phase));
      value += weights[q] * dot(error, error);
      for (let axis = 0; axis < natural; axis++) {
        const along = (a: number): number => slopes[a * natural + axis];
        const edge = mix(mesh.coordinates, along);
        const miss = mix(displacement, along).map((du, c) => du - A[c] * dot(k, edge) * Math.cos(phase));
        gradient += (weights[q] * dot(miss, miss)) / dot(edge, edge);
      }
    }
  }
  return [Math.sqrt(value / cellCount(mesh)), Math.sqrt(gradient / cellCount(mesh))];
}

function solidErrors(type: CellType, cells: number, nu: number): [number, number] {
  const { dimension } = CELL_TYPES[type];
  const k = [1.5, -1, 0.8].slice(0, dimension);
  // In rubber the wave is transverse, so that it keeps its volume.
  const A = (nu < 0.45 ? [1, 0.6, -0.4] : [1, 1.5, 0]).slice(0, dimension);
  const [mu, lambda] = [1 / (2 + 2 * nu), nu / ((1 + nu) * (1 - 2 * nu))];
  const wave = (point: Point): number => Math.sin(dot(k, point) + 1);
  const mesh = mapMesh(unitBlock(type, cells), (point) =>
    point.map((x, axis) => x + 0.08 * Math.sin(2 * point[(axis + 1) % dimension] + x)),
  );
  const exact = (point: Point) => Object.fromEntries(A.map((a, c) => ["xyz"[c], a * wave(point)]));
  const solution = solve({
    mesh,
    kinematics: dimension === 2 ? planeStrain() : undefined,
    materials: { body: isotropic({ E: 1, nu }) },
    constraints: sidesOf(mesh).map((side) => prescribed(side, exact)),
    loads: [
      bodyForce("body", (point) =>
        A.map((a, c) => ((lambda + mu) * k[c] * dot(k, A) + mu * dot(k, k) * a) * wave(point)),
      ),
    ],
  });
  return errorsOf(solution, { A, k });
}

function barErrors(type: CellType, cells: number): [number, number] {
  const points = Array.from({ length: cells + 1 }, (_, i) => [(i / cells + (i / cells) ** 2) / 2, 0]);
  const solution = solve({
    mesh: withOrder(polyline(points), CELL_TYPES[type].order),
    kinematics: planeStrain(),
    materials: { body: bar({ E: 1, area: 2 }) },
    constraints: [
      fixed("body", "y"),
      ...["start", "end"].map((end) => prescribed(end, ([x]) => ({ x: Math.sin(2 * x + 1) }))),
    ],
    loads: [bodyForce("body", ([x]) => [4 * Math.sin(2 * x + 1), 0])],
  });
  return errorsOf(solution, { A: [1, 0], k: [2, 0] });
}

/** The slopes between two meshes. */
export function rateCases(type: CellType, nu = 0.3): Comparison[] {
  const { order, dimension } = CELL_TYPES[type];
  const counts = dimension < 3 ? [8, 16] : order === 1 ? [6, 9] : [4, 6];
  const [coarse, fine] = counts.map((cells) =>
    dimension === 1 ? barErrors(type, cells) : solidErrors(type, cells, nu),
  );
  return ["displacement", "gradient"].map((quantity, i) => ({
    name: `Rate of ${quantity}, ${type}, ν = ${nu}`,
    target: order + 1 - i,
    computed: Math.log(coarse[i] / fine[i]) / Math.log(counts[1] / counts[0]),
    tolerance: 0.15,
    absolute: true,
  }));
}

export const RATE_CASES: readonly [CellType, number][] = [
  ...(["bar2", "bar3", ...SOLID_TYPES] as const).map((type): [CellType, number] => [type, 0.3]),
  ...(["quad4", "tri6", "quad8", "quad9", "hex8", "tet10", "hex20"] as const).map(
    (type): [CellType, number] => [type, 0.4999],
  ),
];

if (isScript(import.meta.url)) printComparisons(RATE_CASES.flatMap(([type, nu]) => rateCases(type, nu)));
