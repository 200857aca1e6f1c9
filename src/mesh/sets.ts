import { InputError } from "../support/errors.ts";
import { checkNames } from "../support/names.ts";
import { boundaryFaces } from "./boundary.ts";
import {
  cellCount,
  cellOf,
  cellSet,
  faceOf,
  faceSet,
  type Mesh,
  nodeCount,
  nodePoint,
  type Point,
} from "./mesh.ts";
import { add, scale } from "./vectors.ts";

export type Sets = Readonly<Record<string, Int32Array>>;

/** A test on position. */
export type Where = (point: Point) => boolean;

export function mapSets<T>(
  sets: Readonly<Record<string, T>>,
  change: (members: T, name: string) => Int32Array,
): Sets {
  return Object.fromEntries(Object.entries(sets).map(([name, members]) => [name, change(members, name)]));
}

/** The numbers below `count` that pass a test. */
export function indicesWhere(count: number, test: (index: number) => boolean): Int32Array {
  const found: number[] = [];
  for (let index = 0; index < count; index++) if (test(index)) found.push(index);
  return Int32Array.from(found);
}

/** The (cell, face) pairs that pass a test. */
export function facesWhere(pairs: Int32Array, test: (cell: number, face: number) => boolean): Int32Array {
  const found: number[] = [];
  for (let i = 0; i < pairs.length; i += 2)
    if (test(pairs[i], pairs[i + 1])) found.push(pairs[i], pairs[i + 1]);
  return Int32Array.from(found);
}

/** Sets of one name become one set, with each member (a face takes two numbers) once. */
export function uniteSets(entries: readonly (readonly [string, Int32Array])[], width: 1 | 2): Sets {
  const united = new Map<string, Set<number>>();
  for (const [name, members] of entries) {
    const codes = united.get(name) ?? new Set();
    united.set(name, codes);
    for (let i = 0; i < members.length; i += width)
      codes.add(width === 1 ? members[i] : 8 * members[i] + members[i + 1]);
  }
  return mapSets(Object.fromEntries(united), (codes) =>
    Int32Array.from(width === 1 ? codes : [...codes].flatMap((code) => [code >> 3, code & 7])),
  );
}

function filled(kind: string, name: string, members: Int32Array): Int32Array {
  if (members.length > 0) return members;
  throw new InputError(`No ${kind} passes the test for the set "${name}". Does the test allow for rounding?`);
}

/** The mesh with a node set of the nodes that pass a test. */
export function nameNodes(mesh: Mesh, name: string, where: Where): Mesh {
  const nodes = indicesWhere(nodeCount(mesh), (node) => where(nodePoint(mesh, node)));
  return { ...mesh, nodeSets: { ...mesh.nodeSets, [name]: filled("node", name, nodes) } };
}

/**
 * The mesh with a face set of the boundary faces whose every node passes a test. With `within`, the
 * faces are chosen from that face set, or from the boundary of that cell set.
 */
export function nameFaces(
  mesh: Mesh,
  name: string,
  where: Where,
  { within = "body" }: { within?: string } = {},
): Mesh {
  const candidates = Object.hasOwn(mesh.faceSets, within)
    ? faceSet(mesh, within)
    : boundaryFaces(mesh, cellSet(mesh, within));
  const faces = facesWhere(candidates, (cell, face) =>
    faceOf(mesh, cell, face).nodes.every((node) => where(nodePoint(mesh, node))),
  );
  return { ...mesh, faceSets: { ...mesh.faceSets, [name]: filled("face", name, faces) } };
}

/** The mean of a cell's nodes. */
export function cellCentre(mesh: Mesh, cell: number): number[] {
  const points = Array.from(cellOf(mesh, cell).nodes, (node) => nodePoint(mesh, node));
  return scale(
    points.reduce((sum, point) => add(sum, point)),
    1 / points.length,
  );
}

/** The mesh with a cell set of the cells whose centre passes a test; with no test, of every cell. */
export function nameCells(mesh: Mesh, name: string, where?: Where): Mesh {
  const cells = indicesWhere(cellCount(mesh), (cell) => !where || where(cellCentre(mesh, cell)));
  return { ...mesh, cellSets: { ...mesh.cellSets, [name]: filled("cell", name, cells) } };
}

/** Renames sets of every kind. Sets that end with one name are united; `null` drops a set. */
export function renameSets(mesh: Mesh, names: Readonly<Record<string, string | null>>): Mesh {
  const known = Object.keys({ ...mesh.nodeSets, ...mesh.faceSets, ...mesh.cellSets });
  checkNames(Object.keys(names), known, (name) => `The mesh has no set "${name}".`);
  const rename = (sets: Sets, width: 1 | 2): Sets =>
    uniteSets(
      Object.entries(sets).flatMap(([name, members]) => {
        const next = Object.hasOwn(names, name) ? names[name] : name;
        return next === null ? [] : [[next, members] as const];
      }),
      width,
    );
  return {
    ...mesh,
    nodeSets: rename(mesh.nodeSets, 1),
    faceSets: rename(mesh.faceSets, 2),
    cellSets: rename(mesh.cellSets, 1),
  };
}
