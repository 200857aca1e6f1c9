import { type Chart, type Figures, type Scene, type Series, type Solution, sceneOf } from "../../index.ts";
import type { Winding } from "./analysis.ts";
import { continuousWinding } from "./continuous.ts";
import type { Rings, Stage } from "./rings.ts";
import { evenTurns, ringScene } from "./scene.ts";

export type Quantity = keyof Stage;

const AXES = { pressure: { label: "Pressure θ", unit: "" }, tension: { label: "Tension τ", unit: "" } };
const TURN = { label: "Turn, from the core", unit: "" };
const MOST_MAPPED_TURNS = 200;

export function byTurn(name: string, values: ArrayLike<number>, style?: Series["style"]): Series {
  return { name, x: Array.from(values, (_, ring) => ring + 1), y: Array.from(values), style };
}

export function turnChart(title: string, quantity: Quantity, series: Series[], caption?: string): Chart {
  return { kind: "curves", title, caption, x: TURN, y: AXES[quantity], series };
}

/** The continuous theory where the rings have their values: pressure under a ring, tension at its cords. */
export function continuousSeries(rings: Rings, quantity: Quantity): Series {
  const offset = quantity === "pressure" ? 0 : 0.5;
  const values = rings.windingTension.map(
    (_, ring) => continuousWinding(rings, 1 + (ring + offset) * rings.relativeThickness)[quantity],
  );
  return byTurn("Continuous classical theory", values, "dashed");
}

export function historyMap(stages: readonly Stage[], quantity: Quantity): Chart {
  const turns = evenTurns(1, stages.length, MOST_MAPPED_TURNS);
  return {
    kind: "map",
    title: `The ${quantity} of each turn at each stage`,
    x: TURN,
    y: { label: "Turns wound", unit: "" },
    value: AXES[quantity],
    xs: turns,
    ys: turns,
    values: turns.map((wound) => turns.map((turn) => stages[wound - 1][quantity][turn - 1] ?? null)),
  };
}

export function growthScene({ rings, stages }: Winding): Scene {
  return ringScene({
    title: "The roll as it is wound",
    caption: "Lengths are in core radii. Only the outermost turns and the first keep their tension.",
    lengthUnit: "",
    coreRadius: 1,
    thickness: rings.relativeThickness,
    turns: stages.length,
    fewestTurns: 1,
    frame: (wound) => ({
      label: `${wound} of ${stages.length} turns`,
      fields: (["tension", "pressure"] as const).map((quantity) => ({
        name: AXES[quantity].label,
        unit: "",
        values: stages[wound - 1][quantity],
      })),
    }),
  });
}

export function solidScene(solution: Solution): Scene {
  return sceneOf(solution, {
    title: "The axisymmetric roll, ring by ring",
    caption: "Radial stress in the section of the roll, wound at 5 kN a cord. The core is on the left.",
    regions: Object.keys(solution.materials).filter((name) => !name.startsWith("wires")),
    field: "stress",
    component: "xx",
    scale: 1,
    mirrors: [{ axis: "y", at: 0 }],
    edges: false,
    maxFrames: 4,
  });
}

export function ringFigures(winding: Winding): Figures {
  const { rings, stages, last, solid } = winding;
  const profile = (title: string, quantity: Quantity): Chart =>
    turnChart(title, quantity, [
      byTurn("Rings", last[quantity]),
      continuousSeries(rings, quantity),
      ...(solid ? [byTurn("Finite elements", solid.stage[quantity], "points")] : []),
    ]);
  return {
    charts: [
      profile("Pressure under each turn", "pressure"),
      profile("Tension of each turn", "tension"),
      historyMap(stages, "pressure"),
      historyMap(stages, "tension"),
    ],
    tables: [
      {
        title: "The finished roll",
        columns: ["Turn", "Wound at χ", "Pressure θ", "Tension τ"],
        rows: rings.windingTension.map((chi, ring) => [
          ring + 1,
          chi,
          last.pressure[ring],
          last.tension[ring],
        ]),
      },
    ],
    scenes: [growthScene(winding), ...(solid ? [solidScene(solid.solution)] : [])],
  };
}
