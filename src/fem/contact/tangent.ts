/** A closed node's force and tangent on the unknowns of its stencil. */
import type { Sink } from "../part.ts";
import type { Response } from "./coulomb.ts";
import type { Link, Touch, Turning } from "./touch.ts";
import { cross, dot, toGlobal, type Vector, ZERO } from "./vector.ts";

/** values[first + k · stride] += weights[k] · factor */
function addWeighted(
  values: Float64Array,
  first: number,
  stride: number,
  weights: Float64Array,
  factor: number,
): void {
  for (let k = 0; k < weights.length; k++) values[first + k * stride] += weights[k] * factor;
}

/**
 * ∂m/∂u: what each unknown of the stencil, node after node, does to the gap and the two slidings.
 * It overwrites `spare` if that has the right length.
 */
export function motionGradient(
  { weights }: Link,
  { frame }: Touch,
  turning: Turning | undefined,
  dimension: number,
  spare?: Float64Array,
): Float64Array {
  const length = 3 * dimension * weights.length;
  const gradient = spare?.length === length ? spare : new Float64Array(length);
  for (let a = 0; a < 3; a++) {
    const moment = turning ? cross(frame[a], turning.levers[a]) : ZERO;
    for (let axis = 0; axis < dimension; axis++) {
      const along = frame[a][axis];
      for (let k = 0; k < weights.length; k++) gradient[3 * (k * dimension + axis) + a] = weights[k] * along;
      for (const spin of turning?.spins ?? []) {
        addWeighted(gradient, 3 * axis + a, 3 * dimension, spin.weights, dot(spin.byAxis[axis], moment));
      }
    }
  }
  return gradient;
}

/** δm for a change of the displacement. */
export function motionChange({ nodes }: Link, gradient: Float64Array, change: Float64Array): Vector {
  const dimension = gradient.length / (3 * nodes.length);
  const sum: [number, number, number] = [0, 0, 0];
  for (let k = 0, at = 0; k < nodes.length; k++) {
    for (let axis = 0; axis < dimension; axis++) {
      const amount = change[nodes[k] * dimension + axis];
      for (let a = 0; a < 3; a++) sum[a] += amount * gradient[at++];
    }
  }
  return sum;
}

/** What a node adds to one Newton iteration. */
export interface Linearisation {
  readonly link: Link;
  readonly touch: Touch;
  readonly turning: Turning | undefined;
  readonly gradient: Float64Array;
  readonly response: Response;
  /** The force that it carries now, which turns with its frame. */
  readonly force: Vector;
}

let residual = new Float64Array(0);
let tangent = new Float64Array(0);
/** −∂F/∂u, a row for each axis. */
let resistance = new Float64Array(0);

function resist({ touch, turning, gradient, response, force }: Linearisation, dimension: number): void {
  const size = gradient.length / 3;
  const current = toGlobal(touch.frame, force);
  const [normal, first, second] = response.stiffness;
  const [byGap, byFirst, bySecond] = [0, 1, 2].map((a) =>
    toGlobal(touch.frame, [normal[a], first[a], second[a]]),
  );
  for (let i = 0; i < dimension; i++) {
    for (let column = 0, at = 0; column < size; column++, at += 3) {
      resistance[i * size + column] =
        byGap[i] * gradient[at] + byFirst[i] * gradient[at + 1] + bySecond[i] * gradient[at + 2];
    }
  }
  for (const { weights, byAxis } of turning?.spins ?? []) {
    for (let axis = 0; axis < dimension; axis++) {
      const turned = cross(byAxis[axis], current);
      for (let i = 0; i < dimension; i++)
        addWeighted(resistance, i * size + axis, dimension, weights, -turned[i]);
    }
  }
}

/** Adds r = −shares ⊗ F, and its derivative. */
export function addContactNode(sink: Sink, linearisation: Linearisation): void {
  const { link, touch, turning, gradient, response, force } = linearisation;
  const { frame, shares } = touch;
  const size = gradient.length / 3;
  const dimension = size / shares.length;
  if (residual.length < size) {
    [residual, resistance, tangent] = [size, 3 * size, size * size].map((length) => new Float64Array(length));
  }
  resist(linearisation, dimension);
  const next = toGlobal(frame, response.force);
  const current = toGlobal(frame, force);
  const shifts = turning?.shifts;
  const [entries, slopes] = [tangent, resistance];
  for (let k = 0, row = 0; k < shares.length; k++) {
    const share = shares[k];
    for (let i = 0; i < dimension; i++, row++) {
      residual[row] = -share * next[i];
      const first = shifts ? shifts[0][k] * current[i] : 0;
      const second = shifts ? shifts[1][k] * current[i] : 0;
      for (let column = 0, to = row * size, from = i * size; column < size; column++) {
        entries[to++] =
          share * slopes[from++] + first * gradient[3 * column + 1] + second * gradient[3 * column + 2];
      }
    }
  }
  sink.add(link.nodes, residual, tangent);
}
