import type { Params } from "../../index.ts";
import { beltParameters, cordStiffnessParameter, rubberParameters } from "../belt/parameters.ts";

const derived = { otherwise: "from belt-cell, turn by turn", unit: "MPa", min: 1e-3, max: 1e5 } as const;

export const parameters = {
  ...beltParameters("GTL-5000"),
  coreRadius: { description: "Radius of the core, r₀", default: 420, unit: "mm", min: 10, max: 1e4 },
  turns: { description: "Turns on the core, j", default: 20, min: 1, max: 1000, integer: true },
  cordStiffness: cordStiffnessParameter,
  radialModulus: { description: "Radial modulus of a layer, E", ...derived },
  shearModulus: { description: "Shear modulus of a layer along its cord, G", ...derived },
  ...rubberParameters,
  edgeSource: {
    description: "The edge factor on derived moduli: that of winding-pack, the paper's fits, or none",
    choices: ["pack", "published", "none"],
    default: "pack",
  },
  cords: { description: "Cords across the belt, for the pack", default: 20, min: 1, max: 200, integer: true },
  pull: {
    description: "Added pull on the free end of one cord, P",
    default: 1,
    unit: "N",
    above: 0,
    max: 1e9,
  },
  passes: {
    description: "Passes of the paper's iteration; the paper makes one",
    default: 1,
    min: 1,
    max: 100,
    integer: true,
  },
  degree: {
    description: "Degree of the polynomials on each turn",
    default: 48,
    min: 2,
    max: 256,
    integer: true,
    refines: "count",
  },
} as const;

export const results = {
  endDisplacement: { description: "Displacement V of the free end along the cord", unit: "mm" },
  chi: { description: "V half a turn before the free end, over V there, χ" },
  stiffnessRatio: { description: "P/V over the homogeneous body's stiffness, equation (1)" },
  kSquared: { description: "The paper's measure of homogeneity, k²" },
  stiffness: { description: "P/V of one cord's strip", unit: "N/mm" },
  iteratedDisplacement: {
    description: "V by the paper's iteration; after one pass, V with u = 0",
    unit: "mm",
  },
} as const;

export type SpiralParams = Params<typeof parameters>;
