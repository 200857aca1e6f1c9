/** Two ways to find which contact nodes are open, stick or slip: a quick one, and a sure one. */
import type { ContactNode, Penalty } from "../contact/node.ts";

/** The penalty that stands in for an exact condition. Each update of the multipliers divides the overlap by about this. */
const HARD = 1e4;
/** Beyond this, rounding spoils the matrix. */
const HARDEST = 1e8;
const P = {
  start: 1e-3,
  normal: 1e-1,
  patience: 6,
  factor: 10,
  stage: 12,
  back: 100,
  slow: 3,
  budget: 300,
  loose: 1e-2,
  ...(globalThis as any).P,
};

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

function updateMultipliers(nodes: readonly ContactNode[]): void {
  for (const node of nodes) node.multiplier = node.grip.force;
}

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
    return this.setbacks <= P.patience;
  }
}

/**
 * The augmented Lagrangian method, from a soft penalty upwards. Each stage is solved by return mapping with
 * a line search, and starts near its answer. A stage that fails is followed by softer ones, in which the
 * multipliers creep past a point where friction makes the answer jump.
 */
export class Continuation implements Strategy {
  readonly exact = false;
  searches = false;
  private hardness = P.start;
  private growth = P.factor;
  private iterations = 0;
  private inStage = 0;
  private changesInStage = 0;

  /** A softer normal penalty would let thin bodies pass through each other. */
  get penalty(): Penalty {
    return { normal: Math.max(this.hardness, P.normal), shear: this.hardness };
  }

  advance({ nodes, changes, damped, adrift, residual, misfit }: Progress): boolean {
    this.changesInStage += changes;
    this.searches = true;
    const solved = !damped && !adrift && residual < (changes === 0 ? P.loose : 1e-6);
    if (solved && misfit > 1) {
      updateMultipliers(nodes);
      const growth = this.changesInStage === 0 && this.growth === P.factor ? this.growth ** 2 : this.growth;
      this.beginStage(Math.min(growth * this.hardness, this.hardness < HARD ? HARD : HARDEST));
    } else if (++this.inStage > P.stage && this.hardness > 1e-5) {
      this.growth = P.slow;
      this.beginStage(this.hardness / P.back);
    }
    return ++this.iterations < P.budget;
  }

  /** A stage opens with a full step in the states that the last one ended with. */
  private beginStage(hardness: number): void {
    this.hardness = hardness;
    this.searches = false;
    this.inStage = 0;
    this.changesInStage = 0;
  }
}
