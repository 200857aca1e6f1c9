import { CELL_TYPES } from "./cell-types.ts";
import { KeyTable } from "./key-table.ts";
import { blockSize, cellCount, type Mesh, nodeCount } from "./mesh.ts";

/**
 * The faces that belong to just one of `cells` (by default, of all cells), as (cell, face) pairs in
 * rising order. Faces that have collapsed to a line or a point are left out.
 */
export function boundaryFaces(mesh: Mesh, cells?: ArrayLike<number>): Int32Array {
  const chosen = new Uint8Array(cellCount(mesh)).fill(cells ? 0 : 1);
  for (let i = 0; cells && i < cells.length; i++) chosen[cells[i]] = 1;
  const most = mesh.blocks.reduce(
    (sum, block) => sum + blockSize(block) * CELL_TYPES[block.type].faces.length,
    0,
  );
  // For each distinct face: 8 × cell + face + 1 while one cell has it, and −1 otherwise.
  const owners = new Int32Array(most);
  const table = new KeyTable(nodeCount(mesh));
  let cell = 0;
  for (const { type, nodes } of mesh.blocks) {
    const { faces, nodeCount: size, dimension } = CELL_TYPES[type];
    const corners = faces.map((face) =>
      Int32Array.from(face.nodes.slice(0, CELL_TYPES[face.type].cornerCount)),
    );
    for (let offset = 0; offset < nodes.length; offset += size, cell++) {
      if (!chosen[cell]) continue;
      for (let face = 0; face < corners.length; face++) {
        const index = table.indexOf(nodes, offset, corners[face], corners[face].length);
        owners[index] = owners[index] === 0 && table.distinct >= dimension ? 8 * cell + face + 1 : -1;
      }
    }
  }
  const pairs: number[] = [];
  for (let index = 0; index < table.size; index++) {
    if (owners[index] > 0) pairs.push((owners[index] - 1) >> 3, (owners[index] - 1) & 7);
  }
  return Int32Array.from(pairs);
}
