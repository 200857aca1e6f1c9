import { defineModel } from "../../index.ts";
import { beltLimits } from "../belt/parameters.ts";
import { experiment } from "./experiment.ts";
import { shellFigures } from "./figures.ts";
import { parameters } from "./parameters.ts";
import { press } from "./pressing.ts";
import { results, shellResults } from "./results.ts";

/** The thinnest rubber that is meshed, in cord diameters. */
const THINNEST = 0.01;
/** Cords × divisions² in the largest mesh: about half a million unknowns. */
const LARGEST_MESH = 12_000;

export default defineModel({
  name: "rope-shell",
  title: "A steel-cord belt's rubber on a drum",
  question:
    "The cords of a belt press on a drum through their rubber shell. How far above the mean do pressure and stress rise, and how does that depend on the belt's geometry?",
  paper: "D. L. Kolosov and O. I. Bilous, The stress state of belts on the drums of heavy conveyors",
  equations: [
    String.raw`q = \frac{T}{R},\qquad p = \frac{q}{t},\qquad K_p = \frac{p_{\max}}{p},\qquad K_\sigma = \frac{\sigma_{\max}}{p}`,
  ],
  parameters,
  results,
  limits: ({ cordDiameter, pitch, thickness, cords, divisions }) => [
    ...beltLimits({ cordDiameter, pitch, thickness }),
    {
      parameter: "pitch",
      min: (1 + THINNEST) * cordDiameter,
      because: "rubber must lie between the cords (see cordDiameter)",
    },
    {
      parameter: "thickness",
      min: (1 + 2 * THINNEST) * cordDiameter,
      because: "rubber must cover the cords (see cordDiameter)",
    },
    {
      parameter: "drumCover",
      min: THINNEST * cordDiameter,
      max: thickness - (1 + THINNEST) * cordDiameter,
      because: "rubber must cover the cords on both faces",
    },
    { parameter: "drumRadius", above: thickness, because: "the belt must be thin beside the drum" },
    cords === undefined && {
      parameter: "edgeWidth",
      max: 0,
      because: "an inner cord has no edge: set cords as well",
    },
    cords === undefined
      ? { parameter: "brokenCord", max: 0, because: "a broken cord needs the whole width: set cords as well" }
      : { parameter: "brokenCord", max: cords, because: "the belt has no more cords" },
    cords === 1 && {
      parameter: "brokenCord",
      max: 0,
      because: "with its only cord broken the belt carries nothing",
    },
    cords !== undefined && {
      parameter: "cords",
      max: Math.floor(LARGEST_MESH / divisions ** 2),
      because:
        "the mesh would be too large: lower divisions, or model fewer cords, as an edge is felt by only a few",
    },
  ],
  run(shell) {
    const pressed = press(shell);
    return { results: shellResults(shell, pressed), figures: () => shellFigures(shell, pressed) };
  },
  experiment,
});
