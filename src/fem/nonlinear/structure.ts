import type { SparseMatrix } from "../../sparse/matrix.ts";
import { type Assembler, ForceSink } from "../assembly/assembler.ts";
import type { Discretisation } from "../discretisation.ts";
import { spinSoftening } from "../loads/centrifugal.ts";
import { followerPressure } from "../loads/follower-pressure.ts";
import type { Loading } from "../loads/loading.ts";
import type { Part, Region, Sink, State } from "../part.ts";

/** y ← y − A x, for the matrix's pattern with other values. */
function subtractProduct(
  { blockSize: n, blockRows, rowStart, columns }: SparseMatrix,
  values: Float64Array,
  x: Float64Array,
  y: Float64Array,
): void {
  for (let row = 0; row < blockRows; row++) {
    for (let i = 0; i < n; i++) {
      let sum = 0;
      for (let block = rowStart[row]; block < rowStart[row + 1]; block++) {
        const at = (block * n + i) * n;
        const column = columns[block] * n;
        for (let j = 0; j < n; j++) sum += values[at + j] * x[column + j];
      }
      y[row * n + i] -= sum;
    }
  }
}

/**
 * All of a problem but its contacts. Where it is linear its matrix is assembled once, and an iteration
 * finds its force from one product with that matrix.
 */
export class Structure {
  readonly regions: readonly Region[];
  readonly linear: boolean;
  /** For each node, the greatest diagonal stiffness that it has had. Contact takes its penalty from this. */
  readonly stiffness: Float64Array;

  private readonly space: Discretisation;
  private readonly parts: readonly Part[];
  private cached: { assembler: Assembler; values: Float64Array; heating: unknown } | undefined;
  /** A displacement at which the out-of-balance force of a linear structure is known. */
  private known: { loading: Loading; displacement: Float64Array; unbalanced: Float64Array } | undefined;
  private measured: Loading | undefined;

  constructor(space: Discretisation, regions: readonly Region[]) {
    this.space = space;
    this.regions = regions;
    this.parts = [...regions, followerPressure(space), spinSoftening(space)];
    this.linear = regions.every((region) => region.linear);
    this.stiffness = new Float64Array(space.dofCount / space.components);
  }

  /** External less internal force on every unknown. */
  unbalanced(state: State): Float64Array {
    const sink = new ForceSink(this.space);
    for (const part of this.parts) part.assemble(state, sink);
    return state.loading.force.map((external, dof) => external - sink.internal[dof]);
  }

  /** Begins a Newton iteration, and returns the external force with which to finish it. */
  assemble(assembler: Assembler, state: State, move: Float64Array | undefined): Float64Array {
    if (!this.linear) {
      this.assembleParts(assembler, state, move);
      return state.loading.force;
    }
    const { loading } = state;
    const displacement = move ? state.displacement.map((u, dof) => u + move[dof]) : state.displacement;
    const { matrix, constraints, internal, free } = assembler;
    // Moduli may depend on the temperature.
    if (this.cached?.assembler !== assembler || this.cached.heating !== loading.heating) {
      this.assembleParts(assembler, { ...state, displacement }, undefined);
      this.cached = { assembler, values: matrix.values.slice(), heating: loading.heating };
      this.known = {
        loading,
        displacement,
        unbalanced: loading.force.map((external, dof) => external - internal[dof]),
      };
    } else if (this.known?.loading !== loading) {
      this.known = { loading, displacement, unbalanced: this.unbalanced({ ...state, displacement }) };
    }
    const { displacement: origin, unbalanced } = this.known;
    const force = constraints.reduce(unbalanced.slice());
    subtractProduct(
      matrix,
      this.cached.values,
      displacement.map((u, dof) => free[dof] * (u - origin[dof])),
      force,
    );
    assembler.begin(move);
    matrix.values.set(this.cached.values);
    return force;
  }

  private assembleParts(assembler: Assembler, state: State, move: Float64Array | undefined): void {
    assembler.begin(move);
    if (this.measured === state.loading) {
      for (const part of this.parts) part.assemble(state, assembler);
      return;
    }
    const { components, dofCount } = this.space;
    const diagonal = new Float64Array(dofCount);
    const measuring: Sink = {
      wantsTangent: true,
      add(nodes: Int32Array, force: Float64Array, tangent?: Float64Array): void {
        const size = nodes.length * components;
        for (let i = 0; tangent && i < size; i++) {
          diagonal[nodes[Math.floor(i / components)] * components + (i % components)] +=
            tangent[i * size + i];
        }
        assembler.add(nodes, force, tangent);
      },
    };
    for (const part of this.parts) part.assemble(state, measuring);
    for (let dof = 0; dof < dofCount; dof++) {
      const node = Math.floor(dof / components);
      if (diagonal[dof] > this.stiffness[node]) this.stiffness[node] = diagonal[dof];
    }
    this.measured = state.loading;
  }
}
