import { CELL_TYPES, type CellType } from "../../mesh/cell-types.ts";
import type { Ball } from "./search.ts";
import { type Face, FacePoint, type Piece, piecesOf } from "./surface.ts";
import {
  cross,
  dot,
  minus,
  norm,
  plus,
  scaled,
  unit,
  type Vector,
  vectorAt,
  Z_AXIS,
  ZERO,
} from "./vector.ts";

/** Faces that meet at a sharper angle than this form an edge, across which normals are not averaged. */
const CREASE_COSINE = Math.cos((35 * Math.PI) / 180);

/** A linear piece of a face, where it stands. */
export interface Facet extends Ball {
  readonly face: Face;
  readonly piece: Piece;
  /** The positions of the whole face's nodes. */
  readonly points: readonly Vector[];
  readonly corners: readonly Vector[];
  readonly normal: Vector;
}

export function pointsOf(face: Face, positions: Float64Array, dimension: number): Vector[] {
  return Array.from(face.nodes, (node) => vectorAt(positions, dimension, node));
}

export function facetsOf(faces: readonly Face[], positions: Float64Array, dimension: number): Facet[] {
  return faces.flatMap((face) => {
    const points = pointsOf(face, positions, dimension);
    return piecesOf(face.type).map((piece) => {
      const corners = piece.corners.map((corner) => points[corner]);
      const [a, b, c, d = a] = corners;
      const centre = scaled(
        corners.reduce((sum, corner) => plus(sum, corner)),
        1 / corners.length,
      );
      const radius = Math.max(...corners.map((corner) => norm(minus(corner, centre))));
      const normal = unit(c ? cross(minus(c, a), minus(d, b)) : cross(minus(b, a), Z_AXIS));
      return { centre, radius, face, piece, points, corners, normal };
    });
  });
}

/**
 * For each face, a normal at each of its nodes that it shares with its smooth neighbours. Weights of
 * 1/size make that normal exact for nodes on a circle, however they are spaced.
 */
export function smoothNormals(
  faces: readonly Face[],
  positions: Float64Array,
  dimension: number,
): Map<Face, Vector[]> {
  const at = new FacePoint();
  const around = new Map<number, { normal: Vector; weight: number }[]>();
  const own = faces.map((face) => {
    const points = pointsOf(face, positions, dimension);
    const { natural, dimension: axes } = CELL_TYPES[face.type];
    return natural.map((xi, local) => {
      const normal = unit(at.evaluate(face.type, points, xi).normal);
      const neighbours = around.get(face.nodes[local]) ?? [];
      neighbours.push({ normal, weight: at.jacobian ** (-1 / axes) });
      around.set(face.nodes[local], neighbours);
      return normal;
    });
  });
  const smoothed = (normal: Vector, node: number): Vector => {
    const smooth = (around.get(node) ?? []).filter((other) => dot(other.normal, normal) > CREASE_COSINE);
    return unit(smooth.reduce((sum, other) => plus(sum, other.normal, other.weight), ZERO));
  };
  return new Map(
    faces.map((face, f) => [face, own[f].map((normal, local) => smoothed(normal, face.nodes[local]))]),
  );
}

/**
 * Moves `at` to the point of a face that lies over (x, y), by Newton's method. The face's points are
 * given as (x, y, height); an edge has y = 0.
 */
export function locateOver(
  at: FacePoint,
  type: CellType,
  points: readonly Vector[],
  x: number,
  y: number,
): FacePoint {
  const { shape } = CELL_TYPES[type];
  at.xi.fill(shape === "tri" ? 1 / 3 : 0);
  for (let iteration = 0; iteration < 12; iteration++) {
    const { position, first, second } = at.evaluate(type, points);
    const dx = x - position[0];
    const dy = y - position[1];
    const determinant = first[0] * second[1] - first[1] * second[0];
    const dXi = shape === "bar" ? dx / first[0] : (dx * second[1] - dy * second[0]) / determinant;
    const dEta = shape === "bar" ? 0 : (dy * first[0] - dx * first[1]) / determinant;
    if (!(Math.abs(dXi) + Math.abs(dEta) > 1e-12)) break;
    at.xi[0] = Math.max(-2, Math.min(2, at.xi[0] + dXi));
    at.xi[1] = Math.max(-2, Math.min(2, at.xi[1] + dEta));
  }
  return at;
}
