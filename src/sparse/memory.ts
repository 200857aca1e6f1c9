import { formatCount } from "../support/progress.ts";
import { formatBytes, OutOfMemoryError } from "./runtime/heap.ts";
import { availableMemory, Workspace } from "./runtime/workspace.ts";

/** What multigrid's coarse levels and transfers take for each entry of the matrix. */
const BYTES_PER_ENTRY = 6;
const BYTES_PER_UNKNOWN = 150;
/** No solver makes fewer operations than this for each entry. */
const LEAST_WORK_PER_ENTRY = 100;

/** The kernel memory that multigrid needs beside a matrix of `entries` scalar entries. */
export function multigridBytes(unknowns: number, entries: number): number {
  return BYTES_PER_ENTRY * entries + BYTES_PER_UNKNOWN * unknowns;
}

export function requireMemoryToIterate(unknowns: number, bytes: number): void {
  if (bytes <= availableMemory()) return;
  throw new OutOfMemoryError(
    `Solving for ${formatCount(unknowns)} unknowns needs about ${formatBytes(bytes)} of memory, ` +
      `and the solver can have ${formatBytes(availableMemory())}. Use a coarser mesh, or symmetry.`,
  );
}

/** Starts the threads for a system still to be assembled, and pages in what any solver would need for it. */
export function anticipateSystem(threads: number | undefined, unknowns: number, entries: number): void {
  new Workspace(threads).expect(
    LEAST_WORK_PER_ENTRY * entries,
    8 * entries + multigridBytes(unknowns, entries) / 2,
  );
}

/** Refuses, before it is assembled, a matrix for which even multigrid, the leanest solver, has no room. */
export function checkProblemFits(unknowns: number, entries: number): void {
  requireMemoryToIterate(unknowns, 8 * entries + multigridBytes(unknowns, entries));
}
