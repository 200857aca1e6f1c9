/** A straight belt, wrapped and then driven by the drum until its creep is steady. */
import { nodeSet, type Solution, SolveError, type Step, solve } from "../../index.ts";
import { degrees, linspace, radians, sum } from "../numerics.ts";
import { eulerRestArc, pitchRadius, pretension, shearLag } from "./formulas.ts";
import { forwards, straightBelt } from "./geometry.ts";
import type { Drum } from "./parameters.ts";
import { beltProblem, drawnOut, pulls, slackPull } from "./problem.ts";
import { profileOf, type Station, sampled } from "./profile.ts";
import type { Stage } from "./stationary.ts";

export interface Running {
  readonly stages: readonly Stage[];
  /** (v_tight − v_slack)/v_tight in the steady state. */
  readonly speedLoss: number;
}

/** Creep is steady when, over this many degrees, no speed is off by this share of the elastic loss. */
const STEADY = { turn: 12, change: 0.01 };
/** Degrees of turning that are allowed beyond what theory needs. */
const SPARE_TURN = 60;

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
 * Says whether the stretch stored between the entry and each point of the wrap has stopped changing,
 * `window` increments apart. Unlike the tension at a point, it does not flicker as the cells pass.
 */
function steadiness(drum: Drum, traction: number, window: number): (solution: Solution) => boolean {
  const load = Math.max(2 * traction, 0.5) * pretension(drum);
  const angles = linspace(0, drum.wrapAngle, 1001);
  const allowed = STEADY.change * load * window * drum.turnStep;
  const history: number[][] = [];
  return (solution) => {
    let stored = 0;
    const now = sampled(profileOf(drum, solution, pretension(drum)), "tension", angles).map((tension) => {
      stored += tension * angles[1];
      return stored;
    });
    const then = history.at(-window);
    history.push(now);
    return then?.every((value, i) => Math.abs(now[i] - value) < allowed) ?? false;
  };
}

/**
 * The slip that a point gathers from the entry on, at the rates of the last increment. A node's own
 * total would hold how it was laid on the drum as well.
 */
function withCreep(drum: Drum, now: readonly Station[], before: readonly Station[]): Station[] {
  let slip = 0;
  return now.map((station, i) => {
    slip += ((station.slip - before[i].slip) * station.arc) / drum.turnStep;
    return { ...station, slip };
  });
}

function stagesOf(drum: Drum, traction: number, turn: number, steps: readonly Solution[]): Stage[] {
  const profiles = steps.map((solution) => profileOf(drum, solution, pretension(drum)));
  return steps.map((solution, index) => {
    const { name, fraction } = solution;
    const reached = name === "wrap" ? 0 : name === "load" ? fraction * traction : traction;
    const rotation = name === "run" ? fraction * turn : 0;
    const stations =
      name === "run"
        ? withCreep(drum, profiles[index], profiles[index - 1])
        : profiles[index].map((station, i) => ({ ...station, slip: station.slip - profiles[0][i].slip }));
    const label = `φ = ${reached.toFixed(3)}, drum turned ${rotation.toFixed(0)}°`;
    return { label, traction: reached, rotation, stations, solution };
  });
}

/**
 * The belt is wrapped at the slack side's tension and the tight side is raised, so the slip starts
 * at the entry and must be carried round to the exit. With `shortcut` it is wrapped at the tight side's
 * and the slack side is lowered, which reaches the same steady state after less turning.
 */
export function runningBelt(drum: Drum, traction: number, { shortcut = false } = {}): Running {
  const slack = pretension(drum);
  const tight = slack * (1 + 2 * traction);
  const needed = degrees(eulerRestArc(drum, traction) + (6 * shearLag(drum)) / pitchRadius(drum));
  const increments = Math.ceil((needed + SPARE_TURN) / drum.turnStep);
  const turn = increments * drum.turnStep;
  const belt = straightBelt(drum, drum.spanLength + pitchRadius(drum) * radians(turn));
  const loads = pulls(drum, tight, slack);

  const window = Math.ceil(STEADY.turn / drum.turnStep);
  const isSteady = steadiness(drum, traction, window);
  let steady = false;
  const until = (solution: Solution): boolean => {
    steady = isSteady(solution);
    return steady;
  };
  const last = solve({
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
      {
        name: "run",
        loads,
        move: { drum: { rotation: -radians(turn) } },
        increments,
        keepIncrements: true,
        until,
      },
    ],
  });
  if (!steady) {
    throw new SolveError(
      `The belt's creep was not steady after the drum had turned ${turn}°. Try a smaller cellSize or turnStep.`,
    );
  }
  return {
    stages: stagesOf(drum, traction, turn, last.steps),
    // The window's first half may still hold the tail of the transient.
    speedLoss: speedLossOf(drum, last.steps[last.steps.length - 1 - Math.ceil(window / 2)], last),
  };
}
