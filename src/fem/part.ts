import type { CellType } from "../mesh/cell-types.ts";
import type { Mesh } from "../mesh/mesh.ts";
import type { Kinematics } from "./kinematics.ts";
import type { Loading } from "./loads/loading.ts";
import type { Material } from "./materials/material.ts";
import type { Formulation } from "./section.ts";

/** What every part of a problem shares. */
export interface Space {
  readonly mesh: Mesh;
  readonly kinematics: Kinematics;
  /** Unknowns at a node. Unknown number `node * components + c` moves along `kinematics.directions[c]`. */
  readonly components: number;
  readonly dofCount: number;
  readonly largeDisplacement: boolean;
  readonly initialTemperature: Float64Array | undefined;
}

/** A configuration at which parts are evaluated. */
export interface State {
  readonly displacement: Float64Array;
  readonly loading: Loading;
  /** For a region activated late, the displacement at which it was born free of stress. */
  readonly births?: ReadonlyMap<Region, Float64Array>;
}

/** Groups of `size` nodes, one after another, that a part couples. */
export interface Coupling {
  readonly size: number;
  readonly nodes: Int32Array;
}

/** Takes the contributions of parts. */
export interface Sink {
  /** When false, a part may skip its tangent. */
  readonly wantsTangent: boolean;
  /** Contributions are summed fastest in ascending order of these ranks of their nodes. */
  readonly ranks?: Int32Array;
  /** Adds an internal force on `nodes` and its derivative, row by row, both packed to their true size. */
  add(nodes: Int32Array, force: Float64Array, tangent?: Float64Array): void;
}

/** Anything that adds a residual and a tangent: solids, bars, pressure, contact. */
export interface Part {
  assemble(state: State, sink: Sink): void;
}

/** The stress at a cell's integration points. The arrays are reused by the next call. */
export interface CellState {
  /** Cauchy stress, six components a point. */
  readonly stress: Float64Array;
  /** Total strain, six components a point. */
  readonly strain: Float64Array;
  readonly energy: number;
  /** Weights that take values at the points to the nodes, a row for each node. */
  readonly extrapolation: Float64Array;
  /** Only the mean of the cell's pressure is to be trusted. */
  readonly meanPressureOnly?: boolean;
}

/** Cells of one material. */
export interface Region extends Part {
  readonly name: string;
  /** In ascending order. */
  readonly cells: Int32Array;
  readonly couplings: readonly Coupling[];
  readonly material: Material;
  /** The tangent does not depend on the displacement. */
  readonly linear: boolean;
  /** The thickness of a plane solid (1 in 3D), or the area of bars. */
  readonly section: number;
  readonly isBar: boolean;
  /** Where loads are integrated no finer than the stiffness: the formulation whose rule they follow. */
  readonly loadsFollow?: Partial<Record<CellType, Formulation>>;
  inspect(cell: number, state: State): CellState;
}
