import { misfit, revised } from "./coulomb.ts";
import { type ContactNode, EXACT, type Penalty } from "./node.ts";
import { norm } from "./vector.ts";

/** A node keeps its state while it errs by less than this share of the greatest contact force. */
const STATE_TOLERANCE = 1e-7;

/** How the contact nodes stand after an iteration. */
export interface Review {
  /** How many changed their state. */
  readonly changes: number;
  /** The greatest force on a node. */
  readonly strongest: number;
  /** The greatest overlap, elastic slip or error in the direction of friction, as a force. */
  readonly misfit: number;
}

/**
 * Gives every node the state that the last solve asks for, under a penalty or else exactly.
 * `rounding` gives the error of a length that is computed from numbers of a given size.
 */
export function review(
  nodes: readonly ContactNode[],
  penalty: Penalty | undefined,
  rounding: (extent: number) => number,
): Review {
  const strongest = nodes.reduce((most, { grip }) => Math.max(most, norm(grip.force)), 0);
  let changes = 0;
  let worst = 0;
  for (const node of nodes) {
    const exact = node.law(EXACT);
    const noise = rounding(node.setting.extent) * exact.stiffness;
    const grip = revised(penalty ? node.law(penalty) : exact, node.grip, STATE_TOLERANCE * strongest + noise);
    if (grip.state !== node.grip.state) changes++;
    node.grip = grip;
    worst = Math.max(worst, misfit(exact, grip) - noise);
  }
  return { changes, strongest, misfit: worst };
}
