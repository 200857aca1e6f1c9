import { type Analysis, analyzeDirect } from "./direct/analysis.ts";
import { DEFAULT_LIMITS } from "./iterative/conjugate-gradients.ts";
import { expectedWork } from "./iterative/system.ts";
import { findLayers, roughFactorisation } from "./layers.ts";
import type { SparseMatrix } from "./matrix.ts";
import { formatBytes, OutOfMemoryError } from "./runtime/heap.ts";
import { availableMemory } from "./runtime/workspace.ts";
import type { LinearSolver, SystemHints } from "./solver.ts";
import { type Plan, switchingSolver } from "./switching.ts";

// Time is counted in the operations of a product with the matrix, and never measured, so that the choice
// is the same on every machine and any number of threads.

/** The dense kernels make this many operations in the time of one that streams the matrix. */
const DENSE_SPEED = 5;
/** Ordering a matrix and laying out its factor take as long as this many operations a block. */
const ORDERING_WORK = 2500;
/** Up to this many unknowns Cholesky's method takes a moment, and is exact. */
const SMALL = 10_000;
/** Multigrid has to be predicted this many times faster, since its iterations are only a guess. */
const MARGIN = 1.3;

/**
 * The default solver. It predicts the time and memory of Cholesky's method and of multigrid, takes the
 * better, and changes to Cholesky's if the iteration stalls. The report says what it did.
 */
export function autoSolver({ threads }: { threads?: number } = {}): LinearSolver {
  return switchingSolver(threads, choose);
}

function choose(matrix: SparseMatrix, hints: SystemHints): Plan {
  const factorise = (why: string): Plan => ({ fallBack: true, reason: `chosen ${why}` });
  if (matrix.blockRows * matrix.blockSize <= SMALL) return factorise("for a small system");
  if (hints.repeated) return factorise("for many solves on one pattern");

  const layers = findLayers({ start: matrix.rowStart, items: matrix.columns });
  const { flops, bytes } = roughFactorisation(layers, matrix.blockSize);
  const time = flops / DENSE_SPEED + ORDERING_WORK * matrix.columns.length;
  const gain = time / expectedWork(matrix, hints);
  const iterate = (why: string): Plan => iterationPlan(matrix, hints, time, `chosen because Cholesky ${why}`);
  if (bytes > availableMemory()) return iterate(`would need about ${formatBytes(bytes)}`);
  if (gain >= MARGIN) return iterate(`was predicted to take ${Number(gain.toPrecision(2))} times as long`);
  return factorise("because multigrid was predicted to save little or no time");
}

/**
 * Iterates while the work that seems to remain is within `patience`. Past that, the matrix is ordered, and
 * iteration ends only if the factor really is the quicker way and really fits.
 */
function iterationPlan(matrix: SparseMatrix, hints: SystemHints, patience: number, reason: string): Plan {
  let analysis: Analysis | undefined;
  let exactTime: number | undefined;
  function factorisationTime(): number {
    try {
      analysis = analyzeDirect(matrix, hints);
      if (analysis.bytes <= availableMemory()) return analysis.flops / DENSE_SPEED;
    } catch (error) {
      if (!(error instanceof OutOfMemoryError)) throw error;
    }
    return Number.POSITIVE_INFINITY;
  }
  function worthwhile(work: number): boolean {
    if (work <= patience) return true;
    exactTime ??= factorisationTime();
    return work <= exactTime;
  }
  return { limits: { ...DEFAULT_LIMITS, worthwhile }, fallBack: true, reason, analysis: () => analysis };
}
