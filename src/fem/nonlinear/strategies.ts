/** Two ways to find which contact nodes are open, stick or slip: a quick one, and a sure one. */
import type { ContactNode, Penalty } from "../contact/node.ts";

// Penalties are multiples of the stiffness of the mesh behind each node.

/** The penalty that stands in for an exact condition. Each update of the multipliers divides the overlap by about this. */
const HARD = 1e4;
/** Beyond this, rounding spoils the matrix. */
const HARDEST = 1e8;

/** What an iteration has come to. */
export interface Progress {
  readonly nodes: readonly ContactNode[];
  /** How many nodes it gave another state. */
  readonly changes: number;
  /** Only a part of the step was taken. */
  readonly damped: boolean;
  /** The step carried a body that nothing held. */
  readonly adrift: boolean;
  /** The out-of-balance force, as a share of the forces that act. */
  readonly residual: number;
  /** What is left of overlap and elastic slip, as a multiple of what is allowed. */
  readonly misfit: number;
}

export interface Strategy {
  /** The penalty in the matrix. */
  readonly penalty: Penalty;
  /** States are judged by the exact conditions, not by the return mapping under the penalty. */
  readonly exact: boolean;
  /** Whether the next step may be shortened by a line search. */
  readonly searches: boolean;
  /** Sets up the next iteration, or returns false to give up. */
  advance(progress: Progress): boolean;
}

export function updateMultipliers(nodes: readonly ContactNode[]): void {
  for (const node of nodes) node.multiplier = node.grip.force;
}

/** So many iterations in a row may fail to change fewer states than any before them. */
const MOST_SETBACKS = 6;

/**
 * Full Newton steps on the exact conditions, with the multipliers updated after each. From a fair guess
 * this takes a handful of iterations. From a poor one the states may swing without end.
 */
export class ActiveSet implements Strategy {
  penalty: Penalty = { normal: HARD, shear: HARD };
  readonly exact = true;
  readonly searches = false;
  private fewest = Infinity;
  private setbacks = 0;
  private misfit = Infinity;

  advance({ nodes, changes, residual, misfit }: Progress): boolean {
    updateMultipliers(nodes);
    // Where a stiff fine mesh lies on a soft coarse one, the penalty is too low for its finest modes.
    if (changes === 0 && residual < 1e-5 && misfit > Math.max(1, 0.3 * this.misfit)) {
      const harder = Math.min(10 * this.penalty.normal, HARDEST);
      this.penalty = { normal: harder, shear: harder };
    }
    this.misfit = changes === 0 ? misfit : Infinity;
    if (changes === 0) return true;
    this.setbacks = changes < this.fewest ? 0 : this.setbacks + 1;
    this.fewest = Math.min(changes, this.fewest);
    return this.setbacks <= MOST_SETBACKS;
  }
}

/** The first shear penalty. It spreads a force over some thirty nodes, so a slip front moves as far in one iteration. */
const SOFT = 1e-3;
const SOFTEST = 1e-5;
/** A softer normal penalty would let thin bodies pass through each other. */
const SOFTEST_NORMAL = 0.1;
/** What the penalty is multiplied by: after a stage, after one that failed, and after each from then on. */
const FACTORS = { solved: 10, failed: 0.01, wary: 3 };
/** The residual at which a stage is solved: if its last step changed no state, and in any case. */
const STAGE_TOLERANCE = { settled: 1e-2, always: 1e-6 };
const MOST_IN_STAGE = 12;
const MOST_IN_ALL = 200;

/**
 * The augmented Lagrangian method, from a soft penalty upwards. Each stage is solved by return mapping with
 * a line search, and starts near its answer. A stage that fails is followed by softer ones, in which the
 * multipliers creep past a point where friction makes the answer jump.
 */
export class Continuation implements Strategy {
  readonly exact = false;
  private hardness = SOFT;
  private wary = false;
  private iterations = 0;
  private inStage = 0;
  private changesInStage = 0;

  get penalty(): Penalty {
    return { normal: Math.max(this.hardness, SOFTEST_NORMAL), shear: this.hardness };
  }

  /** A stage opens with a full step in the states that the last one ended with. */
  get searches(): boolean {
    return this.inStage > 0;
  }

  advance({ nodes, changes, damped, adrift, residual, misfit }: Progress): boolean {
    this.changesInStage += changes;
    const solved = !damped && !adrift && residual < STAGE_TOLERANCE[changes === 0 ? "settled" : "always"];
    if (solved && misfit > 1) {
      updateMultipliers(nodes);
      // A stage that changed no state lets the next be skipped.
      this.beginStage(this.wary ? FACTORS.wary : FACTORS.solved ** (this.changesInStage === 0 ? 2 : 1));
    } else if (++this.inStage > MOST_IN_STAGE && this.hardness > SOFTEST) {
      this.wary = true;
      this.beginStage(FACTORS.failed);
    }
    return ++this.iterations < MOST_IN_ALL;
  }

  private beginStage(factor: number): void {
    this.hardness = Math.min(factor * this.hardness, this.hardness < HARD ? HARD : HARDEST);
    this.inStage = 0;
    this.changesInStage = 0;
  }
}
