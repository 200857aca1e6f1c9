import type { Params } from "../../index.ts";

// biome-ignore format: one parameter a line
export const parameters = {
  history: { choices: ["proportional", "sequential", "uniform", "running"], default: "proportional", description: "How the load is reached" },
  traction: { min: 0, otherwise: "the working traction φ₀", description: "φ = F_t/(2F₀), at which the arcs are found" },
  friction: { default: 0.35, min: 0.01, max: 1.5, description: "Coulomb's coefficient μ: 0.35 dry, 0.25 wet" },
  drumDiameter: { default: 912, unit: "mm", above: 0, description: "Diameter of the drum, over its lagging" },
  wrapAngle: { default: 180, unit: "deg", min: 30, max: 270, description: "Angle α that the belt wraps" },
  beltThickness: { default: 12, unit: "mm", above: 0, description: "Thickness h of the belt" },
  beltWidth: { default: 450, unit: "mm", above: 0, description: "Width of the belt" },
  beltModulus: { default: 250, unit: "MPa", above: 0, description: "Young's modulus E of the belt" },
  poisson: { default: 0.3, min: 0, below: 0.45, description: "Poisson's ratio of the belt" },
  plyThickness: { unit: "mm", above: 0, otherwise: "beltModulus is used", description: "Thickness δ of a ply, to find the modulus as K/(n·δ·Δ)" },
  plyStrength: { default: 55, unit: "N/mm", above: 0, description: "Strength K of a ply" },
  plySafety: { default: 10, min: 1, description: "Its nominal safety factor n" },
  plyStretch: { default: 0.02, above: 0, max: 0.2, description: "Its elastic stretch Δ: 0.02, or 0.035 to 0.04 if synthetic" },
  pretensionStress: { default: 3, unit: "MPa", above: 0, description: "Stress σ₀ of the slack side" },
  spanLength: { default: 200, unit: "mm", above: 0, description: "Straight belt at each side of the wrap" },
  planeStrain: { default: false, description: "Plane strain in place of plane stress" },
  laggingThickness: { default: 0, unit: "mm", min: 0, description: "Thickness of the rubber on the drum; 0 for a rigid drum" },
  laggingModulus: { default: 4.5, unit: "MPa", above: 0, description: "Young's modulus of the lagging" },
  designLoad: { default: 20_000, unit: "N", above: 0, description: "Pull F_t that the drive must pass, for the design results" },
  allowedPressure: { default: 0.25, unit: "MPa", above: 0, description: "Greatest pressure allowed on the drum, for the design results" },
  cellSize: { default: 4, unit: "mm", above: 0, refines: "size", description: "Side of the belt's quadrilaterals" },
  loadSteps: { default: 5, integer: true, min: 1, max: 100, description: "Steps in which the load is raised and shown" },
  turnStep: { default: 1.5, unit: "deg", min: 0.1, max: 6, description: "Running: how far the drum turns in one increment" },
} as const;

export type Drum = Params<typeof parameters>;
