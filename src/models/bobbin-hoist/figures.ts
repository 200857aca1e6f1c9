import type { Axis, Chart, Figures, Scene, Table } from "../../index.ts";
import { linspace } from "../numerics.ts";
import { byTurn } from "../winding-rings/figures.ts";
import { ringScene } from "../winding-rings/scene.ts";
import { type Hoist, type Position, peakForce, slackTurns } from "./hoist.ts";
import type { HoistParams } from "./parameters.ts";

const DEPTH = { label: "Depth of the conveyance", unit: "m" };
const ROLLS = [
  ["With the roll's compliance", "compliant"],
  ["Rigid roll", "rigid"],
] as const;

type Curve = readonly [name: string, value: (position: Position) => number];

function byDepth({ positions }: Hoist, title: string, y: Axis, curves: readonly Curve[]): Chart {
  const x = positions.map(({ depth }) => depth);
  const series = curves.map(([name, value], k) => ({
    name,
    x,
    y: positions.map(value),
    style: k > 0 ? ("dashed" as const) : undefined,
  }));
  return { kind: "curves", title, x: DEPTH, y, series };
}

function brakingChart(top: Position, { brakeTime }: HoistParams): Chart {
  const x = linspace(0, brakeTime + 2 / top.compliant.frequency, 400);
  return {
    kind: "curves",
    title: "Braking near the top",
    x: { label: "Time", unit: "s" },
    y: { label: "Belt force at the bobbin", unit: "kN" },
    series: ROLLS.map(([name, roll]) => ({
      name,
      x,
      y: x.map((time) => (top.staticForce + top[roll].addedForce(time)) / 1e3),
    })),
  };
}

/** Runs of numbers as "4–17, 20". */
function describeRuns(numbers: readonly number[]): string {
  const starts = numbers.filter((turn, k) => numbers[k - 1] !== turn - 1);
  const ends = numbers.filter((turn, k) => numbers[k + 1] !== turn + 1);
  return starts.map((start, k) => (start === ends[k] ? start : `${start}–${ends[k]}`)).join(", ") || "none";
}

function positionTable({ positions, woundAt }: Hoist): Table {
  return {
    title: "Each position of the conveyance",
    columns: [
      "Depth, m",
      "Turns",
      "Last wound at, kN",
      "Core pressure, MPa",
      "Slack turns",
      "Stiffness, kN·m/rad",
      "Frequency, Hz",
      "Rigid, Hz",
      "Peak force, kN",
      "Rigid, kN",
    ],
    rows: positions.map((at) => [
      at.depth,
      at.turns,
      woundAt[at.turns - 1] / 1e3,
      at.pressure[0],
      describeRuns(slackTurns(at)),
      at.torsionalStiffness / 1e3,
      at.compliant.frequency,
      at.rigid.frequency,
      peakForce(at, "compliant"),
      peakForce(at, "rigid"),
    ]),
  };
}

function hoistScene(
  { positions, woundAt }: Hoist,
  { coreRadius, thickness, frictionTurns }: HoistParams,
  chart: Chart,
): Scene {
  return ringScene({
    title: "The bobbin as the conveyance rises",
    coreRadius,
    thickness,
    chart,
    turns: woundAt.length,
    fewestTurns: frictionTurns,
    frame(turns) {
      const { depth, pressure, tension } = positions[turns - frictionTurns];
      const fields = [
        { name: "belt force", unit: "kN", values: tension.map((force) => force / 1e3) },
        { name: "pressure", unit: "MPa", values: pressure },
      ];
      return { label: `${depth.toFixed(0)} m deep, ${turns} turns`, at: depth, fields };
    },
  });
}

export function hoistFigures(hoist: Hoist, params: HoistParams): Required<Figures> {
  const top = hoist.positions[hoist.positions.length - 1];
  const corePressure = byDepth(hoist, "Pressure on the core", { label: "Pressure", unit: "MPa" }, [
    ["Core", ({ pressure }) => pressure[0]],
  ]);
  return {
    charts: [
      {
        kind: "curves",
        title: "Belt force in each turn",
        x: { label: "Turn, from the core", unit: "" },
        y: { label: "Force", unit: "kN" },
        series: [
          byTurn(
            "In the full roll",
            top.tension.map((force) => force / 1e3),
          ),
          byTurn(
            "As wound",
            hoist.woundAt.map((force) => force / 1e3),
            "dashed",
          ),
        ],
      },
      byDepth(hoist, "Torsional stiffness of the roll", { label: "Stiffness", unit: "kN·m/rad", log: true }, [
        ["Spiral, with its slack turns", (at) => at.torsionalStiffness / 1e3],
        ["Homogeneous body, equation (1)", (at) => at.homogeneousStiffness / 1e3],
      ]),
      byDepth(
        hoist,
        "Lowest natural frequency",
        { label: "Frequency", unit: "Hz" },
        ROLLS.map(([name, roll]) => [name, (at) => at[roll].frequency]),
      ),
      byDepth(
        hoist,
        "Peak belt force in braking",
        { label: "Force", unit: "kN" },
        ROLLS.map(([name, roll]) => [name, (at) => peakForce(at, roll)]),
      ),
      brakingChart(top, params),
    ],
    tables: [positionTable(hoist)],
    scenes: [hoistScene(hoist, params, corePressure)],
  };
}
