import { type SolveSummary, watchSolves } from "../fem/solve.ts";
import { VERSION } from "./version.ts";

/** How a result was reached. A model that solves no finite-element problem has `solves: 0` and no more. */
export interface Provenance {
  /** Of Capstan. */
  readonly version: string;
  readonly solves: number;
  /** Nodes, cells, unknowns and solver are those of the largest problem solved. */
  readonly nodes?: number;
  readonly cells?: number;
  readonly unknowns?: number;
  readonly solver?: string;
  /** The largest relative residual of any solve. */
  readonly residual?: number;
}

/** Runs synchronous work and sums up the finite-element solves that it makes. */
export function withProvenance<T>(work: () => T): [T, Provenance] {
  let largest: SolveSummary | undefined;
  let solves = 0;
  let residual = 0;
  const value = watchSolves((summary) => {
    solves++;
    residual = Math.max(residual, summary.residual);
    if (summary.unknowns >= (largest?.unknowns ?? 0)) largest = summary;
  }, work);
  return [value, { version: VERSION, solves, ...(largest && { ...largest, residual }) }];
}
