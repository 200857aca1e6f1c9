/** A straight belt, wrapped and then driven by the drum until its creep is steady. */
import { nodeSet, reportProgress, type Solution, SolveError, type Step, solve } from "../../index.ts";
import { degrees, linspace, radians, sum } from "../numerics.ts";
import { eulerRestArc, pitchRadius, pretension, shearLag } from "./formulas.ts";
import { forwards, straightBelt } from "./geometry.ts";
import type { Drum } from "./parameters.ts";
import { beltProblem, drawnOut, pulls, slackPull } from "./problem.ts";
import { profileOf, sampled } from "./profile.ts";
import type { Stage } from "./stationary.ts";

export interface Running {
  readonly stages: readonly Stage[];
  /** (v_tight − v_slack)/v_tight in the steady state. */
  readonly speedLoss: number;
}

/** Degrees that the drum turns in one increment. */
const TURN = 3;
/** Creep is steady when, over this many increments, no tension changes by this share of the load F_t. */
const STEADY = { increments: 4, change: 0.004 };

/** Lays a straight belt on the drum without friction, under one tension. */
export function wrapStep(drum: Drum, belt: ReturnType<typeof straightBelt>, tension: number): Step {
  return {
    name: "wrap",
    start: belt.wrap,
    loads: [slackPull(drum, tension)],
    constraints: [drawnOut(belt.mesh, 0)],
    friction: { drum: 0 },
  };
}

function speedLossOf(drum: Drum, earlier: Solution, later: Solution): number {
  const advance = (end: string, [tx, ty]: readonly number[]): number =>
    sum(
      Array.from(nodeSet(later.mesh, end), (node) => {
        const [dx, dy] = [0, 1].map(
          (axis) => later.displacement[2 * node + axis] - earlier.displacement[2 * node + axis],
        );
        return dx * tx + dy * ty;
      }),
    );
  return 1 - advance("slack", forwards(radians(drum.wrapAngle))) / advance("tight", forwards(0));
}

/**
 * The belt is wrapped at the slack side's tension and the tight side is raised, so the slip starts
 * at the entry and must be carried round to the exit. With `shortcut` it is wrapped at the tight side's
 * and the slack side is lowered, which reaches the same steady state after less turning.
 */
export function runningBelt(drum: Drum, traction: number, { shortcut = false } = {}): Running {
  const slack = pretension(drum);
  const tight = slack * (1 + 2 * traction);
  const carried = shortcut && drum.laggingThickness === 0 ? 0 : eulerRestArc(drum, traction);
  const increments = Math.ceil((degrees(carried + (6 * shearLag(drum)) / pitchRadius(drum)) + 60) / TURN);
  const turn = radians(increments * TURN);
  const belt = straightBelt(drum, drum.spanLength + pitchRadius(drum) * turn);
  const loads = pulls(drum, tight, slack);

  const angles = linspace(0, drum.wrapAngle, 61);
  const tensions: number[][] = [];
  let steady = false;
  const until = (solution: Solution): boolean => {
    reportProgress(`The drum has turned ${(increments * TURN * solution.fraction).toFixed(0)}°`);
    const now = sampled(profileOf(drum, solution, slack), "tension", angles);
    const allowed = STEADY.change * Math.max(tight - slack, slack / 2);
    steady = tensions.at(-STEADY.increments)?.every((then, i) => Math.abs(now[i] - then) < allowed) ?? false;
    tensions.push(now);
    return steady;
  };
  const { steps } = solve({
    ...beltProblem(drum, belt.mesh),
    largeDisplacement: true,
    steps: [
      wrapStep(drum, belt, shortcut ? tight : slack),
      {
        name: "load",
        loads,
        friction: { drum: drum.friction },
        increments: drum.loadSteps,
        keepIncrements: true,
      },
      { name: "run", loads, move: { drum: { rotation: -turn } }, increments, keepIncrements: true, until },
    ],
  });
  if (!steady) {
    throw new SolveError(
      `The belt's creep was not steady after the drum had turned ${increments * TURN}°. Try a smaller cellSize.`,
    );
  }

  const stages = steps.map((solution): Stage => {
    const { name, fraction } = solution;
    const reached = name === "wrap" ? 0 : name === "load" ? fraction * traction : traction;
    const rotation = name === "run" ? fraction * increments * TURN : 0;
    const label = `φ = ${reached.toFixed(3)}, drum turned ${rotation.toFixed(0)}°`;
    return { label, traction: reached, rotation, stations: profileOf(drum, solution, slack), solution };
  });
  return {
    stages,
    speedLoss: speedLossOf(drum, steps[steps.length - 1 - STEADY.increments], steps[steps.length - 1]),
  };
}
