import type { Params } from "../../index.ts";
import { beltParameters, rubberParameters } from "../belt/parameters.ts";

// biome-ignore format: one parameter a line
export const parameters = {
  ...beltParameters("ST3150"),
  drumCover: { unit: "mm", above: 0, otherwise: "equal covers", description: "Rubber between a cord and the belt's drum face" },
  tension: { default: 7000, unit: "N", above: 0, description: "Tension T of one cord" },
  drumRadius: { default: 800, unit: "mm", above: 0, description: "Radius R of the drum" },
  ...rubberParameters,
  friction: { default: 0, min: 0, max: 1000, description: "Coulomb's coefficient μ between belt and drum" },
  stuck: { default: false, description: "Bond the belt to the drum, in place of friction" },
  cords: { integer: true, min: 1, max: 200, otherwise: "an inner cord of a wide belt", description: "Cords across the whole width, which has free edges" },
  edgeWidth: { default: 0, unit: "mm", min: 0, description: "Rubber at each free edge, beyond the outermost half pitch" },
  brokenCord: { integer: true, min: 1, otherwise: "none", description: "The cord that carries no tension, counted from the left edge" },
  laggingThickness: { default: 0, unit: "mm", min: 0, description: "Thickness of the rubber on the drum; 0 for bare steel" },
  laggingModulus: { default: 4.5, unit: "MPa", above: 0, description: "Young's modulus of the lagging" },
  divisions: { default: 12, integer: true, min: 1, max: 64, refines: "count", description: "Cells along an eighth of a cord's circumference" },
} as const;

export type Shell = Params<typeof parameters>;
