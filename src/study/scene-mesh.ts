import { CELL_TYPES } from "../mesh/cell-types.ts";
import { blockSize, type CellBlock, cellCount, type Mesh, nodeCount } from "../mesh/mesh.ts";

/** A region's share of a split mesh: its nodes are `first` onwards, and copy the nodes `sources`. */
export interface Piece {
  readonly name: string;
  readonly cells: Int32Array;
  readonly first: number;
  readonly sources: Int32Array;
}

export interface SplitMesh {
  readonly mesh: Mesh;
  readonly pieces: readonly Piece[];
}

/** The chosen cells of each block, on the same nodes. `cells` are in rising order. */
function blocksOf(mesh: Mesh, cells: Int32Array): CellBlock[] {
  let [next, firstCell] = [0, 0];
  return mesh.blocks.flatMap((block) => {
    const size = CELL_TYPES[block.type].nodeCount;
    const [from, base] = [next, firstCell];
    firstCell += blockSize(block);
    while (next < cells.length && cells[next] < firstCell) next++;
    const nodes = new Int32Array((next - from) * size);
    for (let i = from, to = 0; i < next; i++) {
      for (let a = 0; a < size; a++) nodes[to++] = block.nodes[(cells[i] - base) * size + a];
    }
    return next > from ? [{ type: block.type, nodes }] : [];
  });
}

/** Gives each region nodes of its own, so that a stress can jump across an interface. */
export function splitByRegion(mesh: Mesh, regions: readonly [name: string, cells: Int32Array][]): SplitMesh {
  const { dimension } = mesh;
  const renumbered = new Int32Array(nodeCount(mesh));
  const blocks: CellBlock[] = [];
  const cellSets: [string, Int32Array][] = [];
  let [nodesSoFar, cellsSoFar] = [0, 0];
  const pieces = regions.map(([name, cells]): Piece => {
    const own = blocksOf(mesh, cells);
    const used = new Uint8Array(renumbered.length);
    for (const { nodes } of own) for (let i = 0; i < nodes.length; i++) used[nodes[i]] = 1;
    const first = nodesSoFar;
    const sources: number[] = [];
    for (let node = 0; node < used.length; node++)
      if (used[node]) renumbered[node] = first + sources.push(node) - 1;
    for (const { nodes } of own) for (let i = 0; i < nodes.length; i++) nodes[i] = renumbered[nodes[i]];
    blocks.push(...own);
    cellSets.push([name, cells.map((_, i) => cellsSoFar + i)]);
    nodesSoFar += sources.length;
    cellsSoFar = cellCount({ ...mesh, blocks });
    return { name, cells, first, sources: Int32Array.from(sources) };
  });
  const coordinates = gather(
    pieces,
    new Float64Array(dimension * nodesSoFar),
    dimension,
    () => mesh.coordinates,
  );
  return {
    mesh: {
      dimension,
      coordinates,
      blocks,
      nodeSets: {},
      faceSets: {},
      cellSets: Object.fromEntries(cellSets),
    },
    pieces,
  };
}

/** Takes nodal values, `width` a node, to the split mesh. A piece that has none gets NaN. */
export function gather<T extends Float32Array | Float64Array>(
  pieces: readonly Piece[],
  result: T,
  width: number,
  valuesOf: (piece: Piece) => ArrayLike<number> | undefined,
): T {
  for (const piece of pieces) {
    const { first, sources } = piece;
    const values = valuesOf(piece);
    for (let i = 0; i < sources.length; i++) {
      for (let k = 0; k < width; k++)
        result[(first + i) * width + k] = values ? values[sources[i] * width + k] : Number.NaN;
    }
  }
  return result;
}
