import { defineModel } from "../../index.ts";
import { beltLimits } from "../belt/parameters.ts";
import { experiment } from "./experiment.ts";
import { hoistFigures } from "./figures.ts";
import { analyseHoist, peakForce, slackTurns } from "./hoist.ts";
import { parameters, results } from "./parameters.ts";

export default defineModel({
  name: "bobbin-hoist",
  title: "A bobbin hoist, from its belt to its braking",
  question:
    "For a given belt, core, shaft and payload: how hard is the core pressed, which turns go slack, and what does the soft roll do when the hoist brakes?",
  paper: "The two winding papers, chained",
  equations: [
    String.raw`T_j = g\,(M + m\,L_j),\qquad q = \theta\,\frac{T_0}{n\,t\,r_0},\qquad k = \frac{n\,P}{V}`,
    String.raw`\kappa L + \arctan\frac{EA\,\kappa}{k - m_r\,\omega^2} + \arctan\frac{M\kappa}{m} = \left(i - \tfrac12\right)\pi,\qquad \omega = \kappa\sqrt{EA/m}`,
  ],
  parameters,
  results,
  limits: beltLimits,
  run(params) {
    const hoist = analyseHoist(params);
    const { positions } = hoist;
    const [bottom, top] = [positions[0], positions[positions.length - 1]];
    return {
      results: {
        turns: top.turns,
        outerRadius: params.coreRadius + top.turns * params.thickness,
        windingTension: bottom.staticForce / 1e3,
        corePressure: Math.max(...positions.map(({ pressure }) => pressure[0])),
        slackTurns: slackTurns(top).length,
        torsionalStiffness: top.torsionalStiffness / 1e3,
        topFrequency: top.compliant.frequency,
        topFrequencyRigid: top.rigid.frequency,
        bottomFrequency: bottom.compliant.frequency,
        bottomFrequencyRigid: bottom.rigid.frequency,
        topPeakForce: peakForce(top, "compliant"),
        topPeakForceRigid: peakForce(top, "rigid"),
        peakForce: Math.max(...positions.map((at) => peakForce(at, "compliant"))),
        peakForceRigid: Math.max(...positions.map((at) => peakForce(at, "rigid"))),
      },
      figures: () => hoistFigures(hoist, params),
    };
  },
  experiment,
});
