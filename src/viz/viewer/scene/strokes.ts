import { Vector3 } from "three";
import { cellOf, type Mesh } from "../../../mesh/mesh.ts";
import type { Spot } from "../../geometry/probe.ts";
import type { Layer } from "./layer.ts";

/** A piece of a 2D body's edge where a field exists although it does not inside, as contact pressure does. */
export interface Stroke {
  readonly ends: readonly Vector3[];
  readonly value: number;
  readonly spot: Spot;
}

/** Each segment of such an edge gives two strokes, from its ends to its middle. */
export function strokesOf(
  { skin: { samples, outline }, points }: Layer,
  mesh: Mesh,
  nodal: Float32Array,
  states: boolean,
): Stroke[] {
  if (!nodal.some(Number.isNaN)) return [];
  const values = samples.values(nodal, states);
  const strokes: Stroke[] = [];
  for (let i = 0; i < outline.length; i += 2) {
    const indices = [outline[i], outline[i + 1]];
    if (indices.some((index) => Number.isNaN(values[index]))) continue;
    if (!cellOf(mesh, samples.cells[indices[0]]).nodes.some((node) => Number.isNaN(nodal[node]))) continue;
    const ends = indices.map((index) => new Vector3().fromArray(points, 3 * index));
    const middle = ends[0].clone().lerp(ends[1], 0.5);
    for (const [k, index] of indices.entries()) {
      strokes.push({
        ends: [ends[k], middle],
        value: values[index],
        spot: { samples, indices: [index], weights: [1] },
      });
    }
  }
  return strokes;
}
