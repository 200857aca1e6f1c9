import { CELL_TYPES, type CellType } from "../../mesh/cell-types.ts";
import { interpolationOf } from "../../mesh/interpolation.ts";
import { type Cell, cellOf, faceOf, type Mesh } from "../../mesh/mesh.ts";
import { quadratureRule } from "../../mesh/quadrature.ts";
import { cross, dot } from "../../support/vectors.ts";
import type { Discretisation } from "../discretisation.ts";
import { ruleFor } from "../elements/scheme.ts";
import { depthAt } from "../kinematics.ts";
import type { Formulation } from "../section.ts";

/** An integration point of a cell or a face. */
export interface LoadPoint {
  readonly nodes: Int32Array;
  readonly shape: Float64Array;
  readonly position: number[];
  /** ∂x/∂ξ along each natural axis. */
  readonly tangents: number[][];
  /** The rule's weight, times the thickness, circumference or bar's area. */
  readonly weight: number;
}

interface Tabulated {
  readonly weight: number;
  readonly shape: Float64Array;
  readonly gradients: Float64Array;
}

const tables = new Map<string, Tabulated[]>();

/** The points on a piece of this type: of a fine rule, or of the rule of the cell that owns it. */
function tabulate(type: CellType, owner?: [CellType, Formulation, axisymmetric: boolean]): Tabulated[] {
  const { shape, order, nodeCount, dimension } = CELL_TYPES[type];
  const key = owner ? `${type} ${owner}` : type;
  const known = tables.get(key);
  if (known) return known;
  const { points, weights } = owner
    ? ruleFor(...owner, shape)
    : quadratureRule(shape, 2 * order + (dimension === 1 ? 2 : 1));
  const table = points.map((xi, q) => {
    const entry = {
      weight: weights[q],
      shape: new Float64Array(nodeCount),
      gradients: new Float64Array(nodeCount * dimension),
    };
    interpolationOf(type)(xi, entry.shape, entry.gradients);
    return entry;
  });
  tables.set(key, table);
  return table;
}

/** The integration points of `piece`, which is cell number `cell` or one of its faces. */
export function loadPoints(
  discretisation: Discretisation,
  cell: number,
  piece: Cell,
  coordinates: ArrayLike<number>,
): LoadPoint[] {
  const { mesh, kinematics, regions, regionOfCell } = discretisation;
  const { type, nodes } = piece;
  const natural = CELL_TYPES[type].dimension;
  const combine = (weights: Float64Array, stride: number, offset: number): number[] => {
    const sum = mesh.dimension === 2 ? [0, 0] : [0, 0, 0];
    for (let a = 0; a < nodes.length; a++) {
      for (let k = 0; k < sum.length; k++)
        sum[k] += weights[a * stride + offset] * coordinates[a * sum.length + k];
    }
    return sum;
  };
  const { section, loadsFollow } = regions[regionOfCell[cell]];
  const owner = cellOf(mesh, cell).type;
  const formulation = loadsFollow?.[owner];
  const table = tabulate(type, formulation && [owner, formulation, kinematics.axisymmetric]);
  return table.map(({ weight, shape, gradients }) => {
    const position = combine(shape, 1, 0);
    const tangents: number[][] = [];
    for (let axis = 0; axis < natural; axis++) tangents.push(combine(gradients, natural, axis));
    const depth = depthAt(kinematics, section, position[0]);
    return { nodes, shape, position, tangents, weight: weight * depth };
  });
}

export function gatherCoordinates({ coordinates, dimension }: Mesh, nodes: Int32Array): number[] {
  const gathered: number[] = [];
  for (const node of nodes)
    for (let k = 0; k < dimension; k++) gathered.push(coordinates[node * dimension + k]);
  return gathered;
}

/** The outward normal of a face, as long as the area that the point stands for. */
export function areaVector({ tangents: [first, second = [0, 0, 1]], weight, position }: LoadPoint): number[] {
  return cross(first, second)
    .slice(0, position.length)
    .map((n) => n * weight);
}

/** The length, area or volume, with its depth, that the point stands for. */
export function measureOf({ tangents: [first, second, third], weight }: LoadPoint): number {
  const span = second ? cross(first, second) : first;
  return weight * (third ? dot(span, third) : Math.sqrt(dot(span, span)));
}

export function* facePoints(discretisation: Discretisation, faces: Int32Array): Generator<LoadPoint> {
  const { mesh } = discretisation;
  for (let i = 0; i < faces.length; i += 2) {
    const face = faceOf(mesh, faces[i], faces[i + 1]);
    yield* loadPoints(discretisation, faces[i], face, gatherCoordinates(mesh, face.nodes));
  }
}

export function cellPoints(discretisation: Discretisation, cell: number): LoadPoint[] {
  const piece = cellOf(discretisation.mesh, cell);
  return loadPoints(discretisation, cell, piece, gatherCoordinates(discretisation.mesh, piece.nodes));
}
