import { type Chart, type Experiment, type ExperimentContext, findRoot } from "../../index.ts";
import { linspace, percent } from "../numerics.ts";
import { claimsOf, PUBLISHED_ITERATION_ERROR, PUBLISHED_K } from "./claims.ts";
import { outerTurn, outerTurnChart, spiralScene } from "./figures.ts";
import type { parameters, results, SpiralParams } from "./parameters.ts";
import { kSquaredOf, spiralOf } from "./setup.ts";
import { homogeneousStiffness, iterateSpiral, solveSpiral } from "./spiral.ts";

const LIGHT = {
  cordStiffness: 1e6,
  radialModulus: 8,
  shearModulus: 1.5,
  pitch: 20,
  thickness: 10,
  coreRadius: 400,
};
const HEAVY = {
  cordStiffness: 6e6,
  radialModulus: 14,
  shearModulus: 2.4,
  pitch: 17,
  thickness: 25.5,
  coreRadius: 420,
};
const CASES = [
  { ...LIGHT, turns: 4 },
  { ...LIGHT, turns: 15 },
  { ...HEAVY, turns: 5 },
  { ...HEAVY, turns: 20 },
  { ...HEAVY, coreRadius: 150, turns: 20 },
];
const MAPPED_TURNS = [2, 5, 10, 20];
const PASSES = 12;
const K_SQUARED = { label: "k²", unit: "", log: true };

/** The heavy belt on the core that gives it this k². */
function atKSquared(
  base: SpiralParams,
  kSquared: number,
  turns: number,
): { chi: number; stiffnessRatio: number } {
  const { cordStiffness, shearModulus } = HEAVY;
  const coreRadius = findRoot(
    (radius) =>
      Math.log(kSquaredOf({ ...HEAVY, coreRadius: radius }, turns, cordStiffness, shearModulus) / kSquared),
    10,
    1e4,
  );
  const { spiral } = spiralOf({ ...base, ...HEAVY, coreRadius, turns });
  const { chi, endDisplacement } = solveSpiral(spiral);
  return {
    chi,
    stiffnessRatio: spiral.pull / endDisplacement / homogeneousStiffness(spiral, turns, shearModulus),
  };
}

function mapCharts(base: SpiralParams): Chart[] {
  const x = linspace(0, 3, 16).map((power) => 10 ** power);
  const rows = MAPPED_TURNS.map((turns) => x.map((kSquared) => atKSquared(base, kSquared, turns)));
  const chart = (title: string, label: string, key: "chi" | "stiffnessRatio"): Chart => ({
    kind: "curves",
    title,
    caption: "GTL-5000, with k² changed through the core's radius.",
    x: K_SQUARED,
    y: { label, unit: "" },
    series: [
      ...rows.map((row, i) => ({ name: `${MAPPED_TURNS[i]} turns`, x, y: row.map((point) => point[key]) })),
      { name: `Published change, ${PUBLISHED_K}`, x: [PUBLISHED_K, PUBLISHED_K], y: [0, 1], style: "dashed" },
    ],
  });
  return [
    chart("Stiffness against k²", "Stiffness over that of equation (1)", "stiffnessRatio"),
    chart("χ against k²", "χ", "chi"),
  ];
}

function iterationChart(errors: readonly number[][], names: readonly string[]): Chart {
  const x = linspace(1, PASSES, PASSES);
  return {
    kind: "curves",
    title: "The paper's iteration, carried on",
    x: { label: "Passes", unit: "" },
    y: { label: "Shortfall of V", unit: "%" },
    series: [
      ...errors.map((row, i) => ({ name: names[i], x, y: row.map((error) => 100 * error) })),
      { name: "Published bound", x: [1], y: [PUBLISHED_ITERATION_ERROR], style: "points" },
    ],
  };
}

export function experiment({ run }: ExperimentContext<typeof parameters, typeof results>): Experiment {
  const runs = CASES.map((given) => run(given));
  const spirals = runs.map(({ params }) => spiralOf(params).spiral);
  const names = runs.map(
    ({ params, results }) => `k² = ${results.kSquared.toPrecision(3)}, ${params.turns} turns`,
  );
  const errors = spirals.map((spiral, i) =>
    iterateSpiral(spiral, PASSES).map(
      ({ endDisplacement }) => 1 - endDisplacement / runs[i].results.endDisplacement,
    ),
  );
  const firstPassErrors = errors.map(([first]) => first);
  const base = runs[0].params;
  const [threshold, thresholdAtFive] = [20, 5].map(
    (turns) =>
      10 ** findRoot((power) => atKSquared(base, 10 ** power, turns).stiffnessRatio - 0.9, 0, 3.5, 1e-4),
  );
  const [local, homogeneous] = [0, CASES.length - 1];

  return {
    ran: `Five rolls, and a map of ${MAPPED_TURNS.length} × 16, with polynomials of degree ${runs[0].params.degree} on each turn.`,
    findings: [
      `A roll is softer than a homogeneous body unless k² is large: the five rolls have ${runs.map(({ results }) => results.stiffnessRatio.toFixed(2)).join(", ")} of its stiffness.`,
      `The paper's iteration falls short by ${percent(Math.min(...firstPassErrors))} to ${percent(Math.max(...firstPassErrors))}, where 10 % is claimed. The coupled problem costs no more to solve.`,
      `The homogeneous formula comes within 10 % at k² = ${threshold.toPrecision(2)} for 20 turns and ${thresholdAtFive.toPrecision(3)} for 5. So the published "k = 48" can only be k², and the change depends on the turns as well.`,
    ],
    claims: claimsOf({
      firstPassErrors,
      lastPassError: Math.max(...errors.map((row) => row[PASSES - 1])),
      passes: PASSES,
      threshold,
      thresholdAtFive,
    }),
    charts: [
      ...mapCharts(base),
      iterationChart(errors, names),
      outerTurnChart(spirals.map((spiral, i) => outerTurn(names[i], spiral, solveSpiral(spiral)))),
    ],
    tables: [
      {
        title: "Five rolls under a pull of 1 N",
        columns: ["B, N", "r₀, mm", "Turns", "k²", "V, μm", "χ", "Stiffness ratio", "V with u = 0, μm"],
        rows: runs.map(({ params: p, results: r }, i) => [
          CASES[i].cordStiffness,
          p.coreRadius,
          p.turns,
          r.kSquared,
          1e3 * r.endDisplacement,
          r.chi,
          r.stiffnessRatio,
          1e3 * r.iteratedDisplacement,
        ]),
      },
    ],
    scenes: [local, homogeneous].map((i) =>
      spiralScene(spirals[i], solveSpiral(spirals[i]), {
        title: `${i === local ? "Local" : "Homogeneous"}: ${names[i]}`,
        group: "spirals",
      }),
    ),
  };
}
