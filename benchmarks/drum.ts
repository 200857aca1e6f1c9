/** The drum on the paper's 4 mm mesh: its reference values, and the time of the stationary run. */
import drum from "../src/models/drum-traction/model.ts";
import { type Comparison, printComparisons, printGoals, timed } from "./table.ts";

const GRIPS = [
  { friction: 0.25, target: 0.5848 },
  { friction: 0.35, target: 0.9776 },
];
const ARCS = [
  { friction: 0.25, traction: 0.2, proportional: 51, uniform: 103.5, sequential: 52.5 },
  { friction: 0.25, traction: 0.4, proportional: 21.5, uniform: 45, sequential: 23 },
  { friction: 0.35, traction: 0.5, proportional: 32.5, uniform: 66.5, sequential: 34 },
  { friction: 0.35, traction: 0.76, proportional: 13, uniform: 28, sequential: 14.5 },
  { friction: 0.35, traction: 0.9, proportional: 4.5, uniform: 10.5, sequential: 6 },
];
const HISTORIES = ["proportional", "uniform", "sequential"] as const;

function within(tolerance: number, name: string, target: number, computed: number): Comparison {
  return { name, target, computed, tolerance, absolute: true };
}

// Timed first, so that the first run pays for warming up. Each finds φ_max and then the arcs.
const times = HISTORIES.map((history) => ({
  name: `The stationary drum, ${history}`,
  measured: timed(() => drum.run({ history, traction: 0.5 }))[1],
  unit: "s",
  atMost: 5,
}));
const [{ results: running }, runningTime] = timed(() => drum.run({ history: "running", traction: 0.5 }));

printComparisons([
  ...GRIPS.flatMap(({ friction, target }) =>
    [250, 300].map((beltModulus) =>
      within(
        0.005,
        `φ_max, μ = ${friction}, E = ${beltModulus}`,
        target,
        drum.run({ friction, beltModulus }).results.maxTraction,
      ),
    ),
  ),
  ...HISTORIES.flatMap((history) =>
    ARCS.map(({ friction, traction, [history]: target }) => {
      const arc = history === "proportional" ? "restArc" : "stickArc";
      const { results } = drum.run({ history, friction, traction });
      return within(1.5, `${history} ${arc}, μ = ${friction}, φ = ${traction}`, target, results[arc]);
    }),
  ),
  within(4, "running stickArc, μ = 0.35, φ = 0.5", 55, running.stickArc),
  within(4, "running slipArc, μ = 0.35, φ = 0.5", 117, running.slipArc),
]);
printGoals([...times, { name: "The running belt", measured: runningTime, unit: "s" }]);
