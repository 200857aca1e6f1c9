import type { Claim } from "../../index.ts";
import { percent } from "../numerics.ts";

export const PUBLISHED_K = 48;
export const PUBLISHED_ITERATION_ERROR = 10;

export interface Evidence {
  /** The relative error of V after the paper's one pass, in each case. */
  readonly firstPassErrors: readonly number[];
  /** The worst of them after more passes. */
  readonly lastPassError: number;
  readonly passes: number;
  /** The k² at which equation (1) comes within 10 %, for GTL-5000 at 20 turns. */
  readonly threshold: number;
  /** The same at 5 turns. */
  readonly thresholdAtFive: number;
}

export function claimsOf({
  firstPassErrors,
  lastPassError,
  passes,
  threshold,
  thresholdAtFive,
}: Evidence): Claim[] {
  const assumed = `Assumed: homogeneous means that equation (1) is within 10 %, for GTL-5000 at 20 turns. At 5 turns k² is ${thresholdAtFive.toPrecision(3)}.`;
  return [
    {
      claim: "Error of solving for θ with u = 0 and then for u, in the worst of five rolls",
      unit: "%",
      published: { max: PUBLISHED_ITERATION_ERROR },
      computed: 100 * Math.max(...firstPassErrors),
      cause: `With u = 0 the cord cannot give length by sinking into the roll. Even the best case errs by ${percent(Math.min(...firstPassErrors))}; after ${passes} passes the worst still errs by ${percent(lastPassError)}.`,
    },
    {
      claim: "The roll turns from local to homogeneous at k, as printed",
      published: PUBLISHED_K,
      computed: Math.sqrt(threshold),
      tolerance: { relative: 0.1 },
      cause: `The printed value has the size of k², which is ${threshold.toPrecision(3)} there. ${assumed}`,
    },
    {
      claim: "The same, read as k²",
      published: PUBLISHED_K,
      computed: threshold,
      missing: `The paper gives no criterion. ${assumed}`,
    },
    {
      claim: "An older criterion of homogeneity, Z",
      published: { above: 20 },
      computed: threshold,
      missing: "The formula for Z is not legible. Our value is k² at the change.",
    },
  ];
}
