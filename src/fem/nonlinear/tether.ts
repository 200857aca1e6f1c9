import type { SolverReport } from "../../sparse/solver.ts";
import { SolveError } from "../../support/errors.ts";
import type { Interface } from "../contact/interface.ts";
import type { SolveOptions, TangentSystem } from "./tangent-system.ts";

/** The springs' first and greatest stiffness, as shares of the softest node's. */
const WEAKEST = 1e-9;
const STRONGEST = 1e-1;

/** A solve, and what the springs did in it. */
export interface TetheredSolve {
  readonly x: Float64Array;
  readonly report: SolverReport;
  /** The sum of the sizes of their forces. */
  readonly pull: number;
  /** Twice their energy. */
  readonly work: number;
}

/**
 * Weak springs on the contact surfaces, for a body that contact does not hold yet or leaves free to slide.
 * They enter only a matrix that is singular without them, and never the residual, so they carry no load at the end.
 */
export class Tether {
  private level = 0;
  private readonly contacts: readonly Interface[];

  constructor(contacts: readonly Interface[]) {
    this.contacts = contacts;
  }

  /** The next solve is tried without springs. */
  release(): void {
    this.level = 0;
  }

  /** `stiffness` is the diagonal of the matrix, a number for each node. */
  solve(
    system: TangentSystem,
    rhs: Float64Array,
    options: SolveOptions,
    stiffness: Float64Array,
  ): TetheredSolve {
    const springs = new Map<number, number>();
    for (let applied = 0; ; ) {
      if (this.level > applied) this.attach(system, this.level - applied, stiffness, springs);
      applied = this.level;
      try {
        const solved = system.solve(rhs, options);
        return { ...solved, ...effortOf(springs, solved.x, system.matrix.blockSize) };
      } catch (error) {
        if (!(error instanceof SolveError) || this.contacts.length === 0 || this.level >= STRONGEST / 2)
          throw error;
        this.level = Math.max(WEAKEST, 100 * this.level);
      }
    }
  }

  private attach(
    { assembler, matrix }: TangentSystem,
    level: number,
    stiffness: Float64Array,
    springs: Map<number, number>,
  ): void {
    const size = matrix.blockSize;
    const noForce = new Float64Array(size);
    for (const { pairing } of this.contacts) {
      const spring =
        level * pairing.nodes.reduce((least, node) => Math.min(least, stiffness[node]), Infinity);
      const tangent = new Float64Array(size * size).map((_, i) => (i % (size + 1) === 0 ? spring : 0));
      for (const node of pairing.nodes) {
        assembler.add(Int32Array.of(node), noForce, tangent);
        springs.set(node, spring + (springs.get(node) ?? 0));
      }
    }
  }
}

function effortOf(
  springs: ReadonlyMap<number, number>,
  x: Float64Array,
  size: number,
): { pull: number; work: number } {
  const effort = { pull: 0, work: 0 };
  for (const [node, spring] of springs) {
    const stretch = Math.hypot(...x.subarray(node * size, (node + 1) * size));
    effort.pull += spring * stretch;
    effort.work += spring * stretch ** 2;
  }
  return effort;
}
