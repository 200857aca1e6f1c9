import { releaseMatrix, residentAddress } from "../../sparse/matrix.ts";
import { type LinearSolver, SingularMatrixError, type SolverReport } from "../../sparse/solver.ts";
import { BatchedSum } from "../../sparse/summation.ts";
import type { ConstraintMap } from "../constraints/constraint-map.ts";
import type { Region, Space } from "../part.ts";
import { Assembler } from "./assembler.ts";
import { hintsOf, slownessOf } from "./hints.ts";
import { permute } from "./pattern.ts";

/**
 * The assembler of a matrix that is built once and read by the solver alone. That leaves it free to
 * renumber the rows, and to have another thread do the sums.
 */
export class LinearAssembler extends Assembler {
  readonly ranks: Int32Array;
  private readonly solver: LinearSolver;
  private readonly slowness: number;
  private readonly batched: BatchedSum | undefined;

  constructor(space: Space, constraints: ConstraintMap, regions: readonly Region[], solver: LinearSolver) {
    super(
      space,
      constraints,
      regions.flatMap((region) => region.couplings),
      { banded: true },
    );
    this.ranks = this.numbering.rowOf;
    this.solver = solver;
    this.slowness = slownessOf(space, regions);
    if (residentAddress(this.matrix) !== undefined)
      this.batched = new BatchedSum(this.matrix, solver.threads);
  }

  /** Solves for the external force. Vectors, and a singular row, are in the order of the nodes. */
  solve(external: Float64Array): { x: Float64Array; report: SolverReport } {
    this.batched?.flush();
    this.batched?.dispose();
    const rhs = this.finish(external);
    const { rowOf, nodeOf } = this.numbering;
    const n = this.space.components;
    const system = this.solver.prepare(this.matrix, {
      ...hintsOf(this.space, this.numbering),
      slowness: this.slowness,
    });
    try {
      system.factorize("positive");
      const { x, report } = system.solve(permute(rhs, rowOf));
      return { x: permute(x, nodeOf), report };
    } catch (error) {
      if (!(error instanceof SingularMatrixError)) throw error;
      throw new SingularMatrixError(nodeOf[Math.floor(error.row / n)] * n + (error.row % n));
    } finally {
      system.dispose();
    }
  }

  dispose(): void {
    try {
      this.batched?.dispose();
    } finally {
      releaseMatrix(this.matrix);
    }
  }

  protected override addBlocks(rows: Int32Array, count: number, dense: Float64Array): void {
    if (this.batched) this.batched.add(rows, count, dense);
    else super.addBlocks(rows, count, dense);
  }

  protected override addEntry(row: number, column: number, value: number): void {
    this.batched?.pause();
    super.addEntry(row, column, value);
  }
}
