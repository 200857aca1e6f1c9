import {
  cellCount,
  cellSet,
  faceSet,
  type Mesh,
  nodeCount,
  nodePoint,
  nodeSet,
  type Point,
} from "../mesh/mesh.ts";
import { boundingBox } from "../mesh/vectors.ts";
import { InputError } from "../support/errors.ts";
import { formatPoint } from "../support/vectors.ts";

/** The name of a set of nodes, faces or cells; an Int32Array of node numbers; or the point where a node lies. */
export type Nodes = string | Int32Array | Point;
/** The name of a face set, or (cell, face) pairs. */
export type Faces = string | Int32Array;
/** The name of a cell set, or cell numbers. */
export type Cells = string | Int32Array;

/** A value, or a function that gives it at each point of the undeformed mesh. */
export type Varying<T> = T | ((point: Point) => T);

export function valueAt<T>(value: Varying<T>, point: Point): T {
  return typeof value === "function" ? (value as (point: Point) => T)(point) : value;
}

/** The diagonal of the mesh's bounding box. */
export function meshSize(mesh: Mesh): number {
  const { min, max } = boundingBox(mesh);
  return Math.hypot(...max.map((high, axis) => high - min[axis]));
}

function nodeAt(mesh: Mesh, point: Point): number {
  const { coordinates, dimension } = mesh;
  if (point.length !== dimension || !point.every(Number.isFinite)) {
    throw new InputError(
      `[${point.join(", ")}] is not a point of a ${dimension}D mesh. To give node numbers, pass an Int32Array.`,
    );
  }
  let nearest = 0;
  let least = Infinity;
  for (let node = 0; node < nodeCount(mesh); node++) {
    let square = 0;
    for (let axis = 0; axis < dimension; axis++)
      square += (coordinates[node * dimension + axis] - point[axis]) ** 2;
    if (square < least) [nearest, least] = [node, square];
  }
  if (Math.sqrt(least) <= 1e-6 * meshSize(mesh)) return nearest;
  throw new InputError(
    `No node lies at ${formatPoint(point)}. The nearest is at ${formatPoint(nodePoint(mesh, nearest))}.`,
  );
}

/** An empty selection is refused, because a support or a load on nothing is always a mistake. */
function checked(members: Int32Array, where: unknown, kind: string, count: number, stride = 1): Int32Array {
  const what = typeof where === "string" ? `The set "${where}"` : "The selection";
  if (members.length === 0) throw new InputError(`${what} holds no ${kind}s. Check how it was chosen.`);
  for (let i = 0; i < members.length; i += stride) {
    if (members[i] < 0 || members[i] >= count) {
      throw new InputError(`${what} refers to number ${members[i]}, but the mesh has 0 to ${count - 1}.`);
    }
  }
  return members;
}

export function selectNodes(mesh: Mesh, where: Nodes): Int32Array {
  if (typeof where === "string") return checked(nodeSet(mesh, where), where, "node", nodeCount(mesh));
  if (where instanceof Int32Array) return checked(where, where, "node", nodeCount(mesh));
  return Int32Array.of(nodeAt(mesh, where));
}

export function selectFaces(mesh: Mesh, where: Faces): Int32Array {
  return checked(typeof where === "string" ? faceSet(mesh, where) : where, where, "face", cellCount(mesh), 2);
}

export function selectCells(mesh: Mesh, where: Cells): Int32Array {
  return checked(typeof where === "string" ? cellSet(mesh, where) : where, where, "cell", cellCount(mesh));
}

/** A selection as a message names it. */
export function describeSelection(where: Nodes): string {
  if (typeof where === "string") return `"${where}"`;
  return where instanceof Int32Array ? "the given numbers" : formatPoint(where);
}
