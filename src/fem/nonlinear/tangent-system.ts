import { releaseMatrix, type SparseMatrix } from "../../sparse/matrix.ts";
import type { LinearSolver, LinearSystem, SolverReport } from "../../sparse/solver.ts";
import { Assembler } from "../assembly/assembler.ts";
import { hintsOf } from "../assembly/hints.ts";
import type { ConstraintMap } from "../constraints/constraint-map.ts";
import type { Coupling, Region, Space } from "../part.ts";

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
  /** The values last factorised. */
  private factorised: Float64Array | undefined;
  private usable = false;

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
    try {
      this.system = solver.prepare(this.matrix, { ...hintsOf(space, this.assembler.numbering), repeated: true });
    } catch (error) {
      releaseMatrix(this.matrix);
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

  /** Solves with the matrix as it stands. One that has not changed is not factorised again. */
  solve(rhs: Float64Array, symmetric: boolean): { x: Float64Array; report: SolverReport } {
    const { values } = this.matrix;
    if (!(this.usable && this.factorised && equal(values, this.factorised))) {
      this.usable = false;
      this.system.factorize(symmetric ? "positive" : "general");
      this.factorised ??= new Float64Array(values.length);
      this.factorised.set(values);
      this.usable = true;
    }
    return this.system.solve(rhs);
  }

  dispose(): void {
    this.system.dispose();
    releaseMatrix(this.matrix);
  }
}
