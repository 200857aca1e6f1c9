import type { Chart, Figures, Scene, Table } from "../../index.ts";
import { degrees } from "../numerics.ts";
import type { Analysis } from "./analysis.ts";
import type { Crossings } from "./geometry.ts";
import { cableScene } from "./scene.ts";

const SUPPORT_NAMES = { neighbours: "its neighbours", line: "a line beneath", points: "points beneath" };

function crossingCells(crossings?: Crossings): (number | string | null)[] {
  if (!crossings) return [null, null];
  return crossings.count === 0 ? ["a line", null] : [crossings.count, crossings.span];
}

function layerTables({ layers }: Analysis): Table[] {
  const geometry: Table = {
    title: "The layers",
    columns: [
      "Layer",
      "Cores",
      "Radius, mm",
      "Lay length, mm",
      "Gap to a neighbour, mm",
      "Gap beneath, mm",
      "Contact line's radius, mm",
      "Its angle, °",
    ],
    rows: layers.map(({ count, radius, layLength, gap, radialGap, line, arched }, index) => [
      index + 1,
      count,
      radius,
      layLength,
      gap,
      index === 0 && arched ? null : radialGap,
      line.radius,
      degrees(line.angle),
    ]),
  };
  const contact: Table = {
    title: "Contact",
    caption:
      "Crossings are counted along one lay length of a core. A layer's load includes that of the layers resting on it.",
    columns: [
      "Layer",
      "Crossings inside",
      "Span, mm",
      "Crossings outside",
      "Span, mm",
      "Rests on",
      "Load, N/mm",
      "Force at a point, N",
      "Hertz's pressure, MPa",
    ],
    rows: layers.map(({ inside, outside, support }, index) => [
      index + 1,
      ...crossingCells(inside),
      ...crossingCells(outside),
      support.load > 0 ? SUPPORT_NAMES[support.kind] : "nothing: it is slack",
      support.load,
      support.kind === "points" ? support.pointForce : null,
      support.pressure,
    ]),
  };
  const stress: Table = {
    title: "Stress in the cores",
    caption: "At the point of each core where the von Mises stress is greatest.",
    columns: ["Layer", "Tensile, MPa", "Bending, MPa", "Torsional, MPa", "Von Mises, MPa"],
    rows: layers.map(({ stress }, index) => [
      index + 1,
      stress.tensile,
      stress.bending,
      stress.torsional,
      stress.intensity,
    ]),
  };
  return [geometry, contact, stress];
}

function stressChart({ layers }: Analysis): Chart {
  const x = layers.map(({ radius }) => radius);
  const parts = {
    intensity: "von Mises",
    tensile: "tensile",
    bending: "bending",
    torsional: "torsional",
  } as const;
  return {
    kind: "curves",
    title: "Stress from the innermost layer to the outermost",
    x: { label: "Radius of the layer", unit: "mm" },
    y: { label: "Stress", unit: "MPa" },
    series: Object.entries(parts).flatMap(([key, name]) => {
      const y = layers.map(({ stress }) => stress[key as keyof typeof parts]);
      return [{ name, x, y, style: layers.length > 1 ? "line" : "points" } as const];
    }),
  };
}

export function cableFigures(analysis: Analysis, solid?: Scene): Figures {
  return {
    scenes: [cableScene(analysis), ...(solid ? [solid] : [])],
    charts: [stressChart(analysis)],
    tables: layerTables(analysis),
  };
}
