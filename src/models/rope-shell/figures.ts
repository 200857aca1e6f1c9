import { type Chart, type Figures, type Scene, type Series, sceneOf, type Table } from "../../index.ts";
import { degrees } from "../numerics.ts";
import type { Shell } from "./parameters.ts";
import type { Pressed } from "./pressing.ts";
import { bondShears, meanPressure, sinkOf } from "./results.ts";

function describeFace({ stuck, friction, laggingThickness }: Shell): string {
  const drum = laggingThickness > 0 ? `${laggingThickness} mm of lagging` : "a steel drum";
  return stuck ? `stuck to ${drum}` : `on ${drum}, μ = ${friction}`;
}

function faceChart(shell: Shell, { face, symmetry }: Pressed): Chart {
  const image = symmetry.length > 0 ? face.slice(1).reverse() : [];
  const whole = [...image.map((point) => ({ ...point, x: -point.x, shear: -point.shear })), ...face];
  const gripped = shell.stuck || shell.friction > 0;
  const x = whole.map((point) => point.x);
  const series = (["pressure", "shear"] as const).map(
    (name): Series => ({ name, x, y: whole.map((point) => point[name] / meanPressure(shell)) }),
  );
  return {
    kind: "curves",
    title: `Tractions under ${shell.cords === undefined ? "an inner cord" : "the whole width"}, ${describeFace(shell)}`,
    caption:
      shell.cords !== undefined && gripped
        ? "The spike at each edge is the corner's singularity. The factors leave it out."
        : undefined,
    x: { label: "Distance across the belt", unit: "mm" },
    y: { label: "Traction over the mean pressure", unit: "" },
    series: gripped ? series : series.slice(0, 1),
  };
}

function bondChart(pressed: Pressed): Chart {
  const shears = bondShears(pressed, pressed.cords[pressed.cords.length - 1]);
  return {
    kind: "curves",
    title: `Shear on the surface of ${pressed.symmetry.includes("right") ? "an inner" : "the edge"} cord`,
    x: { label: "Angle from the point nearest the drum", unit: "deg" },
    y: { label: "Shear", unit: "MPa" },
    series: [
      { name: "shear", x: shears.map(({ angle }) => degrees(angle)), y: shears.map(({ shear }) => shear) },
    ],
  };
}

function cordTable(shell: Shell, pressed: Pressed, count: number): Table {
  return {
    title: "Cord by cord",
    caption: pressed.symmetry.length > 0 ? "The left half mirrors these." : undefined,
    columns: ["Cord", "Sink, mm", "Peak pressure beneath, over p", "Peak shear on it, MPa"],
    rows: pressed.cords.map((cord, index) => {
      const beneath = pressed.face.filter(({ x }) => Math.abs(x - cord.centre[0]) <= shell.cordDiameter / 2);
      return [
        `${count - pressed.cords.length + index + 1}${cord.share === 0 ? " (broken)" : ""}`,
        sinkOf(pressed, cord),
        Math.max(...beneath.map(({ pressure }) => pressure)) / meanPressure(shell),
        Math.max(...bondShears(pressed, cord).map(({ shear }) => Math.abs(shear))),
      ];
    }),
  };
}

function shellScene(shell: Shell, { solution, symmetry }: Pressed): Scene {
  const { cords, brokenCord } = shell;
  const broken = brokenCord === undefined ? "" : `, cord ${brokenCord} broken`;
  return sceneOf(solution, {
    title: `${cords === undefined ? "An inner cord" : `A belt of ${cords} cords${broken}`}, ${describeFace(shell)}`,
    caption: "The rubber in cross-section, with the drum below. The holes are the rigid cords.",
    field: "stress",
    mirrors: symmetry.length > 0 ? [{ axis: "x", at: 0 }] : [],
    whole: true,
    describe: () => ({ shapes: [{ kind: "plane", point: [0, -shell.laggingThickness], normal: [0, 1] }] }),
  });
}

export function shellFigures(shell: Shell, pressed: Pressed): Figures {
  return {
    scenes: [shellScene(shell, pressed)],
    charts: [faceChart(shell, pressed), bondChart(pressed)],
    tables: shell.cords === undefined ? [] : [cordTable(shell, pressed, shell.cords)],
  };
}
