import {
  type Chart,
  type Figures,
  mapMesh,
  nodeCount,
  nodePoint,
  rectangle,
  type Scene,
  type SceneField,
  type Series,
} from "../../index.ts";
import { linspace } from "../numerics.ts";
import { cordRadius, type Spiral, type SpiralPoint, type SpiralSolution } from "./spiral.ts";

const CELLS_A_TURN = 36;

/** The solution at `wound` turns from the spiral's start. */
function pointAt(spiral: Spiral, solution: SpiralSolution, wound: number): SpiralPoint {
  const turn = Math.min(Math.floor(wound) + 1, spiral.turns.length);
  return solution.at(turn, 2 * Math.PI * (wound - turn + 1));
}

/** The roll from its side. Each turn is drawn moving as its cord does. */
export function spiralScene(spiral: Spiral, solution: SpiralSolution, looks: Partial<Scene> = {}): Scene {
  const { turns, thickness, pull } = spiral;
  // x counts the turns wound, and y runs through the belt's thickness.
  const strip = rectangle({
    width: turns.length,
    height: 1,
    cells: [CELLS_A_TURN * turns.length, 1],
    order: 2,
  });
  const places = Array.from({ length: nodeCount(strip) }, (_, node) => nodePoint(strip, node)[0]);
  const points = places.map((wound) => pointAt(spiral, solution, wound));
  const displacement = Float32Array.from(
    points.flatMap(({ V, u }, node) => {
      const [cos, sin] = [Math.cos(2 * Math.PI * places[node]), Math.sin(2 * Math.PI * places[node])];
      return [u * cos - V * sin, u * sin + V * cos, 0];
    }),
  );
  const mesh = mapMesh(strip, ([wound, across]) => {
    const radius = spiral.coreRadius + (wound + across) * thickness;
    return [radius * Math.cos(2 * Math.PI * wound), radius * Math.sin(2 * Math.PI * wound)];
  });
  const field = (name: string, unit: string, key: keyof SpiralPoint): SceneField => ({
    name,
    unit,
    values: Float32Array.from(points, (point) => point[key]),
  });
  const fields = [
    field("displacement along the cord", "mm", "V"),
    field("cord tension", "N", "tension"),
    field("shear stress", "MPa", "shear"),
  ];
  return {
    title: "The roll under a pull on its free end",
    edges: false,
    ...looks,
    mesh,
    frames: [{ label: `P = ${pull} N`, displacement, fields }],
  };
}

/** V round the outer turn, over its value at the free end. */
export function outerTurn(
  name: string,
  spiral: Spiral,
  solution: SpiralSolution,
  style?: Series["style"],
): Series {
  const x = linspace(0, 360, 73);
  const y = x.map(
    (angle) => solution.at(spiral.turns.length, 2 * Math.PI * (1 - angle / 360)).V / solution.endDisplacement,
  );
  return { name, x, y, style };
}

export function outerTurnChart(series: Series[]): Chart {
  return {
    kind: "curves",
    title: "Displacement round the outer turn",
    caption: "χ is the value at 180°.",
    x: { label: "Angle back from the free end", unit: "deg" },
    y: { label: "V over its value at the free end", unit: "" },
    series,
  };
}

export function spiralFigures(spiral: Spiral, coupled: SpiralSolution, iterated: SpiralSolution): Figures {
  const x = linspace(0, spiral.turns.length, 24 * spiral.turns.length + 1);
  const along = (title: string, y: Chart["y"], key: keyof SpiralPoint): Chart => ({
    kind: "curves",
    title,
    x: { label: "Turns from the core", unit: "" },
    y,
    series: [
      { name: "Coupled", x, y: x.map((wound) => pointAt(spiral, coupled, wound)[key]) },
      {
        name: "The paper's iteration",
        x,
        y: x.map((wound) => pointAt(spiral, iterated, wound)[key]),
        style: "dashed",
      },
    ],
  });
  return {
    charts: [
      outerTurnChart([
        outerTurn("Coupled", spiral, coupled),
        outerTurn("The paper's iteration", spiral, iterated, "dashed"),
      ]),
      along("Displacement along the cord", { label: "V", unit: "mm" }, "V"),
      along("Added tension in the cord", { label: "Tension", unit: "N" }, "tension"),
    ],
    tables: [
      {
        title: "The turns",
        columns: ["Turn", "Radius, mm", "E, MPa", "G, MPa"],
        rows: spiral.turns.map((turn, index) => [
          index + 1,
          cordRadius(spiral, index + 1),
          turn.radialModulus,
          turn.shearModulus,
        ]),
      },
    ],
    scenes: [spiralScene(spiral, coupled)],
  };
}
