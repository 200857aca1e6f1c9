/** A closed node's force and tangent on the unknowns of its stencil. */
import type { Sink } from "../part.ts";
import type { Response } from "./coulomb.ts";
import type { Link, Touch, Turning } from "./touch.ts";
import { cross, dot, toGlobal, type Vector } from "./vector.ts";

/** ∂m/∂u: what each unknown of the stencil, node after node, does to the gap and the sliding. */
export function motionGradient(
  { weights }: Link,
  { frame }: Touch,
  turning: Turning | undefined,
  dimension: number,
): Vector[] {
  const gradient: Vector[] = [];
  const moments = turning?.levers.map((lever, a) => cross(frame[a], lever));
  for (let k = 0; k < weights.length; k++) {
    for (let axis = 0; axis < dimension; axis++) {
      const part = (a: number): number =>
        weights[k] * frame[a][axis] + (turning && moments ? dot(turning.spins[3 * k + axis], moments[a]) : 0);
      gradient.push([part(0), part(1), part(2)]);
    }
  }
  return gradient;
}

/** δm for a change of the displacement. */
export function motionChange({ nodes }: Link, gradient: readonly Vector[], change: Float64Array): Vector {
  const dimension = gradient.length / nodes.length;
  const sum: [number, number, number] = [0, 0, 0];
  for (let k = 0; k < nodes.length; k++) {
    for (let axis = 0; axis < dimension; axis++) {
      const amount = change[nodes[k] * dimension + axis];
      for (let a = 0; a < 3; a++) sum[a] += amount * gradient[k * dimension + axis][a];
    }
  }
  return sum;
}

/** What a node adds to one Newton iteration. */
export interface Linearisation {
  readonly link: Link;
  readonly touch: Touch;
  readonly turning: Turning | undefined;
  readonly gradient: readonly Vector[];
  readonly response: Response;
  /** The force that it carries now, which turns with its frame. */
  readonly force: Vector;
}

let residual = new Float64Array(0);
let tangent = new Float64Array(0);

/** Adds r = −shares ⊗ F, and its derivative. */
export function addContactNode(
  sink: Sink,
  { link, touch, turning, gradient, response, force }: Linearisation,
): void {
  const { frame, shares } = touch;
  const size = gradient.length;
  const dimension = size / shares.length;
  if (residual.length < size) [residual, tangent] = [new Float64Array(size), new Float64Array(size * size)];
  const next = toGlobal(frame, response.force);
  const current = toGlobal(frame, force);
  const [normal, first, second] = response.stiffness;

  for (let column = 0; column < size; column++) {
    const [node, axis] = [Math.floor(column / dimension), column % dimension];
    const slope = gradient[column];
    residual[column] = -shares[node] * next[axis];
    const resisted = toGlobal(frame, [dot(normal, slope), dot(first, slope), dot(second, slope)]);
    const turned = turning && cross(turning.spins[3 * node + axis], current);
    const shifts = turning?.shifts;
    for (let k = 0, at = column; k < shares.length; k++) {
      const shifted = shifts ? shifts[0][k] * slope[1] + shifts[1][k] * slope[2] : 0;
      for (let i = 0; i < dimension; i++, at += size) {
        tangent[at] = shares[k] * (resisted[i] - (turned ? turned[i] : 0)) + shifted * current[i];
      }
    }
  }
  sink.add(link.nodes, residual, tangent);
}
