import { createMatrix, type SparseMatrix } from "../../sparse/matrix.ts";
import { checkProblemFits } from "../../sparse/memory.ts";
import { addDense, blockIndex } from "../../sparse/summation.ts";
import { InputError } from "../../support/errors.ts";
import { type ConstraintMap, describeDof } from "../constraints/constraint-map.ts";
import type { Coupling, Sink, Space } from "../part.ts";
import { type Numbering, patternOf } from "./pattern.ts";

/** Sums internal forces alone. */
export class ForceSink implements Sink {
  readonly wantsTangent: boolean = false;
  /** The parts' forces on every unknown, eliminated ones included. */
  readonly internal: Float64Array;
  protected readonly space: Space;

  constructor(space: Space) {
    this.space = space;
    this.internal = new Float64Array(space.dofCount);
  }

  add(nodes: Int32Array, force: Float64Array): void {
    const { components } = this.space;
    for (let a = 0; a < nodes.length; a++) {
      for (let c = 0; c < components; c++)
        this.internal[nodes[a] * components + c] += force[a * components + c];
    }
  }
}

/**
 * Builds one Newton step, Δu = T δ + v, where v is the move that the constraints still ask for:
 *
 *     TᵀKT δ = Tᵀ (f − r − K v).
 *
 * Eliminated and idle unknowns keep a row of the identity, so that the matrix stays in node blocks.
 */
export class Assembler extends ForceSink {
  override readonly wantsTangent: boolean = true;
  readonly matrix: SparseMatrix;
  readonly constraints: ConstraintMap;
  /** 1 for each unknown that the matrix solves for. */
  readonly free: Uint8Array;
  readonly numbering: Numbering;

  /** For each node, how many of its unknowns are eliminated. */
  private readonly eliminatedCount: Uint8Array;
  private readonly movedForce: Float64Array;
  private move: Float64Array | undefined;
  private used = false;
  private rows = new Int32Array(0);
  private masked = new Float64Array(0);

  /**
   * Whatever is added later must couple only nodes that share a group in `couplings`. A `banded` matrix has
   * its rows in another order than the nodes.
   */
  constructor(
    space: Space,
    constraints: ConstraintMap,
    couplings: readonly Coupling[],
    { banded = false } = {},
  ) {
    super(space);
    const { dofCount, components } = space;
    this.eliminatedCount = new Uint8Array(dofCount / components);
    for (let dof = 0; dof < dofCount; dof++) {
      if (constraints.eliminated[dof]) this.eliminatedCount[Math.floor(dof / components)]++;
    }
    const idle = this.eliminatedCount.map((count) => Number(count === components));
    const { rowStart, columns, ...numbering } = patternOf(space, constraints, couplings, idle, banded);
    this.numbering = numbering;
    checkProblemFits(dofCount, columns.length * components ** 2);
    this.matrix = createMatrix(components, rowStart, columns);
    this.constraints = constraints;
    this.free = freeUnknowns(space, constraints, couplings);
    this.movedForce = new Float64Array(dofCount);
  }

  /** Starts afresh. `move` is v, which is zero but at eliminated unknowns. */
  begin(move?: Float64Array): void {
    if (this.used) for (const sums of [this.matrix.values, this.internal, this.movedForce]) sums.fill(0);
    this.used = true;
    this.move = move;
  }

  override add(nodes: Int32Array, force: Float64Array, tangent?: Float64Array): void {
    super.add(nodes, force);
    if (!tangent) return;
    if (this.rows.length < nodes.length) this.rows = new Int32Array(nodes.length);
    const { rows, eliminatedCount, numbering, space } = this;
    let constrained = 0;
    for (let a = 0; a < nodes.length; a++) {
      constrained |= eliminatedCount[nodes[a]];
      rows[a] = eliminatedCount[nodes[a]] === space.components ? -1 : numbering.rowOf[nodes[a]];
    }
    this.addBlocks(rows, nodes.length, constrained ? this.constrain(nodes, tangent) : tangent);
  }

  /** Completes the matrix, and returns the right-hand side for the external force f. */
  finish(external: Float64Array): Float64Array {
    const { space, free, internal, movedForce } = this;
    const rhs = new Float64Array(space.dofCount);
    for (let dof = 0; dof < rhs.length; dof++) rhs[dof] = external[dof] - internal[dof] - movedForce[dof];
    this.constraints.reduce(rhs);
    for (let dof = 0; dof < rhs.length; dof++) {
      if (free[dof]) continue;
      if (rhs[dof] !== 0)
        throw new InputError(`A force acts on ${describeDof(space, dof)}, which no active cell uses.`);
      this.matrix.values[this.entry(dof, dof)] = 1;
    }
    return rhs;
  }

  /** Adds a dense matrix on the first `count` of the block `rows`, leaving out those of −1. */
  protected addBlocks(rows: Int32Array, count: number, dense: Float64Array): void {
    addDense(this.matrix, rows, count, dense);
  }

  /** Adds to the entry that joins two unknowns. */
  protected addEntry(row: number, column: number, value: number): void {
    this.matrix.values[this.entry(row, column)] += value;
  }

  private entry(row: number, column: number): number {
    const n = this.space.components;
    const { rowOf } = this.numbering;
    const block = blockIndex(this.matrix, rowOf[Math.floor(row / n)], rowOf[Math.floor(column / n)]);
    return (block * n + (row % n)) * n + (column % n);
  }

  /** Sends the rows and columns of eliminated unknowns to their masters, and returns the tangent without them. */
  private constrain(nodes: Int32Array, tangent: Float64Array): Float64Array {
    const { eliminated, masterStart } = this.constraints;
    const n = this.space.components;
    const size = nodes.length * n;
    if (this.masked.length < size * size) this.masked = new Float64Array(size * size);
    const dofs = new Int32Array(size);
    for (let i = 0; i < size; i++) dofs[i] = nodes[Math.floor(i / n)] * n + (i % n);

    for (let i = 0; i < size; i++) {
      const row = dofs[i];
      const rowRemains = !eliminated[row] || masterStart[row + 1] > masterStart[row];
      for (let j = 0; j < size; j++) {
        const column = dofs[j];
        const value = tangent[i * size + j];
        const plain = !eliminated[row] && !eliminated[column];
        this.masked[i * size + j] = plain ? value : 0;
        if (plain || value === 0) continue;
        if (this.move) this.movedForce[row] += value * this.move[column];
        if (rowRemains) this.distribute(row, column, value);
      }
    }
    return this.masked;
  }

  private distribute(row: number, column: number, value: number): void {
    const { eliminated, masterStart, masters, weights } = this.constraints;
    if (eliminated[column]) {
      for (let k = masterStart[column]; k < masterStart[column + 1]; k++)
        this.distribute(row, masters[k], value * weights[k]);
    } else if (eliminated[row]) {
      for (let k = masterStart[row]; k < masterStart[row + 1]; k++)
        this.distribute(masters[k], column, value * weights[k]);
    } else {
      this.addEntry(row, column, value);
    }
  }
}

/** The unknowns that some part reaches, itself or through a constraint, and that are not eliminated. */
function freeUnknowns(
  { dofCount, components }: Space,
  constraints: ConstraintMap,
  couplings: readonly Coupling[],
): Uint8Array {
  const { eliminated, masterStart, masters } = constraints;
  const reached = new Uint8Array(dofCount / components);
  for (const { nodes } of couplings) for (let i = 0; i < nodes.length; i++) reached[nodes[i]] = 1;
  const free = new Uint8Array(dofCount);
  for (let dof = 0; dof < dofCount; dof++) {
    if (!reached[Math.floor(dof / components)]) continue;
    if (!eliminated[dof]) free[dof] = 1;
    for (let k = masterStart[dof]; k < masterStart[dof + 1]; k++) free[masters[k]] = 1;
  }
  return free;
}
