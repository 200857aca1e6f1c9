import { type Mesh, nodeCount, nodePoint, type Point } from "../../mesh/mesh.ts";
import { finite } from "../../support/checks.ts";
import { InputError } from "../../support/errors.ts";
import type { Discretisation } from "../discretisation.ts";
import type { Varying } from "../selection.ts";

interface Scaled<T> {
  readonly value: Varying<T>;
  readonly factor: number;
}

/** A load on cells. `covers` is 1 for each cell that bears it. */
interface CellLoad extends Scaled<Point> {
  readonly covers: Uint8Array;
}

/** Loads as the parts need them. */
export interface Loading {
  /** Nodal forces that do not follow the deformation, body forces among them. */
  readonly force: Float64Array;
  /** Nodal temperature above the initial one. */
  heating?: Float64Array;
  readonly strains: CellLoad[];
  /** Already in `force`; kept for the modes inside cells. */
  readonly bodyForces: (CellLoad & { readonly perMass: boolean })[];
  /** Pressure that follows its faces at large displacement. See `followerPressure`. */
  readonly pressures: (Scaled<number> & { readonly faces: Int32Array })[];
  /** Spins of ω² = `factor` at large displacement. See `spinSoftening`. */
  readonly spins: { readonly cells: Int32Array; readonly axis: Point; readonly factor: number }[];
}

/** A force, pressure, temperature or initial strain. */
export interface Load {
  /** @internal */
  addTo(loading: Loading, discretisation: Discretisation): void;
}

export function loadingOf(discretisation: Discretisation, loads: readonly Load[]): Loading {
  const loading: Loading = {
    force: new Float64Array(discretisation.dofCount),
    strains: [],
    bodyForces: [],
    pressures: [],
    spins: [],
  };
  for (const load of loads) load.addTo(loading, discretisation);
  return loading;
}

/** (1 − t)·from + t·to */
export function blendLoading(from: Loading, to: Loading, t: number): Loading {
  if (t === 1) return to;
  const blend = (a: Float64Array | undefined, b: Float64Array | undefined): Float64Array | undefined =>
    (a ?? b)?.map((_, i) => (1 - t) * (a?.[i] ?? 0) + t * (b?.[i] ?? 0));
  const join = <T extends { factor: number }>(a: T[], b: T[]): T[] => [
    ...a.map((load) => ({ ...load, factor: load.factor * (1 - t) })),
    ...b.map((load) => ({ ...load, factor: load.factor * t })),
  ];
  return {
    force: blend(from.force, to.force) as Float64Array,
    heating: blend(from.heating, to.heating),
    strains: join(from.strains, to.strains),
    bodyForces: join(from.bodyForces, to.bodyForces),
    pressures: join(from.pressures, to.pressures),
    spins: join(from.spins, to.spins),
  };
}

/** A number for each node, from one number, a function of position or an array. */
export function nodalValues(mesh: Mesh, name: string, values: Varying<number> | Float64Array): Float64Array {
  const count = nodeCount(mesh);
  if (values instanceof Float64Array && values.length !== count) {
    throw new InputError(`${name} has ${values.length} values, but the mesh has ${count} nodes.`);
  }
  return new Float64Array(count).map((_, node) => {
    if (typeof values === "function") return finite(name, values(nodePoint(mesh, node)));
    return finite(name, typeof values === "number" ? values : values[node]);
  });
}
