import { cellOf } from "../../mesh/mesh.ts";
import type { SceneField } from "../../study/scene.ts";
import type { Body } from "./body.ts";
import { choicesOf, scalarsOf } from "./fields.ts";
import { type Samples, stateAt, stationOf, valueAt } from "./samples.ts";

/** A point of a cell, as a blend of samples in it. */
export interface Spot {
  readonly samples: Samples;
  readonly indices: readonly number[];
  readonly weights: readonly number[];
}

export interface Probed {
  /** NaN where the field does not exist. */
  readonly value: number;
  /** In the undeformed body. */
  readonly point: number[];
  readonly region: string;
}

/** Reads a field as the API does: each component is interpolated first, and then they are combined. */
export function probeOf(body: Body, field: SceneField | undefined, choice: string): (spot: Spot) => Probed {
  const components = field
    ? (field.components ?? [""]).map((name) => body.spread(scalarsOf(field, name), name))
    : [];
  const reduce = field && choicesOf(field).get(choice);
  const read = field?.categories ? stateAt : valueAt;
  return ({ samples, indices, weights }) => {
    const cell = samples.cells[indices[0]];
    const { type, nodes } = cellOf(body.mesh, cell);
    const corners = indices.map((index) => samples.stations[index].natural);
    const natural = corners[0].map((_, axis) =>
      corners.reduce((sum, own, i) => sum + weights[i] * own[axis], 0),
    );
    const station = stationOf(type, natural);
    return {
      value:
        reduce?.(
          components.map((values) => read(station, nodes, values)),
          0,
        ) ?? Number.NaN,
      point: [0, 1, 2].map((axis) => valueAt(station, nodes, body.mesh.coordinates, 3, axis)),
      region: body.regions[body.regionOf[cell]],
    };
  };
}
