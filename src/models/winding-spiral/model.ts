import { defineModel } from "../../index.ts";
import { beltLimits } from "../belt/parameters.ts";
import { experiment } from "./experiment.ts";
import { spiralFigures } from "./figures.ts";
import { parameters, results } from "./parameters.ts";
import { kSquaredOf, spiralOf } from "./setup.ts";
import { homogeneousStiffness, iterateSpiral, solveSpiral } from "./spiral.ts";

export default defineModel({
  name: "winding-spiral",
  title: "Torsional stiffness of a roll: the spiral model",
  question:
    "Pull on the free end of a wound belt. Does the roll twist as one elastic body, or does only its outer turn give way?",
  paper: "Scientific research of torsional hardness of rubber-rope cable of bobbin hoist",
  equations: [
    String.raw`e = \theta_i' + \frac{u_i}{r_i},\qquad \varepsilon = \frac{u_i - u_{i-1}}{g_i},\qquad \gamma = \frac{u_i' + u_{i-1}'}{2R_i} + R_i\,\frac{\theta_i - \theta_{i-1}}{g_i}`,
    String.raw`\Pi = \sum_i \int_0^{2\pi} \left[\tfrac12 B e^2 r_i + \tfrac12 t\,g_i R_i\,(E\varepsilon^2 + G\gamma^2)\right] d\varphi - P\,r_j\,\theta_j(2\pi)`,
    String.raw`C = \frac{4\pi G t}{\rho^2 - 1}\quad(1),\qquad k^2 = \frac{B\,\rho\,h}{t\,r_0^2\,G},\qquad \rho = 1 + \frac{jh}{r_0}`,
  ],
  parameters,
  results,
  // The cord's diameter matters only to moduli that are derived.
  limits: (params) =>
    params.radialModulus === undefined || params.shearModulus === undefined ? beltLimits(params) : [],
  run(params) {
    const { spiral, cordStiffness, shearModulus } = spiralOf(params);
    const coupled = solveSpiral(spiral);
    const iterated = iterateSpiral(spiral, params.passes)[params.passes - 1];
    const stiffness = params.pull / coupled.endDisplacement;
    return {
      results: {
        endDisplacement: coupled.endDisplacement,
        chi: coupled.chi,
        stiffnessRatio: stiffness / homogeneousStiffness(spiral, params.turns, shearModulus),
        kSquared: kSquaredOf(spiral, params.turns, cordStiffness, shearModulus),
        stiffness,
        iteratedDisplacement: iterated.endDisplacement,
      },
      figures: () => spiralFigures(spiral, coupled, iterated),
    };
  },
  experiment,
});
