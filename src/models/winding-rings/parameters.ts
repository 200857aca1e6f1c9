import type { Params } from "../../index.ts";
import { beltParameters, rubberParameters } from "../belt/parameters.ts";

export const parameters = {
  turns: { description: "Rings in the roll, N", default: 40, min: 1, max: 3000, integer: true },
  relativeThickness: {
    description: "A ring's thickness over the core's radius, δ",
    default: 0.02,
    min: 1e-5,
    max: 0.5,
  },
  anisotropy: {
    description: "The square root of hoop over radial modulus, ω",
    default: 60,
    min: 1.5,
    max: 1000,
  },
  slackCords: { description: "Cords carry no compression", default: true },
  edgeEffect: { description: "The core's hold stiffens the first rings", default: true },
  edgeSource: {
    description: "Where that edge factor comes from: the paper's fit, or winding-pack",
    choices: ["published", "pack"],
    default: "published",
  },
  frictionTurns: { description: "Turns that stay on the core", default: 3, min: 0, max: 3000, integer: true },
  frictionTension: {
    description: "The tension at which they were wound, χ, over the nominal",
    default: 1,
    above: 0,
    max: 10,
  },
  rubberCoupling: {
    description: "Add the hoop compression that pressure causes in the rubber, which the paper leaves out",
    default: false,
  },
  turn: {
    description: "The turn whose pressure and tension are reported",
    otherwise: "the middle one",
    min: 1,
    max: 3000,
    integer: true,
  },
  finiteElements: {
    description: "Also wind an axisymmetric roll, whose rings slide on each other or are bonded",
    choices: ["none", "sliding", "bonded"],
    default: "none",
  },
  ...beltParameters("ST3150"),
  poisson: rubberParameters.poisson,
  cords: {
    description: "Cords across the belt, for the pack and the bonded roll",
    default: 4,
    min: 1,
    max: 200,
    integer: true,
  },
  divisions: {
    description: "Cells along an eighth of a cord's circumference",
    default: 2,
    min: 1,
    max: 12,
    integer: true,
    refines: "count",
  },
} as const;

export const results = {
  drumPressure: { description: "Pressure on the core, θ₁ = q t r₀ / T₀" },
  minTension: { description: "The least tension of any turn, over the nominal" },
  slackTurns: { description: "Turns that have lost all their tension" },
  turnPressure: { description: "Pressure θ under the chosen turn" },
  turnTension: { description: "Tension τ of the chosen turn" },
  continuousDrumPressure: { description: "θ₁ by the classical theory of infinitely thin layers" },
  solidDrumPressure: { description: "θ₁ by finite elements", optional: true },
} as const;

export type RingParams = Params<typeof parameters>;
