import { estimateDirect } from "../../sparse/direct/estimate.ts";
import { solveNearby } from "../../sparse/iterative/nearby.ts";
import { createMatrix, releaseMatrix, type SparseMatrix } from "../../sparse/matrix.ts";
import type { LinearSolver, LinearSystem, SolverReport } from "../../sparse/solver.ts";
import { Assembler } from "../assembly/assembler.ts";
import { hintsOf } from "../assembly/hints.ts";
import type { ConstraintMap } from "../constraints/constraint-map.ts";
import type { Coupling, Region, Space } from "../part.ts";

/** Below this many unknowns, a factorisation costs too little to be worth avoiding. */
const SMALL = 3000;
/** The dense kernels make about this many operations while a solve reads a byte of the factor. */
const FLOPS_PER_BYTE = 2;
/** A new matrix takes at least this many solves with an old factor, and is given at most so many. */
const LEAST_REUSES = 8;
const MOST_REUSES = 40;

export interface SolveOptions {
  readonly symmetric: boolean;
  /** A contact node is in another state than at the last solve. Its penalty puts the matrix far from the old one. */
  readonly switched: boolean;
  /** The out-of-balance force that may be left. */
  readonly tolerance: number;
}

function equal(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

const keyOf = (nodes: Int32Array): string => nodes.toSorted().join();

/** The matrix of Newton's method, with an ordering and a symbolic factorisation that last as long as its pattern. */
export class TangentSystem {
  readonly assembler: Assembler;
  private readonly regions: readonly Region[];
  private readonly system: LinearSystem;
  private readonly stencils: Set<string>;
  private readonly covered = new WeakSet<Int32Array>();
  /** The matrix as it was last factorised, and what the solver said of it. */
  private readonly factorised: SparseMatrix;
  private report: SolverReport | undefined;
  /** How many solves with the factor cost as much as making it again. */
  private readonly budget: number;

  /** `stencils` are the groups of nodes that contact may couple. */
  constructor(
    space: Space,
    solver: LinearSolver,
    regions: readonly Region[],
    constraints: ConstraintMap,
    stencils: readonly Int32Array[],
  ) {
    const couplings: Coupling[] = stencils.map((nodes) => ({ nodes, size: nodes.length }));
    this.regions = regions;
    this.stencils = new Set(stencils.map(keyOf));
    this.assembler = new Assembler(space, constraints, [
      ...regions.flatMap((region) => region.couplings),
      ...couplings,
    ]);
    const { blockSize, rowStart, columns } = this.matrix;
    const hints = { ...hintsOf(space, this.assembler.numbering), repeated: true };
    const { flops, bytes } =
      space.dofCount < SMALL ? { flops: 0, bytes: 1 } : estimateDirect(this.matrix, hints);
    this.budget = Math.min(MOST_REUSES, Math.floor(flops / (FLOPS_PER_BYTE * bytes)));
    this.factorised = createMatrix(blockSize, rowStart, columns);
    try {
      this.system = solver.prepare(this.factorised, hints);
    } catch (error) {
      for (const matrix of [this.matrix, this.factorised]) releaseMatrix(matrix);
      throw error;
    }
  }

  get matrix(): SparseMatrix {
    return this.assembler.matrix;
  }

  /** Whether it serves a step. The values that constraints prescribe may differ. */
  suits(regions: readonly Region[], constraints: ConstraintMap): boolean {
    const own = this.assembler.constraints;
    const keys = ["eliminated", "masterStart", "masters", "weights"] as const;
    return regions.length === this.regions.length && keys.every((key) => equal(own[key], constraints[key]));
  }

  /** Whether the pattern couples all of these nodes. */
  covers(stencil: Int32Array): boolean {
    if (!this.covered.has(stencil) && !this.stencils.has(keyOf(stencil))) return false;
    this.covered.add(stencil);
    return true;
  }

  /** Solves with the matrix as it stands. The last factor serves again if the matrix is the same, or near it. */
  solve(
    rhs: Float64Array,
    { symmetric, switched, tolerance }: SolveOptions,
  ): { x: Float64Array; report: SolverReport } {
    const { matrix, factorised, system, report, budget } = this;
    if (report && equal(matrix.values, factorised.values)) return system.solve(rhs);
    if (report && report.method !== "cg" && !switched && budget >= LEAST_REUSES) {
      const x = solveNearby(matrix, rhs, (residual) => system.solve(residual).x, { goal: tolerance, budget });
      if (x) return { x, report };
    }
    this.report = undefined;
    factorised.values.set(matrix.values);
    system.factorize(symmetric ? "positive" : "general");
    const solved = system.solve(rhs);
    this.report = solved.report;
    return solved;
  }

  dispose(): void {
    this.system.dispose();
    for (const matrix of [this.matrix, this.factorised]) releaseMatrix(matrix);
  }
}
