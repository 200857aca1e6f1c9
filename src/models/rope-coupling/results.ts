import type { Results } from "../../index.ts";
import { degrees } from "../numerics.ts";
import { elongation, offsetForTension, peakOf, workingTorque } from "./formulas.ts";
import { restLength } from "./geometry.ts";
import type { Coupling } from "./parameters.ts";
import type { Revolution } from "./revolution.ts";

// biome-ignore format: one result a line
export const results = {
  restLength: { unit: "mm", description: "Length L of the rope between aligned shafts" },
  maxElongation: { unit: "mm", description: "Greatest lengthening ΔL of the rope's path in a revolution" },
  maxTension: { unit: "N", description: "Greatest tension anywhere in the rope" },
  minTension: { unit: "N", description: "Least tension anywhere in the rope" },
  addedTension: { unit: "N", description: "maxTension less the working tension: the paper's radial load" },
  cycleRatio: { description: "Least over greatest tension" },
  peakAngle: { unit: "deg", description: "Rotation at the greatest tension; it comes again 180° later" },
  safetyFactor: { description: "Breaking force over the greatest tension" },
  allowedOffset: { unit: "mm", optional: true, description: "Largest offset that keeps requiredSafety without friction, if any does" },
  shaftForce: { unit: "N", description: "Greatest force on the shafts along the offset" },
  totalShaftForce: { unit: "N", description: "Greatest force on the shafts in any direction" },
  workingTorque: { unit: "N·mm", description: "Torque that the working tension carries between aligned shafts" },
} as const;

export type CouplingResults = Results<typeof results>;

export function couplingResults(coupling: Coupling, revolution: Revolution): CouplingResults {
  const tightest = revolution.peak(({ tensions }) => Math.max(...tensions));
  const minTension = -revolution.peak(({ tensions }) => -Math.min(...tensions)).value;
  return {
    restLength: restLength(coupling),
    maxElongation: peakOf((rotation) => elongation(coupling, rotation)).value,
    maxTension: tightest.value,
    minTension,
    addedTension: tightest.value - coupling.workingTension,
    cycleRatio: minTension / tightest.value,
    peakAngle: degrees(tightest.at),
    safetyFactor: coupling.breakingForce / tightest.value,
    allowedOffset: offsetForTension(coupling, coupling.breakingForce / coupling.requiredSafety),
    shaftForce: revolution.peak(({ force }) => Math.abs(force[0])).value,
    totalShaftForce: revolution.peak(({ force }) => Math.hypot(...force)).value,
    workingTorque: workingTorque(coupling),
  };
}
