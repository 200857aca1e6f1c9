import type { Lists } from "./block-matrix.ts";
import type { DirectCost } from "./direct/estimate.ts";

// What eliminating a separator costs, for the cube and the square of its size. Fitted on solid meshes.
const FLOPS_PER_CUBE = 0.5;
const BYTES_PER_SQUARE = 6;

/** A pattern's rows by their distance from the first. A row's neighbours are in its own layer or the next ones. */
export interface Layers {
  readonly layerOf: Int32Array;
  /** For each layer, its rows, and those of them that touch the next layer. */
  readonly sizes: number[];
  readonly fronts: number[];
}

/** A breadth-first search. Where one piece of the graph ends, the next starts in the following layer. */
export function findLayers({ start, items }: Lists): Layers {
  const rows = start.length - 1;
  const layers: Layers = { layerOf: new Int32Array(rows).fill(-1), sizes: [], fronts: [] };
  const { layerOf, sizes, fronts } = layers;
  const queue = new Int32Array(rows);
  for (let head = 0, tail = 0, seed = 0; head < rows; ) {
    if (head === tail) {
      while (layerOf[seed] >= 0) seed++;
      layerOf[seed] = sizes.length;
      queue[tail++] = seed;
    }
    const next = sizes.push(tail - head);
    let front = 0;
    for (const end = tail; head < end; head++) {
      const row = queue[head];
      let touches = 0;
      for (let k = start[row], last = start[row + 1]; k < last; k++) {
        const other = items[k];
        if (layerOf[other] < 0) {
          layerOf[other] = next;
          queue[tail++] = other;
        }
        touches |= Number(layerOf[other] === next);
      }
      front += touches;
    }
    fronts.push(front);
  }
  return layers;
}

/**
 * The operations and the memory of a Cholesky factorisation, almost for free. Nested dissection cuts n / v parts of each
 * volume v, and the front that has passed v / 2 rows stands for their separators. On solid meshes the
 * operations are within a factor of five; on plane ones they are up to ten times too few.
 */
export function roughFactorisation({ sizes, fronts }: Layers, blockSize: number): DirectCost {
  const rows = sizes.reduce((sum, size) => sum + size, 0);
  const cost = { flops: 0, bytes: 0 };
  let passed = rows;
  for (let volume = rows, layer = sizes.length - 1; volume >= 1; volume /= 2) {
    while (passed - sizes[layer] >= volume / 2) passed -= sizes[layer--];
    const excess = (passed - volume / 2) / sizes[layer];
    const separator = blockSize * ((1 - excess) * fronts[layer] + excess * (fronts[layer - 1] ?? 0));
    cost.flops += (rows / volume) * FLOPS_PER_CUBE * separator ** 3;
    cost.bytes += (rows / volume) * BYTES_PER_SQUARE * separator ** 2;
  }
  return cost;
}
