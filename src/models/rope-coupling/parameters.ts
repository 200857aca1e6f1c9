import type { Params } from "../../index.ts";

// biome-ignore format: one parameter a line
export const parameters = {
  offset: { default: 0.5, unit: "mm", min: 0, description: "Distance Δ between the parallel shafts" },
  outerDiameter: { default: 120, unit: "mm", above: 0, description: "Diameter on which the rope is clamped to the driving half" },
  innerDiameter: { default: 65, unit: "mm", above: 0, description: "Diameter on which the driven half's rollers stand" },
  rollerDiameter: { default: 20, unit: "mm", above: 0, description: "Diameter of a roller, to the rope's axis" },
  mountingAngle: { default: 45, unit: "deg", min: 0, below: 180, description: "Angle ξ by which the driven half lags" },
  ropeModulus: { default: 1e5, unit: "MPa", above: 0, description: "Modulus of the rope in tension" },
  ropeArea: { default: 1.64, unit: "mm²", above: 0, description: "Total area of the rope's wires" },
  ropeDiameter: { default: 2.2, unit: "mm", above: 0, description: "Diameter of the rope, for clearances and the scene" },
  breakingForce: { default: 2555, unit: "N", above: 0, description: "Force at which the rope breaks" },
  workingTension: { default: 188, unit: "N", above: 0, description: "Tension of the rope between aligned shafts" },
  requiredSafety: { default: 5, min: 1, description: "Safety factor that sets allowedOffset" },
  friction: { default: 0, min: 0, max: 1, description: "Friction of the rope on rollers that do not turn; above 0 it needs finite elements" },
  finiteElements: { default: false, description: "Solve a rope of bars even without friction" },
  barsPerRoller: { default: 128, integer: true, min: 16, max: 1024, refines: "count", description: "Bars in a length of rope equal to a roller's circumference" },
} as const;

export type Coupling = Params<typeof parameters>;
