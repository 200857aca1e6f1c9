import {
  type Chart,
  type Experiment,
  type ExperimentContext,
  type Fit,
  findRoot,
  type Table,
} from "../../index.ts";
import { assumedCordStiffness, BELTS } from "../belt/presets.ts";
import { linspace } from "../numerics.ts";
import { type Winding, wind } from "./analysis.ts";
import { claimsOf, PUBLISHED_FIT, PUBLISHED_RATIO, type TwoTheories } from "./claims.ts";
import { continuousWinding } from "./continuous.ts";
import { byTurn, continuousSeries, growthScene, historyMap, turnChart } from "./figures.ts";
import { conditionAt, exponential, fitPressure } from "./fits.ts";
import { anisotropyOf, layerOf } from "./layer.ts";
import type { parameters, RingParams, results } from "./parameters.ts";
import { checkWithSolid } from "./solid-check.ts";

const CLASSICAL = { edgeEffect: false, slackCords: false };
const LOOSE = { frictionTension: 0.3 };

function twoTheories({ rings, last }: Winding): TwoTheories {
  return { rings: last.pressure[0], continuous: continuousWinding(rings, 1).pressure };
}

function equalAssumptions(title: string, { rings, last }: Winding): Chart {
  return turnChart(title, "tension", [
    byTurn("Rings, classical assumptions", last.tension),
    continuousSeries(rings, "tension"),
  ]);
}

function ratioChart(ratioAt: (frictionTension: number) => number): Chart {
  const x = linspace(0.25, 1, 31);
  return {
    kind: "curves",
    title: "How far the classical theory falls short",
    x: { label: "Tension χ of the three friction turns", unit: "" },
    y: { label: "The paper's θ₁ over the classical", unit: "" },
    series: [
      { name: "Computed", x, y: x.map(ratioAt) },
      ...Object.values(PUBLISHED_RATIO).map((bound) => ({
        name: `Published: ${bound}`,
        x: [0.25, 1],
        y: [bound, bound],
        style: "dashed" as const,
        group: "published",
      })),
    ],
  };
}

function fitFigures(
  pressure: number[],
  fits: Record<"exponential" | "line", Fit>,
): { chart: Chart; table: Table } {
  const row = (name: string, { constants, rmsError, conditionNumber }: Fit): (string | number | null)[] => [
    name,
    constants[0],
    constants[1],
    constants[2] ?? null,
    rmsError ** 2,
    conditionNumber,
  ];
  return {
    chart: turnChart("The paper's fit, and ours", "pressure", [
      byTurn("Computed", pressure, "points"),
      byTurn("Exponential fit", fits.exponential.fitted),
      byTurn("Straight line", fits.line.fitted),
      byTurn(
        "Published fit",
        pressure.map((_, ring) => exponential(PUBLISHED_FIT, ring + 1)),
        "dashed",
      ),
    ]),
    table: {
      title: "Fits of the pressure, and their conditioning",
      caption:
        "The condition number is that of the Jacobian with its columns scaled. Past 10,000 the data do not fix the constants.",
      columns: ["Form", "a", "b", "c", "Mean square error", "Condition number"],
      rows: [
        row("a·e^(−bj) + c", fits.exponential),
        row("a + bj", fits.line),
        ["a·e^(−bj) + c as published", ...PUBLISHED_FIT, null, conditionAt(PUBLISHED_FIT, pressure.length)],
      ],
    },
  };
}

export function experiment({ fine, run }: ExperimentContext<typeof parameters, typeof results>): Experiment {
  const base = run().params;
  const vary = (...changes: Partial<RingParams>[]): Winding => wind(Object.assign({}, base, ...changes));
  const ratioAt = (frictionTension: number): number =>
    vary({ frictionTension }).last.pressure[0] / vary(CLASSICAL, { frictionTension }).last.pressure[0];
  const [improved, classical, loose, looseClassical] = [
    vary(),
    vary(CLASSICAL),
    vary(LOOSE),
    vary(CLASSICAL, LOOSE),
  ];
  const thin = vary(CLASSICAL, { turns: 400, relativeThickness: 0.001 });
  const pressure = [...improved.last.pressure];
  const fits = fitPressure(pressure);
  const fitted = fitFigures(pressure, fits);
  const solid = checkWithSolid(base, fine);
  const belt = BELTS["GTL-5000"];
  const { radialModulus } = layerOf({ ...belt, rubberModulus: 4.5, poisson: base.poisson });
  const [high, low] = Object.values(PUBLISHED_RATIO).map((ratio) =>
    findRoot((chi) => ratioAt(chi) - ratio, 0.2, 1).toFixed(2),
  );

  return {
    ran: `Rolls of 40 and 400 rings, and four axisymmetric rolls of ${solid.turns} rings${fine ? "" : " (40 with --fine)"}.`,
    findings: [
      `Slack cords and the core's hold raise the core pressure ${ratioAt(1).toFixed(2)} times when every turn is wound at one tension. The published 2 to 2.5 needs friction turns wound at ${low} to ${high} of it, which the paper does not state.`,
      `Of ${base.turns} turns, ${improved.last.tension.filter((tension) => tension <= 0).length} end up slack.`,
      ...solid.findings,
      "The published exponential is a straight line in disguise, and its three constants cannot be identified.",
    ],
    claims: claimsOf({
      thin: twoTheories(thin),
      real: twoTheories(classical),
      pressureRatio: { tight: ratioAt(1), loose: ratioAt(LOOSE.frictionTension) },
      firstOverTenth: looseClassical.last.pressure[0] / looseClassical.last.pressure[9],
      fits,
      turns: base.turns,
      anisotropy: anisotropyOf(belt, assumedCordStiffness(belt.cordDiameter), radialModulus),
    }),
    charts: [
      equalAssumptions("Equal assumptions, thin layers (ωδ = 0.06)", thin),
      equalAssumptions("Equal assumptions, a real belt (ωδ = 1.2)", classical),
      turnChart("Pressure by the classical theory and by the paper's", "pressure", [
        { ...byTurn("The paper's, χ = 1", improved.last.pressure), group: "tight" },
        { ...byTurn("Classical, χ = 1", classical.last.pressure, "dashed"), group: "tight" },
        { ...byTurn("The paper's, χ = 0.3", loose.last.pressure), group: "loose" },
        { ...byTurn("Classical, χ = 0.3", looseClassical.last.pressure, "dashed"), group: "loose" },
      ]),
      ratioChart(ratioAt),
      fitted.chart,
      historyMap(improved.stages, "tension"),
      ...solid.charts,
    ],
    tables: [...solid.tables, fitted.table],
    scenes: [growthScene(improved), ...solid.scenes],
  };
}
