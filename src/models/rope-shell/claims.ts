import type { Claim } from "../../index.ts";
import type { Design, Proportions } from "./design.ts";
import type { ShellResults } from "./results.ts";

/** A separate solution with quadratic triangles: an inner, rigid cord at ν = 0.49. */
export const REFERENCE = [
  { t: 1.2, h: 1.7, stuck: false, pressureFactor: 1.041, sinkFactor: 0.02749 },
  { t: 1.2, h: 1.7, stuck: true, pressureFactor: 1.05, sinkFactor: 0.02738 },
  { t: 1.5, h: 2, stuck: false, pressureFactor: 1.081, sinkFactor: 0.04606 },
  { t: 1.5, h: 2, stuck: true, pressureFactor: 1.091, sinkFactor: 0.04561 },
  { t: 2, h: 1.7, stuck: false, pressureFactor: 1.491, sinkFactor: 0.0726 },
  { t: 2, h: 1.7, stuck: true, pressureFactor: 1.63, sinkFactor: 0.06303 },
  { t: 2, h: 2.7, stuck: false, pressureFactor: 1.112, sinkFactor: 0.08817 },
  { t: 2, h: 2.7, stuck: true, pressureFactor: 1.116, sinkFactor: 0.0873 },
  { t: 3, h: 2, stuck: false, pressureFactor: 2.043, sinkFactor: 0.14488 },
  { t: 3, h: 2, stuck: true, pressureFactor: 2.168, sinkFactor: 0.11449 },
];

export interface Evidence {
  /** One for each row of `REFERENCE`. */
  readonly references: readonly ShellResults[];
  readonly belt: Proportions & ShellResults;
  readonly design: Design;
}

const missing =
  "Only the paper's abstract and introduction survive, with no figure. Assumed: a rigid cord, ν = 0.49.";

export function claims({ references, belt, design }: Evidence): Claim[] {
  const rows = REFERENCE.map(({ t, h, stuck, pressureFactor }, index) => ({
    claim: `Peak over mean drum pressure at t/d = ${t}, h/d = ${h}, ${stuck ? "stuck" : "sliding"}`,
    computed: references[index].pressureFactor,
    check: { by: "a separate solution with triangles", value: pressureFactor },
  }));
  const headline = {
    claim: "Stress concentration factor of the rubber shell, for an ST3150 belt",
    computed: belt.stressFactor,
    check: { by: "the design formula", value: design.formulas.stressFactor.at(belt) },
  };
  return [headline, ...rows].map((row) => ({ ...row, published: null, missing }));
}
