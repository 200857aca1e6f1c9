import {
  type Chart,
  mapMesh,
  merge,
  nameCells,
  rectangle,
  type Scene,
  type SceneField,
  type SceneFrame,
} from "../../index.ts";
import { linspace, radians } from "../numerics.ts";
import { pitchRadius } from "./formulas.ts";
import { radial, wrapLength, wrapped } from "./geometry.ts";
import type { Drum } from "./parameters.ts";
import { arcOf, type Station, sampled } from "./profile.ts";
import type { Stage } from "./stationary.ts";

const FIELDS: readonly (Omit<SceneField, "values"> & { key: keyof Station })[] = [
  { key: "state", name: "contact state", unit: "", categories: ["open", "stick", "slip"] },
  { key: "pressure", name: "contact pressure", unit: "MPa" },
  { key: "shear", name: "contact shear", unit: "MPa" },
  { key: "slip", name: "slip", unit: "mm" },
  { key: "tension", name: "belt tension", unit: "N" },
];
const MOST_FRAMES = 20;
/** The painted rim's inner radius, over the drum's. */
const HUB = 0.85;

/** The wrap stage by stage, with the contact painted on the drum's rim, since the belt is too thin to show it. */
export function arcScene(drum: Drum, stages: readonly Stage[], chart?: Chart): Scene {
  const radius = drum.drumDiameter / 2;
  const cells = Math.ceil(drum.wrapAngle);
  const angles = linspace(0, drum.wrapAngle, cells + 1);
  const runs = [
    -drum.spanLength,
    ...angles.map((angle) => pitchRadius(drum) * radians(angle)),
    wrapLength(drum) + drum.spanLength,
  ];
  const rim = mapMesh(
    rectangle({ width: drum.wrapAngle, height: 1 - HUB, origin: [0, HUB], cells: [cells, 1] }),
    ([angle, share]) => radial(radians(angle), share * radius),
  );
  const strip = rectangle({
    origin: [runs[0], 0],
    width: runs[cells + 2] - runs[0],
    height: drum.beltThickness,
    cells: [runs, 1],
  });
  const belt = mapMesh(strip, (point) => wrapped(drum, point));

  const frameOf = ({ label, stations, rotation, traction }: Stage): SceneFrame => ({
    label: `${label}: ${arcOf(stations, "stick").toFixed(0)}° stick`,
    at: drum.history === "running" ? rotation : traction,
    shapes: [{ kind: "cylinder", centre: [0, 0], radius, angle: -rotation }],
    markers: [runs[0], runs[cells + 2]].map((run, end) => ({
      point: wrapped(drum, [run, 0]),
      label: end === 0 ? "tight" : "slack",
    })),
    fields: FIELDS.map(({ key, ...field }) => {
      const onRim = sampled(stations, key, angles);
      const onBelt = key === "tension" ? [onRim[0], ...onRim, onRim[cells]] : runs.map(() => Number.NaN);
      return { ...field, values: Float32Array.from([...onRim, ...onRim, ...onBelt, ...onBelt]) };
    }),
  });
  const stride = Math.ceil(stages.length / MOST_FRAMES);
  return {
    title: `Stick and slip on the drum: ${drum.history}, μ = ${drum.friction}`,
    caption:
      drum.history === "running"
        ? "The tight side is raised, and then the drum turns clockwise. The slip arc moves from the entry to the exit."
        : "The drum stands still while the load rises. Its rim is painted with the state of the belt above it.",
    mesh: merge([nameCells(rim, "drum"), nameCells(belt, "belt")], { weld: false }),
    frames: stages.filter((_, i) => i === 0 || (stages.length - 1 - i) % stride === 0).map(frameOf),
    field: "contact state",
    edges: false,
    chart,
  };
}
