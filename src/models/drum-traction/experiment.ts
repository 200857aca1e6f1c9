import type { Chart, Experiment, ExperimentContext, Series, Table } from "../../index.ts";
import { degrees, linspace } from "../numerics.ts";
import { claims, type Evidence, PUBLISHED, PUBLISHED_EULER, PUBLISHED_MODULI } from "./claims.ts";
import { historyScene, slipCurve, TRACTION_AXIS, wrapCharts } from "./figures.ts";
import { beltModulus, eulerRestArc, eulerTraction, thickBeltFriction } from "./formulas.ts";
import { maxTraction } from "./grip.ts";
import type { Drum, parameters } from "./parameters.ts";
import { arcOf, restArcOf } from "./profile.ts";
import type { DrumResults, results } from "./results.ts";
import { runningBelt } from "./running.ts";
import { type Stage, stationaryBelt } from "./stationary.ts";

/** The load at which the histories are compared. */
const COMPARED = 0.5;

/** An arc against the traction. */
type ArcCurve = Pick<Series, "x" | "y">;

function lastOf(stages: readonly Stage[]): Stage {
  return stages[stages.length - 1];
}

function restArcCurve(drum: Drum, limit: number): ArcCurve {
  const x = [0.1, 0.3, 0.5, 0.7, 0.9, 0.98].map((share) => share * limit);
  const proportional = { ...drum, history: "proportional", loadSteps: 1 } as const;
  return {
    x,
    y: x.map((traction) => restArcOf(drum, lastOf(stationaryBelt(proportional, traction)).stations)),
  };
}

function stickCurve(stages: readonly Stage[]): ArcCurve {
  const loaded = stages.slice(1);
  return {
    x: loaded.map(({ traction }) => traction),
    y: loaded.map(({ stations }) => arcOf(stations, "stick")),
  };
}

function slopeRatio({ x, y }: ArcCurve): number {
  const slope = (from: number, to: number): number => (y[to] - y[from]) / (x[to] - x[from]);
  return slope(x.length - 3, x.length - 1) / slope(0, 1);
}

function eulerCurve(drum: Drum, x: readonly number[]): ArcCurve {
  return { x, y: x.map((traction) => degrees(eulerRestArc(drum, traction))) };
}

/** The paper's Figures 3 and 4, with the other histories. */
function arcStudy(drum: Drum, limit: number): { chart: Chart; rest: ArcCurve; uniform: Stage[] } {
  const rest = restArcCurve(drum, limit);
  const [uniform, sequential] = (["uniform", "sequential"] as const).map((history) =>
    stationaryBelt({ ...drum, history, loadSteps: 10 }, 0.98 * limit),
  );
  const published = PUBLISHED.filter(({ friction }) => friction === drum.friction);
  const chart: Chart = {
    kind: "curves",
    title: `The rest arc against the traction, μ = ${drum.friction}`,
    caption: "The computed curves are the same for either modulus.",
    x: TRACTION_AXIS,
    y: { label: "Arc", unit: "deg" },
    series: [
      { name: "proportional: the paper's rest arc", ...rest },
      { name: "sequential: stick arc", ...stickCurve(sequential) },
      { name: "uniform: stick arc", ...stickCurve(uniform) },
      { name: "Euler", style: "dashed", ...eulerCurve(drum, linspace(0, eulerTraction(drum), 41)) },
      {
        name: "published φ_max, 250 and 300 MPa",
        style: "points",
        x: published.map(({ tractions }) => tractions[0]),
        y: [0, 0],
      },
    ],
  };
  return { chart, rest, uniform };
}

function historyTable(drum: Drum, stages: Readonly<Record<string, Stage>>): Table {
  return {
    title: `Friction remembers: four ways to φ = ${COMPARED} at μ = ${drum.friction}`,
    columns: ["History", "Stick arc, °", "All that slips, °", "The paper's rest arc, °"],
    rows: Object.entries(stages).map(([history, { stations }]) => [
      history,
      arcOf(stations, "stick"),
      arcOf(stations, "slip"),
      history === "running" ? null : restArcOf(drum, stations),
    ]),
  };
}

function designTable(
  { designLoad, allowedPressure }: Drum,
  runs: Readonly<Record<string, DrumResults>>,
): Table {
  return {
    title: `A drive for a pull of ${designLoad / 1000} kN`,
    caption: `The pull and the allowed pressure, ${allowedPressure} MPa, are assumed.`,
    columns: ["Drum", "φ_max", "φ_k", "φ₀", "Pretension needed, N", "Smallest drum, mm"],
    rows: Object.entries(runs).map(([name, run]) => [
      name,
      run.maxTraction,
      run.criticalTraction,
      run.workingTraction,
      run.requiredPretension,
      run.smallestDrum,
    ]),
  };
}

export function experiment({ run, fine }: ExperimentContext<typeof parameters, typeof results>): Experiment {
  const [wet, dry] = PUBLISHED_EULER.map(({ friction }) => run({ friction, traction: COMPARED }));
  const drum = dry.params;
  const [wetArcs, dryArcs] = [wet, dry].map(({ params, results }) => arcStudy(params, results.maxTraction));

  const moving = { ...drum, history: "running", cellSize: fine ? drum.cellSize : 6 } as const;
  const running = runningBelt(moving, COMPARED).stages;
  const runningGrip = maxTraction(moving);
  const stationary = (history: Drum["history"]): Stage =>
    lastOf(stationaryBelt({ ...drum, history }, COMPARED));
  const stages = {
    proportional: stationary("proportional"),
    sequential: stationary("sequential"),
    uniform: stationary("uniform"),
    running: lastOf(running),
  };

  const sizes = fine ? [12, 4, 2, 1] : [12, 4, 2];
  const variants: [string, number][] = [
    ...sizes.map((cellSize): [string, number] => [
      `Cells of ${cellSize} mm`,
      maxTraction({ ...drum, cellSize }),
    ]),
    ["Plane strain", maxTraction({ ...drum, planeStrain: true })],
    ["10 mm of rubber lagging", maxTraction({ ...drum, laggingThickness: 10 })],
    ["A straight belt, wrapped with large rotation", runningGrip],
  ];
  const spread = variants.map(([, value]) => value);
  const evidence: Evidence = {
    grips: PUBLISHED.map(({ friction, beltModulus }) => {
      const row = { ...drum, friction, beltModulus };
      return { solved: maxTraction(row), thick: eulerTraction(row, thickBeltFriction(row)) };
    }),
    euler: [wet, dry].map(({ results }) => results.eulerTraction),
    drySpread: [Math.min(...spread), Math.max(...spread)],
    arcs: {
      stationary: dry.results.restArc,
      running: arcOf(stages.running.stations, "stick"),
      euler: dry.results.eulerRestArc,
    },
    runningGrip,
    slopeRatio: { solved: slopeRatio(dryArcs.rest), euler: slopeRatio(eulerCurve(drum, dryArcs.rest.x)) },
    moduli: PUBLISHED_MODULI.map(({ plyThickness }) => beltModulus({ ...drum, plyThickness })),
  };

  return {
    ran: `The stationary drum on the paper's ${drum.cellSize} mm cells under three load histories, wet and dry, and the running belt on ${moving.cellSize} mm cells.`,
    findings: [
      `On a dry drum the belt holds to φ_max = ${dry.results.maxTraction.toFixed(3)}, whatever its modulus. The paper's ${PUBLISHED[2].tractions[0]} and ${PUBLISHED[3].tractions[0]} are not reproduced, and the cause is unknown.`,
      `On a wet drum φ_max = ${wet.results.maxTraction.toFixed(3)}, as published. The belt's thickness explains the gap to Euler's ${wet.results.eulerTraction.toFixed(3)}: μR/(R + h/2) gives ${wet.results.thickBeltTraction.toFixed(3)}.`,
      `The paper takes a stationary drum's rest arc for the running one. At φ = ${COMPARED}, dry, they are ${evidence.arcs.stationary.toFixed(0)}° and ${evidence.arcs.running.toFixed(0)}°, and lie on opposite sides of the drum.`,
    ],
    claims: claims(evidence),
    scenes: [
      { ...historyScene({ ...drum, history: "uniform" }, dryArcs.uniform), frame: 5 },
      historyScene(moving, running),
    ],
    charts: [wetArcs.chart, dryArcs.chart, slipCurve(moving, runningGrip), ...wrapCharts(drum, stages)],
    tables: [
      historyTable(drum, stages),
      { title: "The dry φ_max under other assumptions", columns: ["Case", "φ_max"], rows: variants },
      designTable(drum, { wet: wet.results, dry: dry.results }),
    ],
  };
}
