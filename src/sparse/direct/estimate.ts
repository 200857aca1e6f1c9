import { formatCount } from "../../support/progress.ts";
import type { SparseMatrix } from "../matrix.ts";
import { seededRandom } from "../ordering/coarsen.ts";
import { bisect, type Part } from "../ordering/dissection.ts";
import { Subgraphs } from "../ordering/graph.ts";
import { formatBytes, OutOfMemoryError } from "../runtime/heap.ts";
import { availableMemory } from "../runtime/workspace.ts";
import type { SystemHints } from "../solver.ts";

export type Method = "cholesky" | "lu";

/** What Cholesky's method costs. LU takes twice the operations, and nearly twice the memory. */
export interface DirectCost {
  readonly flops: number;
  /** Kernel memory, beyond the caller's matrix. */
  readonly bytes: number;
}

/** Parts of this many block rows are counted as dense. */
const SMALLEST_PART = 8;

/** The copy of the matrix, and some ten vectors and tables. */
export function bytesBesideFactor({ blockRows, blockSize, columns, values }: SparseMatrix): number {
  return values.byteLength + columns.byteLength + 80 * blockRows * blockSize;
}

/**
 * Guesses the cost from a single branch of a nested dissection, taking each part on it as typical of
 * its level. On meshes it is usually within a factor of two.
 */
export function estimateDirect(matrix: SparseMatrix, { points }: SystemHints = {}): DirectCost {
  const subgraphs = new Subgraphs(matrix);
  const random = seededRandom();
  const dense = subgraphs.denseRows.length;
  let flops = 0;
  let entries = 0;
  // Eliminating w columns with h rows under them takes w³/3 + w² h + w h² operations.
  const eliminate = (copies: number, columns: number, rows: number): void => {
    const w = columns * matrix.blockSize;
    const h = rows * matrix.blockSize;
    flops += copies * w * ((w * w) / 3 + w * h + h * h);
    entries += copies * w * (w / 2 + h);
  };
  eliminate(1, dense, 0);
  // One trial is enough to unmask planes where they are far off, as through the turns of a spiral.
  let part: Part = { vertices: subgraphs.sparseRows.slice(), planeTrials: 1 };
  for (let remaining = part.vertices.length, level = 0; remaining > 0; level++) {
    const size = part.vertices.length;
    const copies = remaining / size;
    const sides = size > SMALLEST_PART ? bisect(subgraphs, part, points, random) : undefined;
    const columns = size - (sides ?? []).reduce((sum, side) => sum + side.vertices.length, 0);
    eliminate(copies, columns, subgraphs.halo(part.vertices).length + dense);
    if (!sides) break;
    remaining -= copies * columns;
    part = sides[(level >> 1) % 2];
  }
  return { flops, bytes: 8 * entries + bytesBesideFactor(matrix) };
}

/** Refuses unless `bytes` more can be had. `held` is what the same factorisation already has. */
export function requireMemory(method: Method, unknowns: number, bytes: number, held = 0): void {
  const available = availableMemory();
  if (bytes <= available) return;
  const remedy = method === "lu" ? "a coarser mesh" : "the iterative solver, a coarser mesh";
  throw new OutOfMemoryError(
    `Factorising ${formatCount(unknowns)} unknowns needs about ${formatBytes(bytes + held)} of ` +
      `memory, and the solver can have ${formatBytes(available + held)}. Use ${remedy}, or symmetry.`,
  );
}
