import type { Point } from "../../mesh/mesh.ts";
import { finite } from "../../support/checks.ts";
import { addScaled, dot, unit } from "../../support/vectors.ts";
import type { Discretisation } from "../discretisation.ts";
import type { Part, Sink, State } from "../part.ts";
import { type Cells, selectCells } from "../selection.ts";
import { cellPoints, measureOf } from "./integration.ts";
import type { Load, Loading } from "./loading.ts";
import { gravity } from "./loads.ts";

export interface CentrifugalOptions {
  /** ω², in radians squared per time squared. */
  readonly omegaSquared: number;
  /** A point on the axis. By default the origin. */
  readonly origin?: Point;
  /** By default z, or y in an axisymmetric problem. */
  readonly axis?: Point;
}

/** The load ρω²r of a steady spin. At large displacement r is the deformed radius. */
export function centrifugal(
  cells: Cells,
  { omegaSquared, origin = [0, 0, 0], axis }: CentrifugalOptions,
): Load {
  const factor = finite("omegaSquared", omegaSquared);
  return {
    addTo(loading: Loading, discretisation: Discretisation): void {
      const { mesh, kinematics, largeDisplacement } = discretisation;
      const along = unit("The axis of a spin", axis ?? (kinematics.axisymmetric ? [0, 1, 0] : [0, 0, 1]));
      const outward = (point: Point): Point => {
        const arm = addScaled(point, -1, origin);
        return addScaled(arm, -dot(arm, along), along)
          .slice(0, point.length)
          .map((r) => factor * r);
      };
      gravity(cells, outward).addTo(loading, discretisation);
      if (largeDisplacement) loading.spins.push({ cells: selectCells(mesh, cells), axis: along, factor });
    },
  };
}

/** What the displacement adds to the spins of a loading: r = −∫ ρω² N (I − a⊗a) u dV. */
export function spinSoftening(discretisation: Discretisation): Part {
  const { components, regions, regionOfCell } = discretisation;

  function addCell(cell: number, axis: Point, factor: number, { displacement }: State, sink: Sink): void {
    const points = cellPoints(discretisation, cell);
    const { nodes } = points[0];
    const size = nodes.length * components;
    const masses = points.map(
      (point) => measureOf(point) * (regions[regionOfCell[cell]].material.density ?? 0),
    );
    const force = new Float64Array(size);
    const tangent = new Float64Array(size * size);
    for (let a = 0; a < nodes.length; a++) {
      for (let b = 0; b < nodes.length; b++) {
        const mass = points.reduce((sum, { shape }, q) => sum + masses[q] * shape[a] * shape[b], 0);
        for (let i = 0; i < components; i++) {
          for (let j = 0; j < components; j++) {
            const entry = factor * mass * (axis[i] * axis[j] - Number(i === j));
            tangent[(a * components + i) * size + b * components + j] = entry;
            force[a * components + i] += entry * displacement[nodes[b] * components + j];
          }
        }
      }
    }
    sink.add(nodes, force, sink.wantsTangent ? tangent : undefined);
  }

  return {
    assemble(state: State, sink: Sink): void {
      for (const { cells, axis, factor } of state.loading.spins) {
        for (const cell of cells) addCell(cell, axis, factor, state, sink);
      }
    },
  };
}
