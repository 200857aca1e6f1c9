import type { Experiment, ExperimentContext } from "../../index.ts";
import { percent } from "../numerics.ts";
import { windRings } from "../winding-rings/rings.ts";
import { claimsOf } from "./claims.ts";
import { hoistFigures } from "./figures.ts";
import { analyseHoist } from "./hoist.ts";
import type { parameters, results } from "./parameters.ts";

export function experiment({ run }: ExperimentContext<typeof parameters, typeof results>): Experiment {
  const { params, results: found } = run();
  const hoist = analyseHoist(params);
  const top = hoist.positions[hoist.positions.length - 1];
  const classical = windRings({ ...hoist.rings, slackCords: false, edgeFactor: undefined, hoopCoupling: 0 });
  const classicalPressure = hoist.pressureScale * Math.max(...classical.map(({ pressure }) => pressure[0]));
  const idle = top.tension.filter((force, turn) => force < 0.05 * hoist.woundAt[turn]).length;
  const assumed = `${params.cords} cords of ST4000 on a core of radius ${params.coreRadius} mm, lifting ${params.payload / 1e3} t from ${params.depth} m`;
  const [frequency, rigidFrequency] = [found.topFrequency, found.topFrequencyRigid].map((value) =>
    value.toFixed(2),
  );
  return {
    ran: `One hoist, at ${hoist.positions.length} positions: ${assumed}.`,
    findings: [
      `Near the top the roll is the spring that matters: the lowest frequency is ${frequency} Hz, where a rigid roll would give ${rigidFrequency} Hz. Braking there peaks at ${found.topPeakForce.toFixed(0)} kN against ${found.topPeakForceRigid.toFixed(0)} kN.`,
      `The core bears ${found.corePressure.toFixed(2)} MPa, and ${idle} of the ${found.turns} turns keep under a twentieth of their tension; ${found.slackTurns} are slack. The full roll has ${percent(top.torsionalStiffness / top.homogeneousStiffness)} of the stiffness of a homogeneous body.`,
    ],
    claims: claimsOf({
      pressureRatio: found.corePressure / classicalPressure,
      frequencyRatio: found.topFrequency / found.topFrequencyRigid,
      assumed,
    }),
    ...hoistFigures(hoist, params),
  };
}
