import { faceOf } from "../../mesh/mesh.ts";
import type { Discretisation } from "../discretisation.ts";
import type { Part, Sink, State } from "../part.ts";
import { valueAt } from "../selection.ts";
import { areaVector, gatherCoordinates, loadPoints } from "./integration.ts";

/**
 * The pressures of a loading on the deformed faces: r = ∫ p N n da. Its tangent is unsymmetric, and
 * couples only nodes that a cell already couples.
 */
export function followerPressure(discretisation: Discretisation): Part {
  const { mesh, components } = discretisation;

  function addFace(
    cell: number,
    side: number,
    pressure: (point: number[]) => number,
    state: State,
    sink: Sink,
  ): void {
    const face = faceOf(mesh, cell, side);
    const rest = gatherCoordinates(mesh, face.nodes);
    const reference = loadPoints(discretisation, cell, face, rest);
    const values = reference.map(({ position }) => pressure(position));
    const current = rest.map(
      (x, i) =>
        x + state.displacement[face.nodes[Math.floor(i / components)] * components + (i % components)],
    );

    function residual(coordinates: number[]): Float64Array {
      const force = new Float64Array(coordinates.length);
      loadPoints(discretisation, cell, face, coordinates).forEach((point, q) => {
        const area = areaVector(point);
        for (let i = 0; i < force.length; i++)
          force[i] += values[q] * point.shape[Math.floor(i / components)] * area[i % components];
      });
      return force;
    }

    // The residual is quadratic in the coordinates, so a central difference of any step is exact.
    const size = current.length;
    const step = Math.hypot(...reference[0].tangents[0]);
    const tangent = sink.wantsTangent ? new Float64Array(size * size) : undefined;
    for (let j = 0; tangent && j < size; j++) {
      const ahead = residual(current.with(j, current[j] + step));
      const behind = residual(current.with(j, current[j] - step));
      for (let i = 0; i < size; i++) tangent[i * size + j] = (ahead[i] - behind[i]) / (2 * step);
    }
    sink.add(face.nodes, residual(current), tangent);
  }

  return {
    assemble(state: State, sink: Sink): void {
      for (const { faces, value, factor } of state.loading.pressures) {
        for (let i = 0; i < faces.length; i += 2) {
          addFace(faces[i], faces[i + 1], (point) => factor * valueAt(value, point), state, sink);
        }
      }
    },
  };
}
