/** The greatest traction. The tight end is drawn out by displacement, so gross slip is an equilibrium like any other. */
import { CONTACT_STATE, type Mesh, type Solution, SolveError, type Step, solve } from "../../index.ts";
import { beltModulus, eulerTraction, pretension, shearLag } from "./formulas.ts";
import { curvedBelt, straightBelt, wrapLength } from "./geometry.ts";
import type { Drum } from "./parameters.ts";
import { beltProblem, drawnOut, slackPull } from "./problem.ts";
import { profileOf } from "./profile.ts";
import { wrapStep } from "./running.ts";

function slipsOneWay(drum: Drum, solution: Solution): boolean {
  return profileOf(drum, solution, pretension(drum)).every(
    ({ state, shear }) => state === CONTACT_STATE.open || (state === CONTACT_STATE.slip && shear >= 0),
  );
}

function drawStep(drum: Drum, mesh: Mesh, increments: number): Step {
  // More than the belt and the lagging can take up, even with all of the belt at Euler's tension.
  const strain = ((1 + 2 * eulerTraction(drum)) * drum.pretensionStress) / beltModulus(drum);
  const distance =
    1.2 * strain * (wrapLength(drum) + 2 * drum.spanLength + (shearLag(drum) ** 2 / drum.drumDiameter) * 4);
  return {
    loads: [slackPull(drum, pretension(drum))],
    constraints: [drawnOut(mesh, distance)],
    friction: { drum: drum.friction },
    increments,
    until: (solution) => slipsOneWay(drum, solution),
  };
}

function drawCurved(drum: Drum): Solution {
  const mesh = curvedBelt(drum);
  return solve({ ...beltProblem(drum, mesh), steps: [drawStep(drum, mesh, 1)] });
}

function drawStraight(drum: Drum): Solution {
  const belt = straightBelt(drum, drum.spanLength);
  const steps = [wrapStep(drum, belt, pretension(drum)), drawStep(drum, belt.mesh, 8)];
  return solve({ ...beltProblem(drum, belt.mesh), largeDisplacement: true, steps });
}

export function maxTraction(drum: Drum): number {
  const solution = drum.history === "running" ? drawStraight(drum) : drawCurved(drum);
  if (!slipsOneWay(drum, solution)) {
    throw new SolveError(
      "The tight end was drawn out as far as the belt can stretch, yet a part of the wrap still sticks.",
    );
  }
  return (-solution.reaction("tight")[1] / pretension(drum) - 1) / 2;
}
