/** How one node of a surface stands to its obstacle, as a function of the displacement. */
import type { Coupling } from "./mortar.ts";
import { type Pose, proximity, type RigidShape } from "./rigid.ts";
import type { Station } from "./stations.ts";
import {
  across,
  cross,
  dot,
  type Frame,
  frameOn,
  minus,
  norm,
  plus,
  rotated,
  scaled,
  toGlobal,
  toLocal,
  unit,
  type Vector,
  vectorAt,
  weightedSum,
  Z_AXIS,
  ZERO,
} from "./vector.ts";

/** The mesh and a rigid obstacle at one moment. */
export interface Placement {
  readonly displacement: Float64Array;
  readonly pose: Pose;
}

/** What finite sliding adds to the tangent. */
export interface Turning {
  /** When node k of the stencil moves by a unit along an axis, the frame turns by Σ weights[k] · byAxis[axis]. */
  readonly spins: readonly { readonly weights: Float64Array; readonly byAxis: readonly Vector[] }[];
  /** A rotation ω of the frame changes `motion[a]` by (ω × frame[a]) · levers[a]. */
  readonly levers: Frame;
  /** The force's weights fall by shifts[α][k] for each unit of sliding along tangent α. */
  readonly shifts?: readonly [Float64Array, Float64Array];
}

export interface Touch {
  /** The obstacle's normal, and two tangents. */
  readonly frame: Frame;
  /** The gap, and the sliding along each tangent since the increment began. */
  readonly motion: Vector;
  /** The share of the contact force that each node of the stencil takes. */
  readonly shares: Float64Array;
  /** Where the force acts. */
  readonly point: Vector;
  readonly turning?: () => Turning;
  /** How far the node has slid since it was paired, where that makes the pairing stale. */
  readonly drift?: number;
}

/** A node paired with its obstacle. Their separation is Σ weights[k] · x(nodes[k]). */
export interface Link extends Station {
  /** `along` is the first tangent that the node had last, to which its forces refer. */
  touch(now: Placement, before: Placement, along: Vector): Touch;
}

/** The mesh as it was made. */
export interface Reference {
  readonly dimension: number;
  readonly coordinates: Float64Array;
}

const AXES: Frame = [[1, 0, 0], [0, 1, 0], Z_AXIS];

/** Σ weights[k] · x(nodes[k]) on the deformed mesh. */
function placed(
  mesh: Reference,
  { displacement }: Placement,
  nodes: Int32Array,
  weights: Float64Array,
): Vector {
  return plus(
    weightedSum(mesh.coordinates, mesh.dimension, nodes, weights),
    weightedSum(displacement, mesh.dimension, nodes, weights),
  );
}

/** Small sliding: the frame is fixed, and gap and sliding are linear in the displacement. */
function linearLink(
  mesh: Reference,
  station: Station,
  normal: Vector,
  gap: number,
  point: Vector,
  arm: Vector,
): Link {
  const { area, nodes, weights } = station;
  const frame = frameOn(normal, mesh.dimension);
  const relative = ({ displacement, pose }: Placement): Vector => {
    const obstacle = plus(pose.translation, cross(pose.rotation, arm));
    return toLocal(frame, minus(weightedSum(displacement, mesh.dimension, nodes, weights), obstacle));
  };
  return {
    area,
    nodes,
    weights,
    touch(now, before) {
      const moved = relative(now);
      const earlier = relative(before);
      return {
        frame,
        motion: [gap + moved[0], moved[1] - earlier[1], moved[2] - earlier[2]],
        shares: weights,
        point,
      };
    },
  };
}

/** The mean of the nodes' own distances. It exceeds the distance of their mean by a chord's sagitta. */
function meanDistance(
  shape: RigidShape,
  { nodes, weights }: Station,
  pointOf: (node: number) => Vector,
): number {
  return weights.reduce((sum, weight, k) => sum + weight * proximity(shape, pointOf(nodes[k])).distance, 0);
}

export function smallRigidLink(mesh: Reference, station: Station, shape: RigidShape): Link {
  const point = weightedSum(mesh.coordinates, mesh.dimension, station.nodes, station.weights);
  const { normal, distance } = proximity(shape, point);
  const gap = meanDistance(shape, station, (node) => vectorAt(mesh.coordinates, mesh.dimension, node));
  return linearLink(mesh, station, normal, gap, point, minus(plus(point, normal, -distance), shape.centre));
}

/** The mean position of the surface's side of a coupling. */
function surfaceWeights({ weights, gradients }: Coupling): Float64Array {
  return weights.map((weight, k) => (norm(gradients[k]) === 0 ? weight : 0));
}

export function smallMortarLink(mesh: Reference, coupling: Coupling): Link {
  const { nodes, weights, normal } = coupling;
  const gap = dot(normal, weightedSum(mesh.coordinates, mesh.dimension, nodes, weights));
  const point = weightedSum(mesh.coordinates, mesh.dimension, nodes, surfaceWeights(coupling));
  return linearLink(mesh, coupling, normal, gap, point, ZERO);
}

/** Finite sliding on a rigid shape, measured in the shape's own frame so that turning together is no slip. */
export function finiteRigidLink(mesh: Reference, station: Station, shape: RigidShape): Link {
  const { area, nodes, weights } = station;
  const intoShape = (point: Vector, { translation, rotation }: Pose): Vector =>
    plus(shape.centre, rotated(minus(minus(point, translation), shape.centre), scaled(rotation, -1)));
  const within = (at: Placement): Vector => intoShape(placed(mesh, at, nodes, weights), at.pose);
  const nodeWithin = (node: number, { displacement, pose }: Placement): Vector =>
    intoShape(
      plus(vectorAt(mesh.coordinates, mesh.dimension, node), vectorAt(displacement, mesh.dimension, node)),
      pose,
    );
  return {
    area,
    nodes,
    weights,
    touch(now, before, along) {
      const { rotation } = now.pose;
      const point = placed(mesh, now, nodes, weights);
      const inside = intoShape(point, now.pose);
      const near = proximity(shape, inside);
      const frame = frameOn(rotated(near.normal, rotation), mesh.dimension, along);
      const slid = rotated(minus(inside, within(before)), rotation);
      const turning = (): Turning => {
        const straight = rotated(near.straight, rotation);
        const byAxis = AXES.map((axis) => scaled(cross(frame[0], across(axis, straight)), near.curvature));
        return {
          spins: [{ weights, byAxis }],
          levers: [ZERO, slid, slid],
        };
      };
      const gap =
        nodes.length === 1 ? near.distance : meanDistance(shape, station, (node) => nodeWithin(node, now));
      const motion: Vector = [gap, dot(frame[1], slid), dot(frame[2], slid)];
      return { frame, motion, shares: weights, point, turning };
    },
  };
}

/**
 * Finite sliding on a mesh. The mortar weights stay as they were paired, and the frame turns with the
 * obstacle's mean tangents τ = Σ shifts[k] · x(k). Sliding since the pairing moves the force over the
 * obstacle to first order; the surfaces are paired again before that grows.
 */
export function finiteMortarLink(
  mesh: Reference,
  coupling: Coupling,
  paired: Placement,
  along: Vector,
): Link {
  const { area, nodes, weights, normal, gradients } = coupling;
  const pairedFrame = frameOn(normal, mesh.dimension, along);
  const shiftAlong = (tangent: Vector): Float64Array =>
    Float64Array.from(gradients, (gradient) => dot(gradient, tangent));
  const shifts = [shiftAlong(pairedFrame[1]), shiftAlong(pairedFrame[2])] as const;
  const onSurface = surfaceWeights(coupling);
  const obstacleAt = (at: Placement): { first: Vector; second: Vector; axes: Frame } => {
    const first = placed(mesh, at, nodes, shifts[0]);
    const second = mesh.dimension === 2 ? Z_AXIS : placed(mesh, at, nodes, shifts[1]);
    const up = unit(cross(first, second));
    return { first, second, axes: [up, unit(first), cross(up, unit(first))] };
  };
  const pairedAxes = obstacleAt(paired).axes;
  const [n, t, s] = pairedFrame.map((axis) => toLocal(pairedAxes, axis));
  const frameIn = (axes: Frame): Frame => [toGlobal(axes, n), toGlobal(axes, t), toGlobal(axes, s)];
  const pairedOffset = toLocal(pairedFrame, placed(mesh, paired, nodes, weights));
  return {
    area,
    nodes,
    weights,
    touch(now, before) {
      const { first, second, axes } = obstacleAt(now);
      const frame = frameIn(axes);
      const separation = placed(mesh, now, nodes, weights);
      const offset = toLocal(frame, separation);
      const earlier = toLocal(frameIn(obstacleAt(before).axes), placed(mesh, before, nodes, weights));
      const drift = minus(offset, pairedOffset);
      const spinOf = (ofFirst: Vector, ofSecond: Vector): Vector => {
        const turned = toLocal(axes, scaled(ofFirst, 1 / norm(first)));
        const rolled = (dot(axes[0], ofSecond) - dot(second, axes[1]) * turned[0]) / dot(second, axes[2]);
        return toGlobal(axes, [turned[2], rolled, -turned[0]]);
      };
      return {
        frame,
        motion: [offset[0], offset[1] - earlier[1], offset[2] - earlier[2]],
        shares: weights.map((weight, k) => weight - drift[1] * shifts[0][k] - drift[2] * shifts[1][k]),
        point: placed(mesh, now, nodes, onSurface),
        drift: Math.hypot(drift[1], drift[2]),
        turning: () => ({
          spins: [
            { weights: shifts[0], byAxis: AXES.map((axis) => spinOf(axis, ZERO)) },
            { weights: shifts[1], byAxis: AXES.map((axis) => spinOf(ZERO, axis)) },
          ],
          levers: [separation, separation, separation],
          shifts,
        }),
      };
    },
  };
}
