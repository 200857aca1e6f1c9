import { arc, mappedBlock, merge, nodeCount, type Scene, type SceneFrame } from "../../index.ts";
import { linspace } from "../numerics.ts";

const MOST_FRAMES = 20;
const MOST_VALUES = 1e6;

/** Up to `most` of the whole numbers from `first` to `last`, evenly spread. */
export function evenTurns(first: number, last: number, most: number): number[] {
  return first === last ? [last] : linspace(first, last, Math.min(most, last - first + 1)).map(Math.round);
}

interface RingFrame extends Pick<SceneFrame, "label" | "at"> {
  readonly fields: readonly { name: string; unit: string; values: ArrayLike<number> }[];
}

export interface RingScene extends Pick<Scene, "title" | "caption" | "lengthUnit" | "chart"> {
  readonly coreRadius: number;
  readonly thickness: number;
  readonly turns: number;
  /** The turns in the first frame. */
  readonly fewestTurns: number;
  /** The roll when it has so many turns. Each field has a value for each of them. */
  frame(turns: number): RingFrame;
}

/** Half a roll seen from its side, growing turn by turn. */
export function ringScene({ coreRadius, thickness, turns, fewestTurns, frame, ...looks }: RingScene): Scene {
  const bands = Array.from({ length: turns }, (_, ring) => {
    const [left, right] = [ring, ring + 1].map((rings) =>
      arc([0, 0], coreRadius + rings * thickness, 0, Math.PI),
    );
    return mappedBlock({ left, right, cells: [1, 12], order: 2 });
  });
  const mesh = merge(bands, { weld: false });
  const [nodes, each] = [nodeCount(mesh), nodeCount(bands[0])];
  const frames = evenTurns(
    fewestTurns,
    turns,
    Math.max(2, Math.min(MOST_FRAMES, Math.floor(MOST_VALUES / nodes))),
  ).map((wound) => {
    const { fields, ...rest } = frame(wound);
    const spread = (values: ArrayLike<number>): Float32Array =>
      new Float32Array(nodes).map((_, node) => values[Math.floor(node / each)] ?? Number.NaN);
    return { ...rest, fields: fields.map((field) => ({ ...field, values: spread(field.values) })) };
  });
  return { ...looks, mesh: { ...mesh, faceSets: {} }, frames, edges: false };
}
