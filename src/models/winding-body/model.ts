import { defineModel } from "../../index.ts";
import { beltLimits, beltParameters, cordStiffnessParameter, rubberParameters } from "../belt/parameters.ts";
import { solveBody } from "./body.ts";
import { bodyExperiment } from "./experiment.ts";
import { profileChart, rollScene } from "./figures.ts";
import { outcomeOf } from "./outcome.ts";

/** The most turns times refinement cubed: about three million unknowns. */
const LARGEST = 3000;

export default defineModel({
  name: "winding-body",
  title: "The winding body in 3D",
  question:
    "When the belt on a bobbin is pulled, does the roll twist as one body, or give way locally where the belt leaves it?",
  paper: "Scientific research of torsional hardness of rubber-rope cable of bobbin hoist",
  equations: [
    String.raw`r(\varphi) = r_0 + \frac{h}{2} + \frac{h\varphi}{2\pi}, \qquad 0 \le \varphi \le 2\pi j`,
    String.raw`\chi = \frac{V(\text{half a turn before the end})}{V(\text{end})}`,
    String.raw`\frac{P}{V_\text{homogeneous}} = \frac{4\pi G t}{\rho^2 - 1}, \qquad \rho = \frac{r_0 + jh}{r_0} \qquad (1)`,
  ],
  // biome-ignore format: one parameter a line
  parameters: {
    ...beltParameters("GTL-5000"),
    ...rubberParameters,
    cordStiffness: cordStiffnessParameter,
    coreRadius: { description: "Radius of the core, r₀", default: 420, unit: "mm", above: 0, max: 1e4 },
    turns: { description: "Turns on the core, j", default: 5, integer: true, min: 1, max: 100 },
    pull: { description: "Pull on the cord's tail, P", default: 1, unit: "N", above: 0 },
    anchored: { description: "Clamp the cord's inner end to the core, as the spiral model does", default: false },
    crescent: { description: "What fills the gap between the round core and the first turn", choices: ["rubber", "rigid"], default: "rubber" },
    elements: { description: "Quadratic cells that do not lock, or the paper's linear tetrahedra", choices: ["quadratic", "tetrahedra"], default: "quadratic" },
    refinement: { description: "Divides every dimension of the cells", default: 2, integer: true, min: 1, max: 8, refines: "count" },
  },
  results: {
    endDisplacement: { description: "V of the cord where it leaves the roll", unit: "mm" },
    surfaceDisplacement: { description: "V of the outer surface at that place", unit: "mm" },
    chi: { description: "χ: V of the outer surface half a turn before the end, over that at the end" },
    meanChi: {
      description: "Another reading of χ: the mean of V round the outer surface, over V at the end",
    },
    homogeneousError: { description: "The error of equation (1): V / V_homogeneous − 1" },
    spiralEndDisplacement: { description: "V from winding-spiral, with this strip's moduli", unit: "mm" },
    spiralChi: { description: "χ from winding-spiral, with this strip's moduli" },
  },
  limits: (params) => [
    ...beltLimits(params),
    {
      parameter: "coreRadius",
      min: params.thickness,
      because: "a belt cannot be wound on a radius below its thickness",
    },
    {
      parameter: "turns",
      max: Math.floor(LARGEST / params.refinement ** 3),
      because: "more turns at this refinement have too many unknowns",
    },
  ],
  run(params) {
    const solved = solveBody(params);
    const outcome = outcomeOf(params, solved);
    const { spiral } = outcome;
    return {
      results: { ...outcome, spiralEndDisplacement: spiral.endDisplacement, spiralChi: spiral.chi },
      figures: () => ({
        scenes: [rollScene(solved.solution, outcome, { title: "The roll, cut through its cord" })],
        charts: [profileChart({ "3D body": outcome }, false)],
      }),
    };
  },
  experiment: ({ fine }) => bodyExperiment(fine),
});
