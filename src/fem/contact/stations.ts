import { CELL_TYPES } from "../../mesh/cell-types.ts";
import { quadratureRule } from "../../mesh/quadrature.ts";
import { pointsOf } from "./facets.ts";
import { FacePoint, piecesOf, type Surface } from "./surface.ts";
import { toVector } from "./vector.ts";

/** The point at which a node meets a rigid shape, Σ weights[k] · x(nodes[k]), and the area that it stands for. */
export interface Station {
  readonly area: number;
  readonly nodes: Int32Array;
  readonly weights: Float64Array;
}

/** ∫ Φᵢ Nⱼ dA for each node i and its neighbours j, where Φ is linear on each piece of a face. */
function weightedShapes(surface: Surface, positions: Float64Array): Map<number, Map<number, number>> {
  const rows = new Map<number, Map<number, number>>();
  const onPiece = new FacePoint();
  const onFace = new FacePoint();
  const rules = {
    bar: quadratureRule("bar", 4),
    tri: quadratureRule("tri", 4),
    quad: quadratureRule("quad", 4),
  };
  for (const face of surface.faces) {
    const points = pointsOf(face, positions, surface.dimension);
    const natural = CELL_TYPES[face.type].natural.map(([xi, eta = 0]) => toVector([xi, eta]));
    for (const { type, corners } of piecesOf(face.type)) {
      const rule = rules[CELL_TYPES[type].shape as keyof typeof rules];
      const sums = corners.map(() => new Float64Array(points.length));
      const cornersInFace = corners.map((corner) => natural[corner]);
      rule.points.forEach((xi, q) => {
        onFace.evaluate(face.type, points, onPiece.evaluate(type, cornersInFace, xi).position);
        const area =
          rule.weights[q] * onPiece.jacobian * onFace.jacobian * surface.depth(face, onFace.position);
        for (let i = 0; i < corners.length; i++) {
          for (let j = 0; j < points.length; j++) sums[i][j] += area * onPiece.values[i] * onFace.values[j];
        }
      });
      corners.forEach((corner, i) => {
        const row = rows.get(face.nodes[corner]) ?? new Map<number, number>();
        rows.set(face.nodes[corner], row);
        for (const [j, node] of face.nodes.entries()) row.set(node, (row.get(node) ?? 0) + sums[i][j]);
      });
    }
  }
  return rows;
}

/**
 * Where a surface is tested against a rigid shape. If every node's shape function has a fair
 * positive integral, that is its area and the station is the node itself. The corners of six-node and
 * eight-node faces have none, nor has a quadratic edge's node on the axis: then the stations are the
 * mortar means ∫ Φᵢ x dA / ∫ Φᵢ dA.
 */
export function stationsOf(surface: Surface, positions: Float64Array, nodal: boolean): Map<number, Station> {
  const rows = weightedShapes(surface, positions);
  const stations = new Map<number, Station>();
  const lumped = new Map<number, number>();
  for (const [node, row] of rows) {
    for (const [other, weight] of row) lumped.set(other, (lumped.get(other) ?? 0) + weight);
    const area = [...row.values()].reduce((sum, weight) => sum + weight);
    // Faces on the axis of revolution have no area.
    if (area <= 0) continue;
    stations.set(node, {
      area,
      nodes: Int32Array.from(row.keys()),
      weights: Float64Array.from(row.values(), (weight) => weight / area),
    });
  }
  if (!nodal) return stations;
  return new Map(
    [...lumped].map(([node, area]) => [
      node,
      { area, nodes: Int32Array.of(node), weights: Float64Array.of(1) },
    ]),
  );
}

/** Whether the stations of a surface are its nodes. */
export function hasNodalStations(surface: Surface, positions: Float64Array): boolean {
  const means = stationsOf(surface, positions, false);
  return [...stationsOf(surface, positions, true)].every(
    ([node, { area }]) => area > 0.3 * (means.get(node)?.area ?? 0),
  );
}
