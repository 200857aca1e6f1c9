import { formatCount } from "../../support/progress.ts";
import type { SparseMatrix } from "../matrix.ts";
import { seededRandom } from "../ordering/coarsen.ts";
import { split } from "../ordering/dissection.ts";
import { Subgraphs } from "../ordering/graph.ts";
import { multilevelCut, planeCut, unweighted } from "../ordering/separators.ts";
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
  let part: Int32Array = subgraphs.sparseRows.slice();
  for (let remaining = part.length, level = 0; part.length > 0; level++) {
    const copies = remaining / part.length;
    const halo = subgraphs.halo(part).length + dense;
    const graph = unweighted(subgraphs.induced(part));
    const cut = points ? planeCut(graph, part, points) : multilevelCut(graph, random);
    const sides = split(part, cut);
    const last = part.length <= SMALLEST_PART || sides.some((side) => side.length === 0);
    const columns = last ? part.length : part.length - sides[0].length - sides[1].length;
    eliminate(copies, columns, halo);
    if (last) break;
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
