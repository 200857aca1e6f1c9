import type { Params } from "../../index.ts";

const SOLID = "that of a solid round conductor";

// biome-ignore format: one parameter a line
export const parameters = {
  counts: { default: [4, 10, 16, 22], integer: true, min: 1, max: 200, description: "Cores in each layer, from the centre outwards" },
  layAngles: { default: [15, -15, 15, -15], unit: "deg", description: "Each layer's angle to the axis, 1° to 80°; negative is left-handed" },
  coreDiameter: { default: 2, unit: "mm", above: 0, description: "Diameter δ of a core, over its insulation" },
  coreModulus: { default: 1.1e5, unit: "MPa", above: 0, description: "Young's modulus of the conductors" },
  poisson: { default: 0.34, min: 0, below: 0.5, description: "Poisson's ratio of the cores" },
  conductorDiameter: { unit: "mm", above: 0, otherwise: "coreDiameter", description: "Diameter of the metal in a core, where stresses are taken" },
  contactModulus: { unit: "MPa", above: 0, otherwise: "coreModulus", description: "Young's modulus of a core's surface, for Hertz's pressure" },
  coreAxialStiffness: { unit: "N", above: 0, otherwise: SOLID, description: "A core's EF" },
  coreBendingStiffness: { unit: "N·mm²", above: 0, otherwise: SOLID, description: "A core's EI" },
  coreTorsionalStiffness: { unit: "N·mm²", above: 0, otherwise: SOLID, description: "A core's GIp" },
  centreDiameter: { default: 0, unit: "mm", min: 0, description: "Diameter of a straight centre wire of the cores' metal; 0 for none" },
  seated: { default: false, description: "Rest every layer on what lies beneath, even if its cores then overlap by up to 2 %" },
  sheathAxialStiffness: { default: 0, unit: "N", min: 0, description: "The sheath's EF" },
  sheathBendingStiffness: { default: 0, unit: "N·mm²", min: 0, description: "The sheath's EI" },
  sheathTorsionalStiffness: { default: 0, unit: "N·mm²", min: 0, description: "The sheath's GIp" },
  contraction: { default: false, description: "Let the layers' radii shrink by Poisson's effect" },
  load: { choices: ["helix", "fixed", "free"], default: "helix", description: "The cable as a stretched helix, or straight under a force with its ends fixed or free to turn" },
  helixRadius: { default: 30, unit: "mm", above: 0, description: "Radius r₀ of the helix that the cable forms" },
  helixAngle: { default: 20, unit: "deg", min: 1, max: 89, description: "Angle β of that helix to its axis" },
  helixStrain: { default: 0.01, min: -0.1, max: 0.1, description: "Axial strain ε_ξ of that helix" },
  force: { default: 5000, unit: "N", min: 0, description: "Force on a straight cable" },
  layer: { integer: true, min: 1, otherwise: "the outermost", description: "The layer that the per-layer results describe" },
  solidDivisions: { integer: true, min: 1, max: 8, refines: "count", otherwise: "no solid model", description: "Solve that layer's core as a solid, with this many cells to a quarter of its circumference" },
} as const;

export type CableParams = Params<typeof parameters>;
