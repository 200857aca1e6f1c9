import { subtractProduct } from "../../sparse/iterative/nearby.ts";
import { type Assembler, ForceSink } from "../assembly/assembler.ts";
import type { Discretisation } from "../discretisation.ts";
import { spinSoftening } from "../loads/centrifugal.ts";
import { followerPressure } from "../loads/follower-pressure.ts";
import type { Loading } from "../loads/loading.ts";
import type { Part, Region, Sink, State } from "../part.ts";
import { distortion } from "./step-length.ts";

/** Cells that turn by less than this have a force that is linear to within about this share of its change. */
const NEARLY_LINEAR = 0.02;

function unbalancedForce(space: Discretisation, parts: readonly Part[], state: State): Float64Array {
  const sink = new ForceSink(space);
  for (const part of parts) part.assemble(state, sink);
  return state.loading.force.map((external, dof) => external - sink.internal[dof]);
}

/** A structure as it was assembled at one displacement. */
interface LinearModel {
  readonly assembler: Assembler;
  readonly values: Float64Array;
  readonly loading: Loading;
  readonly displacement: Float64Array;
  readonly unbalanced: Float64Array;
}

/** Puts the model's matrix back in its assembler, and returns its out-of-balance force at another displacement. */
function extrapolate(
  model: LinearModel,
  displacement: Float64Array,
  move: Float64Array | undefined,
): Float64Array {
  const { assembler, values } = model;
  const force = assembler.constraints.reduce(model.unbalanced.slice());
  const change = displacement.map((u, dof) => assembler.free[dof] * (u - model.displacement[dof]));
  subtractProduct({ ...assembler.matrix, values }, change, force);
  assembler.begin(move);
  assembler.matrix.values.set(values);
  return force;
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

  /** External less internal force on every unknown. Solutions keep it, so it holds on to no matrix. */
  readonly unbalanced: (state: State) => Float64Array;

  private readonly space: Discretisation;
  private readonly parts: readonly Part[];
  private model: LinearModel | undefined;
  private measured: Loading | undefined;

  constructor(space: Discretisation, regions: readonly Region[]) {
    this.space = space;
    this.regions = regions;
    this.parts = [...regions, followerPressure(space), spinSoftening(space)];
    this.unbalanced = unbalancedForce.bind(undefined, space, this.parts);
    this.linear = regions.every((region) => region.linear);
    this.stiffness = new Float64Array(space.dofCount / space.components);
  }

  /**
   * Begins a Newton iteration, and returns the external force with which to finish it. `rough` says that
   * contact states are still changing, so that a nonlinear structure's last tangent may stand in for it.
   */
  assemble(assembler: Assembler, state: State, move: Float64Array | undefined, rough: boolean): Float64Array {
    const { loading } = state;
    if (this.linear) {
      const displacement = move ? state.displacement.map((u, dof) => u + move[dof]) : state.displacement;
      // Moduli may depend on the temperature.
      if (this.model?.assembler !== assembler || this.model.loading.heating !== loading.heating) {
        this.assembleParts(assembler, { ...state, displacement }, undefined);
      } else if (this.model.loading !== loading) {
        this.model = {
          ...this.model,
          loading,
          displacement,
          unbalanced: this.unbalanced({ ...state, displacement }),
        };
      }
      return extrapolate(this.model as LinearModel, displacement, move);
    }
    const { model } = this;
    if (
      rough &&
      !move &&
      model?.assembler === assembler &&
      model.loading === loading &&
      this.isNear(model, state)
    ) {
      return extrapolate(model, state.displacement, undefined);
    }
    this.assembleParts(assembler, state, move);
    return loading.force;
  }

  private isNear(model: LinearModel, { displacement }: State): boolean {
    const change = displacement.map((u, dof) => u - model.displacement[dof]);
    return !this.space.largeDisplacement || distortion(this.space, this.regions, change) < NEARLY_LINEAR;
  }

  private assembleParts(assembler: Assembler, state: State, move: Float64Array | undefined): void {
    const { loading, displacement } = state;
    assembler.begin(move);
    if (this.measured === loading) for (const part of this.parts) part.assemble(state, assembler);
    else this.assembleAndMeasure(assembler, state);
    this.measured = loading;
    const unbalanced = loading.force.map((external, dof) => external - assembler.internal[dof]);
    this.model = move
      ? undefined
      : { assembler, values: assembler.matrix.values.slice(), loading, displacement, unbalanced };
  }

  private assembleAndMeasure(assembler: Assembler, state: State): void {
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
  }
}
