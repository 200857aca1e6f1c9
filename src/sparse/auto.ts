import { type DirectCost, estimateDirect } from "./direct/estimate.ts";
import { DEFAULT_LIMITS } from "./iterative/conjugate-gradients.ts";
import { TYPICAL_PRODUCTS } from "./iterative/system.ts";
import { findLayers, roughFactorisationWork } from "./layers.ts";
import type { SparseMatrix } from "./matrix.ts";
import { formatBytes } from "./runtime/heap.ts";
import { availableMemory } from "./runtime/workspace.ts";
import type { LinearSolver, SystemHints } from "./solver.ts";
import { type Plan, switchingSolver } from "./switching.ts";

// Costs are counted in operations of a product with the matrix, never timed, so that the choice is the
// same on every machine and any number of threads.

/** The dense kernels make this many operations in the time of one that streams the matrix. */
const DENSE_SPEED = 5;
/** Ordering a matrix and laying out its factor take as long as this many operations a block. */
const ORDERING_WORK = 1500;
/** Below this many unknowns, a prediction could not save the time that it takes. */
const SMALL = 10_000;
/** Multigrid has to be predicted this many times faster, since its iterations are only a guess. */
const MARGIN = 1.5;
/** A rough prediction of this gain is enough to start iterating. */
const CLEAR_GAIN = 3;
/** The rough estimate of a factorisation is seldom this many times too high. */
const ROUGHNESS = 5;

/**
 * The default solver. It predicts the time and memory of Cholesky's method and of multigrid, takes the
 * better, and changes to Cholesky's if the iteration stalls. The report says what it did.
 */
export function autoSolver({ threads }: { threads?: number } = {}): LinearSolver {
  return switchingSolver(threads, choose);
}

function choose(matrix: SparseMatrix, hints: SystemHints): Plan {
  const factorise = (reason: string): Plan => ({ fallBack: true, reason });
  if (matrix.blockRows * matrix.blockSize < SMALL) return factorise("chosen for a small system");
  if (hints.repeated) return factorise("chosen for many solves on one pattern");

  const timeOf = (flops: number): number => flops / DENSE_SPEED + ORDERING_WORK * matrix.columns.length;
  let direct: DirectCost | undefined;
  const directTime = (): number => {
    direct ??= estimateDirect(matrix, hints);
    return direct.bytes > availableMemory() ? Number.POSITIVE_INFINITY : timeOf(direct.flops);
  };
  const iterativeTime = TYPICAL_PRODUCTS * 2 * matrix.values.length;
  // The careful estimate takes as long as several iterations, so it waits until it could matter.
  const layers = findLayers({ start: matrix.rowStart, items: matrix.columns });
  const roughTime = timeOf(roughFactorisationWork(layers, matrix.blockSize));
  const gain = (roughTime > CLEAR_GAIN * iterativeTime ? roughTime : directTime()) / iterativeTime;
  if (gain < MARGIN) return factorise("chosen because multigrid was predicted to save little or no time");
  const reason =
    direct && gain === Number.POSITIVE_INFINITY
      ? `chosen because Cholesky would need about ${formatBytes(direct.bytes)}`
      : `chosen because Cholesky was predicted to take ${Number(gain.toPrecision(2))} times as long`;
  const worthwhile = (work: number): boolean => work < roughTime / ROUGHNESS || work < directTime();
  return { limits: { ...DEFAULT_LIMITS, worthwhile }, fallBack: true, reason };
}
