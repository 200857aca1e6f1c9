import type { Chart, Experiment, ExperimentContext, Run, Series, Table } from "../../index.ts";
import { linspace, radians } from "../numerics.ts";
import { type Case, claims, PUBLISHED } from "./claims.ts";
import { ROTATION_AXIS } from "./figures.ts";
import { elongation, peakOf, slidingTension, tension } from "./formulas.ts";
import type { Coupling, parameters } from "./parameters.ts";
import type { CouplingResults, results } from "./results.ts";

type Context = ExperimentContext<typeof parameters, typeof results>;
type CouplingRun = Run<Coupling, CouplingResults>;

const PAPER_ROTATIONS = linspace(0, 360, 13);

function sampledPeak(coupling: Coupling, quantity: typeof tension): number {
  return Math.max(...PAPER_ROTATIONS.map((angle) => quantity(coupling, radians(angle))));
}

function revolutionChart(runs: readonly CouplingRun[]): Chart {
  const series = runs.flatMap(({ params }): Series[] => {
    const group = `Δ = ${params.offset} mm`;
    const over = (x: number[]): Pick<Series, "x" | "y"> => ({
      x,
      y: x.map((angle) => tension(params, radians(angle))),
    });
    return [
      { name: group, group, ...over(linspace(0, 360, 121)) },
      { name: `${group}, every 30°`, group, style: "points", ...over(PAPER_ROTATIONS) },
    ];
  });
  return {
    kind: "curves",
    title: "Tension over a revolution",
    caption: "The points are the rotations at which the paper looks. They straddle each peak.",
    x: ROTATION_AXIS,
    y: { label: "Tension", unit: "N" },
    series,
  };
}

function offsetChart({ run }: Context, cases: readonly Case[]): Chart {
  const x = linspace(0, 4, 17);
  const runs = x.map((offset) => run({ offset }));
  const offsets = PUBLISHED.map(({ offset }) => offset);
  return {
    kind: "curves",
    title: "Greatest tension against the offset",
    x: { label: "Offset Δ", unit: "mm" },
    y: { label: "Tension", unit: "N" },
    series: [
      { name: "the formulas", group: "exact", x, y: runs.map(({ results }) => results.maxTension) },
      {
        name: "a rope of bars",
        group: "exact",
        style: "points",
        x: offsets,
        y: cases.map(({ bars }) => bars.maxTension),
      },
      {
        name: "looking every 30°",
        group: "paper",
        style: "dashed",
        x,
        y: runs.map(({ params }) => sampledPeak(params, tension)),
      },
      {
        name: "published",
        group: "paper",
        style: "points",
        x: offsets,
        y: PUBLISHED.map((row) => row.tension),
      },
    ],
  };
}

function frictionTable(runs: readonly CouplingRun[]): Table {
  return {
    title: "What friction on the rollers does",
    caption:
      "The rollers do not turn. The closed form is Euler's, for a rope that slides over both as a whole.",
    columns: [
      "Offset, mm",
      "Friction",
      "Greatest tension, N",
      "By the closed form, N",
      "Least tension, N",
      "Cycle ratio",
      "Force on the shafts, N",
    ],
    rows: runs.map(({ params, results }) => [
      params.offset,
      params.friction,
      results.maxTension,
      peakOf((rotation) => slidingTension(params, rotation)).value,
      results.minTension,
      results.cycleRatio,
      results.totalShaftForce,
    ]),
  };
}

export function experiment(context: Context): Experiment {
  const { run } = context;
  const barsPerRoller = (context.fine ? 2 : 1) * run().params.barsPerRoller;
  const exact = PUBLISHED.map(({ offset }) => run({ offset }));
  const cases = exact.map(({ params, results }) => ({
    formulas: results,
    bars: run({ offset: params.offset, finiteElements: true, barsPerRoller }).results,
    sampled: { elongation: sampledPeak(params, elongation), tension: sampledPeak(params, tension) },
  }));
  const [small, large] = [exact[0], exact[exact.length - 1]];
  const [roughSmall, roughLarge] = [small, large].map(({ params: { offset } }) =>
    run({ offset, friction: 0.15, barsPerRoller }),
  );

  const gap = Math.max(
    ...cases.map(({ formulas, bars }) => Math.abs(bars.addedTension / formulas.addedTension - 1)),
  );
  const newtons = (force: number): string => `${force.toFixed(0)} N`;
  return {
    ran: `The paper's coupling at its four offsets, by the formulas and as a rope of bars, ${barsPerRoller} to a roller's circumference; two offsets again with friction.`,
    findings: [
      `The paper looks every 30° and misses the peak at ${large.results.peakAngle.toFixed(0)}°: at Δ = ${large.params.offset} mm the tension reaches ${newtons(large.results.maxTension)}, not ${newtons(PUBLISHED[PUBLISHED.length - 1].tension)}. A rope of bars gives the same added tension within ${(100 * gap).toFixed(2)} %.`,
      `Its "radial load on the shafts" is the rope's added tension. At that offset this is ${newtons(large.results.addedTension)}, while the shafts feel ${newtons(large.results.shaftForce)} along the offset.`,
      `Rollers that do not turn cost more than a small offset does. With μ = ${roughSmall.params.friction} at Δ = ${small.params.offset} mm the tension swings from ${newtons(roughSmall.results.minTension)} to ${newtons(roughSmall.results.maxTension)}; without friction, from ${newtons(small.results.minTension)} to ${newtons(small.results.maxTension)}.`,
    ],
    claims: claims({ cases, workingTension: small.params.workingTension }),
    scenes: [large, roughLarge].flatMap((each) => each.figures().scenes ?? []),
    charts: [revolutionChart(exact), offsetChart(context, cases), ...(small.figures().charts ?? [])],
    tables: [frictionTable([small, roughSmall, large, roughLarge])],
  };
}
