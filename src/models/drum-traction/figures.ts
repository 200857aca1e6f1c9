import { type Chart, type Figures, type Scene, type Series, sceneOf } from "../../index.ts";
import { degrees, linspace } from "../numerics.ts";
import { creepLoss, eulerRestArc } from "./formulas.ts";
import { wrapped } from "./geometry.ts";
import type { Drum } from "./parameters.ts";
import { arcOf, type Station, sampled } from "./profile.ts";
import { runningBelt } from "./running.ts";
import { arcScene } from "./scene.ts";
import type { Stage } from "./stationary.ts";

export const TRACTION_AXIS = { label: "Traction φ", unit: "" };

/** Pressure and shear, slip, and tension along the wrap, for some named stages. */
export function wrapCharts(drum: Drum, stages: Readonly<Record<string, Stage>>): Chart[] {
  const x = linspace(0, drum.wrapAngle, Math.ceil(drum.wrapAngle) + 1);
  const quantities: [keyof Station, string, string][] = [
    ["tension", "Belt tension", "N"],
    ["pressure", "Pressure", "MPa"],
    ["shear", "Friction towards the slack side", "MPa"],
    ["slip", "Slip towards the tight side", "mm"],
  ];
  return quantities.map(([key, label, unit]) => ({
    kind: "curves",
    title: `${label} along the wrap, φ = ${Object.values(stages)[0].traction.toFixed(3)}, μ = ${drum.friction}`,
    caption:
      key === "shear" && "running" in stages
        ? "The ripple where the running belt sticks comes from turning the drum in increments."
        : undefined,
    x: { label: "Angle from the tight side", unit: "deg" },
    y: { label, unit },
    series: Object.entries(stages).map(([name, { stations }]) => ({ name, x, y: sampled(stations, key, x) })),
  }));
}

/** The arcs against whatever changes from stage to stage. Under a proportional load nothing does. */
function historyChart(drum: Drum, stages: readonly Stage[]): Chart | undefined {
  if (drum.history === "proportional") return undefined;
  const running = drum.history === "running";
  const shown = running
    ? stages.slice(stages.findIndex(({ rotation }) => rotation > 0) - 1)
    : stages.slice(1);
  const x = shown.map(({ rotation, traction }) => (running ? rotation : traction));
  const arcs = (["stick", "slip"] as const).map(
    (name): Series => ({ name, x, y: shown.map(({ stations }) => arcOf(stations, name)) }),
  );
  return {
    kind: "curves",
    title: running ? "The arcs as the drum turns" : "The arcs as the load rises",
    x: running ? { label: "Rotation of the drum", unit: "deg" } : TRACTION_AXIS,
    y: { label: "Arc", unit: "deg" },
    series: [
      ...arcs,
      {
        name: "Euler's rest arc",
        style: "dashed",
        x,
        y: shown.map(({ traction }) => degrees(eulerRestArc(drum, traction))),
      },
    ],
  };
}

export function historyScene(drum: Drum, stages: readonly Stage[]): Scene {
  return arcScene(drum, stages, historyChart(drum, stages));
}

function beltScene(drum: Drum, { solution }: Stage): Scene {
  return sceneOf([solution], {
    title: "The belt where it meets the drum",
    field: "stress",
    scale: 1,
    maxFrames: 1,
    focus: { centre: wrapped(drum, [0, 0]), radius: 8 * drum.beltThickness },
  });
}

/** Each point is a belt run until it is steady. The mesh has one row of cells, which the speeds hardly feel. */
export function slipCurve(drum: Drum, maxTraction: number): Chart {
  const coarse = {
    ...drum,
    cellSize: Math.max(drum.cellSize, Math.min(drum.beltThickness, drum.drumDiameter / 75)),
    loadSteps: 2,
    turnStep: 3,
  };
  const x = [0.2, 0.4, 0.6, 0.8, 0.95].map((share) => share * maxTraction);
  const y = x.map((traction) => 100 * runningBelt(coarse, traction, { shortcut: true }).speedLoss);
  const atLimit = 100 * creepLoss(drum, maxTraction);
  return {
    kind: "curves",
    title: `The slip curve, μ = ${drum.friction}`,
    caption:
      "With Coulomb's friction the loss is the belt's elastic creep alone, right up to φ_max, where the drum spins. There is no zone of partial spinning. The points lie below the line because the strains, of a few percent, are not quite small.",
    x: TRACTION_AXIS,
    y: { label: "Loss of speed", unit: "%" },
    series: [
      { name: "running belt", style: "points", x, y },
      { name: "creep to first order, 2φσ₀/E", x: [0, maxTraction], y: [0, atLimit] },
      { name: "gross slip", style: "dashed", x: [maxTraction, maxTraction], y: [0, 1.5 * atLimit] },
    ],
  };
}

export function drumFigures(drum: Drum, maxTraction: number, stages: readonly Stage[]): Figures {
  const last = stages[stages.length - 1];
  return {
    scenes: [historyScene(drum, stages), beltScene(drum, last)],
    charts: [
      ...wrapCharts(drum, { [drum.history]: last }),
      ...(drum.history === "running" ? [slipCurve(drum, maxTraction)] : []),
    ],
  };
}
