import { forceAfter, responseOf, returned } from "./coulomb.ts";
import type { ContactNode, Penalty } from "./node.ts";
import { dot, minus, scaled } from "./vector.ts";

/** A Newton step as the contact nodes see it under a penalty. Their motion is taken to first order, so no cell is evaluated. */
export class ContactLine {
  private readonly items;

  constructor(nodes: readonly ContactNode[], penalty: Penalty, change: Float64Array) {
    this.items = nodes.map((node) => {
      const law = node.law(penalty);
      return {
        node,
        law,
        moved: node.motionUnder(change),
        response: responseOf(law, node.grip, node.setting.dimension),
      };
    });
  }

  /** The work, along the step, of the contact forces that Newton's linearisation has left out at a share of it. */
  private surprise(share: number): number {
    let work = 0;
    for (const { law, moved, response } of this.items) {
      const further = scaled(moved, share);
      work += dot(moved, minus(returned(law, further).force, forceAfter(response, further)));
    }
    return work;
  }

  /**
   * The share at which the out-of-balance force stops doing work along the step, where it began with `work`.
   * For a body in flight that may be 10⁻¹⁰, so the bisection is of its logarithm.
   */
  search(work: number): number {
    const initial = this.surprise(0);
    const slope = (share: number): number => (1 - share) * work + this.surprise(share) - initial;
    if (slope(1) >= -0.2 * work) return 1;
    let high = 1;
    let low = 0.25;
    for (; low > 1e-20 && slope(low) < 0; low *= low / high / 4) high = low;
    for (let i = 0; i < 60; i++) {
      const middle = Math.sqrt(low * high);
      const value = slope(middle);
      if (value > 0) low = middle;
      else if (value > -0.2 * work) return middle;
      else high = middle;
    }
    return high;
  }

  /** Gives every node the grip of the return mapping at a share of the step, and counts the states that change. */
  take(share: number): number {
    let changes = 0;
    for (const { node, law, moved } of this.items) {
      const grip = returned(law, scaled(moved, share));
      if (grip.state !== node.grip.state || dot(grip.direction, node.grip.direction) < 0) changes++;
      node.grip = grip;
    }
    return changes;
  }
}
