import { InputError } from "../support/errors.ts";
import { CELL_TYPES, type CellType } from "./cell-types.ts";
import { JacobianSampler } from "./jacobian.ts";
import {
  blockSize,
  type CellBlock,
  cellCount,
  cellLabel,
  cellSet,
  faceOf,
  type Mesh,
  nodeCount,
  nodeLabel,
} from "./mesh.ts";

/** A cell is flat when its Jacobian is below this share of that of a cube as long as the cell. */
const FLAT = 1e-13;

/** The degree of the usual full integration rule: where a solver needs a positive Jacobian. */
function stiffnessDegree(type: CellType): number {
  const { shape, order } = CELL_TYPES[type];
  return shape === "tri" || shape === "tet" ? 2 * order - 2 : 2 * order;
}

function checkCoordinates(mesh: Mesh): void {
  const { coordinates, dimension } = mesh;
  if ((dimension !== 2 && dimension !== 3) || coordinates.length % dimension !== 0) {
    throw new InputError("A mesh needs two or three coordinates for every node.");
  }
  for (let i = 0; i < coordinates.length; i++) {
    if (Number.isFinite(coordinates[i])) continue;
    const label = nodeLabel(mesh, Math.floor(i / dimension));
    throw new InputError(`Node ${label} has the coordinate ${coordinates[i]}. Give it a finite position.`);
  }
}

function firstOutside(indices: Int32Array, count: number): number {
  for (let i = 0; i < indices.length; i++) if (indices[i] < 0 || indices[i] >= count) return i;
  return -1;
}

function checkConnectivity(mesh: Mesh, block: CellBlock, firstCell: number): void {
  const { nodeCount: size, dimension } = CELL_TYPES[block.type];
  if (dimension > mesh.dimension) throw new InputError(`A 2D mesh cannot hold ${block.type} cells.`);
  if (block.nodes.length % size !== 0) {
    throw new InputError(`Every ${block.type} cell needs ${size} nodes; the last of its block has too few.`);
  }
  const bad = firstOutside(block.nodes, nodeCount(mesh));
  if (bad < 0) return;
  throw new InputError(
    `Cell ${cellLabel(mesh, firstCell + Math.floor(bad / size))} uses node ${block.nodes[bad]}, ` +
      `but the mesh's nodes are 0 to ${nodeCount(mesh) - 1}.`,
  );
}

function diagnose(dimension: number, total: number, least: number, flat: number): string {
  if (Math.abs(total) <= flat || least >= -flat) {
    return `degenerate: it has no ${["length", "area", "volume"][dimension - 1]}. Move its nodes apart`;
  }
  if (total > 0)
    return "inverted in part: it folds over itself. Check its node order, or refine the mesh there";
  return `inverted. ${dimension === 2 ? "List its nodes anticlockwise" : "Check the order of its nodes"}`;
}

function checkJacobians(mesh: Mesh, block: CellBlock, firstCell: number): void {
  const { dimension } = CELL_TYPES[block.type];
  const sampler = new JacobianSampler(mesh, block, stiffnessDegree(block.type));
  for (let index = 0; index < sampler.cellCount; index++) {
    const total = sampler.sample(index);
    const { extent, least } = sampler;
    const flat = FLAT * extent * (dimension > 1 ? extent : 1) * (dimension > 2 ? extent : 1);
    if (least > flat) continue;
    const label = cellLabel(mesh, firstCell + index);
    throw new InputError(`Cell ${label} (${block.type}) is ${diagnose(dimension, total, least, flat)}.`);
  }
}

function checkSets(mesh: Mesh): void {
  const kinds = [
    ["node", mesh.nodeSets, nodeCount(mesh)],
    ["cell", mesh.cellSets, cellCount(mesh)],
  ] as const;
  for (const [kind, sets, count] of kinds) {
    for (const [name, members] of Object.entries(sets)) {
      const bad = firstOutside(members, count);
      if (bad < 0) continue;
      throw new InputError(
        `The set "${name}" holds ${kind} ${members[bad]}, but ${kind}s are 0 to ${count - 1}.`,
      );
    }
  }
  for (const [name, pairs] of Object.entries(mesh.faceSets)) {
    if (pairs.length % 2 !== 0) throw new InputError(`The face set "${name}" must hold (cell, face) pairs.`);
    for (let i = 0; i < pairs.length; i += 2) faceOf(mesh, pairs[i], pairs[i + 1]);
  }
}

/**
 * Refuses a mesh that cannot be solved, naming the first node, cell or set at fault. A cell may
 * repeat nodes (a hexahedron collapsed to a wedge) while its Jacobian is positive inside it.
 */
export function checkMesh(mesh: Mesh): void {
  checkCoordinates(mesh);
  let firstCell = 0;
  for (const block of mesh.blocks) {
    checkConnectivity(mesh, block, firstCell);
    checkJacobians(mesh, block, firstCell);
    firstCell += blockSize(block);
  }
  checkSets(mesh);
}

/** The volume, area or length of the highest-dimensional cells of a mesh, or of one of its cell sets. */
export function measure(mesh: Mesh, cells = "body"): number {
  const chosen = new Uint8Array(cellCount(mesh));
  for (const cell of cellSet(mesh, cells)) chosen[cell] = 1;
  const totals: (number | undefined)[] = [];
  let firstCell = 0;
  for (const block of mesh.blocks) {
    const { dimension, order, shape } = CELL_TYPES[block.type];
    // Exact for det J, but for a curved bar, whose length has a square root in it.
    const sampler = new JacobianSampler(mesh, block, shape === "bar" ? 15 : dimension * order - 1);
    for (let index = 0; index < sampler.cellCount; index++) {
      if (chosen[firstCell + index]) totals[dimension] = (totals[dimension] ?? 0) + sampler.sample(index);
    }
    firstCell += sampler.cellCount;
  }
  return totals.at(-1) ?? 0;
}
