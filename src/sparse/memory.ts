import { formatBytes, OutOfMemoryError } from "./runtime/heap.ts";
import { availableMemory } from "./runtime/workspace.ts";

/** The leanest solver, multigrid, needs this many bytes for each entry of the matrix, the matrix included. */
const BYTES_PER_ENTRY = 16;
const BYTES_PER_UNKNOWN = 150;

/** Refuses, before it is assembled, a matrix of about `entries` scalar entries that no solver has room for. */
export function checkProblemFits(unknowns: number, entries: number): void {
  const needed = BYTES_PER_ENTRY * entries + BYTES_PER_UNKNOWN * unknowns;
  if (needed <= availableMemory()) return;
  throw new OutOfMemoryError(
    `Solving for ${unknowns.toLocaleString("en")} unknowns needs about ${formatBytes(needed)} of memory, ` +
      `and ${formatBytes(availableMemory())} are available. Use a coarser mesh, or symmetry.`,
  );
}
