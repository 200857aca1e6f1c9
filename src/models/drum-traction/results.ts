import type { Results } from "../../index.ts";
import { degrees } from "../numerics.ts";
import { beltModulus, eulerRestArc, eulerTraction, MARGINS, thickBeltFriction } from "./formulas.ts";
import type { Drum } from "./parameters.ts";
import { arcOf, restArcOf, runningSlipArcs } from "./profile.ts";
import type { Stage } from "./stationary.ts";

// biome-ignore format: one result a line
export const results = {
  maxTraction: { description: "φ_max, at which the whole wrap slips" },
  criticalTraction: { description: "φ_k = φ_max/1.15" },
  workingTraction: { description: "φ₀ = φ_max/1.2" },
  eulerTraction: { description: "Euler's φ_max, (e^(μα) − 1)/2" },
  thickBeltTraction: { description: "The same with μR/(R + h/2) for μ" },
  appliedTraction: { description: "The φ at which the arcs were found" },
  stickArc: { unit: "deg", description: "Arc on which the belt sticks" },
  slipArc: { unit: "deg", description: "Arc on which it slips; for a running belt, the arc of creep that ends at the exit" },
  entrySlipArc: { unit: "deg", optional: true, description: "Running: arc on which it slips the other way, as it bends onto the drum" },
  restArc: { unit: "deg", description: "The paper's reading, from the point of zero displacement to the slack exit; for a running belt, the stick arc" },
  eulerRestArc: { unit: "deg", description: "α − ln(1 + 2φ)/μ" },
  peakPressure: { unit: "MPa", description: "Greatest pressure on the drum" },
  speedLoss: { optional: true, description: "Running: (v_tight − v_slack)/v_tight" },
  steadyRotation: { unit: "deg", optional: true, description: "Running: the drum's rotation when the creep was found steady" },
  modulus: { unit: "MPa", description: "The belt's modulus that was used" },
  requiredPretension: { unit: "N", description: "F₀ that passes designLoad at φ₀" },
  smallestDrum: { unit: "mm", description: "Diameter at which the tight side then presses with allowedPressure" },
} as const;

export type DrumResults = Results<typeof results>;

export function drumResults(drum: Drum, maxTraction: number, last: Stage, speedLoss?: number): DrumResults {
  const { stations, traction, rotation } = last;
  const running = drum.history === "running";
  const slipping = running ? runningSlipArcs(stations) : undefined;
  const workingTraction = maxTraction / MARGINS.working;
  const requiredPretension = drum.designLoad / (2 * workingTraction);
  return {
    maxTraction,
    criticalTraction: maxTraction / MARGINS.critical,
    workingTraction,
    eulerTraction: eulerTraction(drum),
    thickBeltTraction: eulerTraction(drum, thickBeltFriction(drum)),
    appliedTraction: traction,
    stickArc: arcOf(stations, "stick"),
    slipArc: slipping?.creep ?? arcOf(stations, "slip"),
    entrySlipArc: slipping?.entry,
    restArc: running ? arcOf(stations, "stick") : restArcOf(drum, stations),
    eulerRestArc: degrees(eulerRestArc(drum, traction)),
    peakPressure: stations.reduce((most, { pressure }) => Math.max(most, pressure), 0),
    speedLoss,
    steadyRotation: running ? rotation : undefined,
    modulus: beltModulus(drum),
    requiredPretension,
    smallestDrum: (2 * (requiredPretension + drum.designLoad)) / (drum.beltWidth * drum.allowedPressure),
  };
}
