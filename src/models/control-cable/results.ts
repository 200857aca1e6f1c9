import type { Results } from "../../index.ts";
import { degrees } from "../numerics.ts";
import type { Analysis, LoadedLayer } from "./analysis.ts";
import { coilCoefficients } from "./cable.ts";
import type { Coefficients } from "./core.ts";
import type { CableParams } from "./parameters.ts";

// biome-ignore format: one result a line
export const results = {
  axialStiffness: { unit: "N", description: "A: force per strain, the ends held against turning" },
  torsionalStiffness: { unit: "N·mm²", description: "B: torque per twist, the length held" },
  couplingStiffness: { unit: "N·mm", description: "C: torque per strain" },
  bendingStiffness: { unit: "N·mm²", description: "g₀: the cores' and the sheath's together" },
  torquePerTension: { unit: "mm", description: "C/A: torque over tension with fixed ends" },
  coefficientD: { unit: "N", description: "D of the cable as a helix" },
  coefficientG: { unit: "N", description: "G of the cable as a helix" },
  radialStrainRatio: { description: "−D/G: that helix's radial strain over its axial strain" },
  cableStrain: { description: "Strain ε along the cable" },
  cableTwist: { unit: "deg/mm", description: "Twist θ of the cable" },
  cableCurvature: { unit: "1/mm", description: "Change of the cable's curvature" },
  tension: { unit: "N", description: "Force T along the cable" },
  torque: { unit: "N·mm", description: "Torque M in the cable" },
  maxStress: { unit: "MPa", description: "Greatest von Mises stress in any core" },
  maxContactPressure: { unit: "MPa", description: "Greatest Hertz pressure between cores" },
  layerRadius: { unit: "mm", description: "Radius r of the chosen layer" },
  layLength: { unit: "mm", description: "Its lay length H, signed" },
  gap: { unit: "mm", description: "Clearance between its neighbouring cores" },
  contactRadius: { unit: "mm", description: "Radius of the line where they touch or come closest" },
  contactAngle: { unit: "deg", description: "Angle of that line to the axis" },
  innerCrossings: { optional: true, description: "Points in a lay length where a core crosses the layer inside; 0 for line contact" },
  innerSpan: { unit: "mm", optional: true, description: "Length of core between those points" },
  outerCrossings: { optional: true, description: "The same for the layer outside" },
  outerSpan: { unit: "mm", optional: true, description: "Length of core between those points" },
  contactLoad: { unit: "N/mm", description: "Radial load that holds one core of the layer, without the layers above; negative if it would lift" },
  pointForce: { unit: "N", description: "Force at each crossing point under a core, with the layers above; 0 if it rests on none" },
  contactPressure: { unit: "MPa", description: "Hertz's pressure under the layer, with the layers above" },
  tensileStress: { unit: "MPa", description: "Tensile stress in its cores" },
  bendingStress: { unit: "MPa", description: "Bending stress where they are most stressed" },
  torsionalStress: { unit: "MPa", description: "Torsional stress there" },
  stressIntensity: { unit: "MPa", description: "Von Mises stress there" },
  solidAxialRatio: { optional: true, description: "The solid model's a over the formula's" },
  solidTorsionalRatio: { optional: true, description: "The solid model's b over the formula's" },
  solidCouplingRatio: { optional: true, description: "The solid model's k over the formula's" },
} as const;

export type CableResults = Results<typeof results>;

export function cableResults(
  params: CableParams,
  { stiffness, state, force, moment, layers }: Analysis,
  layer: LoadedLayer,
  solid?: Coefficients,
): CableResults {
  const { D, G } = coilCoefficients(stiffness, params);
  const { inside, outside, stress } = layer;
  return {
    axialStiffness: stiffness.axial,
    torsionalStiffness: stiffness.torsional,
    couplingStiffness: stiffness.coupling,
    bendingStiffness: stiffness.bending,
    torquePerTension: stiffness.coupling / stiffness.axial,
    coefficientD: D,
    coefficientG: G,
    radialStrainRatio: -D / G,
    cableStrain: state.strain,
    cableTwist: degrees(state.twist),
    cableCurvature: state.curvature,
    tension: force,
    torque: moment,
    maxStress: Math.max(...layers.map((each) => each.stress.intensity)),
    maxContactPressure: Math.max(...layers.map((each) => each.support.pressure)),
    layerRadius: layer.radius,
    layLength: layer.layLength,
    gap: layer.gap,
    contactRadius: layer.line.radius,
    contactAngle: degrees(layer.line.angle),
    innerCrossings: inside?.count,
    innerSpan: inside?.count ? inside.span : undefined,
    outerCrossings: outside?.count,
    outerSpan: outside?.count ? outside.span : undefined,
    contactLoad: layer.loads.contactLoad,
    pointForce: layer.support.pointForce,
    contactPressure: layer.support.pressure,
    tensileStress: stress.tensile,
    bendingStress: stress.bending,
    torsionalStress: stress.torsional,
    stressIntensity: stress.intensity,
    solidAxialRatio: solid?.a,
    solidTorsionalRatio: solid?.b,
    solidCouplingRatio: solid?.k,
  };
}
