/** The three histories on a drum that stands still. Displacements are small. */
import { fixed, type Solution, type Step, solve } from "../../index.ts";
import { radians } from "../numerics.ts";
import { pretension } from "./formulas.ts";
import { curvedBelt, forwards, radial } from "./geometry.ts";
import type { Drum } from "./parameters.ts";
import { beltProblem, pulls } from "./problem.ts";
import { profileOf, type Station } from "./profile.ts";

/** The belt at one moment of its history. */
export interface Stage {
  readonly label: string;
  readonly traction: number;
  /** How far the drum has turned, in degrees. */
  readonly rotation: number;
  readonly stations: readonly Station[];
  readonly solution: Solution;
}

function pretensionSteps(drum: Drum): Step[] {
  const loads = pulls(drum, pretension(drum), pretension(drum));
  if (drum.history === "proportional") return [];
  if (drum.history === "sequential") return [{ loads }];
  // Without friction the belt could turn about the drum, so its middle is held. That takes no force.
  const middle = radians(drum.wrapAngle) / 2;
  const held = fixed(radial(middle, drum.drumDiameter / 2), forwards(middle));
  return [{ loads, friction: { drum: 0 }, constraints: [held] }];
}

export function stationaryBelt(drum: Drum, traction: number): Stage[] {
  const slack = pretension(drum);
  const before = pretensionSteps(drum);
  const load: Step = {
    loads: pulls(drum, slack * (1 + 2 * traction), slack),
    friction: { drum: drum.friction },
    increments: drum.loadSteps,
    keepIncrements: true,
  };
  const { steps } = solve({ ...beltProblem(drum, curvedBelt(drum)), steps: [...before, load] });
  return steps.map((solution, index) => {
    const share = index < before.length ? 0 : solution.fraction;
    const [reached, scale] = drum.history === "proportional" ? [traction, share] : [share * traction, 1];
    return {
      label: `φ = ${reached.toFixed(3)}${scale < 1 ? `, ${(100 * scale).toFixed(0)} % of both forces` : ""}`,
      traction: reached,
      rotation: 0,
      stations: profileOf(drum, solution, scale * slack),
      solution,
    };
  });
}
