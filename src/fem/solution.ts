import { interpolationOf } from "../mesh/interpolation.ts";
import { createLocator, type Locator } from "../mesh/locate.ts";
import { cellLabel, cellOf, type Mesh, type Point } from "../mesh/mesh.ts";
import type { SolverReport } from "../sparse/solver.ts";
import { InputError } from "../support/errors.ts";
import { suggestName } from "../support/names.ts";
import { formatPoint } from "../support/vectors.ts";
import { ForceSink } from "./assembly/assembler.ts";
import type { SupportShare } from "./constraints/constraint-map.ts";
import type { ContactResult } from "./contact/contact.ts";
import type { Discretisation } from "./discretisation.ts";
import type { Kinematics } from "./kinematics.ts";
import { spinSoftening } from "./loads/centrifugal.ts";
import { followerPressure } from "./loads/follower-pressure.ts";
import type { Region, State } from "./part.ts";
import { type RegionFields, recoverFields } from "./results/recovery.ts";
import { type Cells, type Nodes, selectCells, selectNodes } from "./selection.ts";

/** A state in equilibrium, as a solver hands it over. */
export interface Equilibrium {
  readonly name?: string;
  readonly fraction?: number;
  readonly increments?: number;
  readonly iterations?: number;
  readonly state: State;
  readonly solver: SolverReport;
  readonly supportShares: readonly SupportShare[];
  /** The regions that are active. By default all. */
  readonly regions?: readonly Region[];
  /** Internal less external force on every unknown. By default found from the regions and the loading. */
  readonly reactions?: () => Float64Array;
  readonly contacts?: readonly ContactResult[];
}

/**
 * A solved problem. Fields are computed when first asked for. Stresses and strains have six
 * components, xx, yy, zz, xy, xz, yz, with engineering shear strains.
 */
export class Solution {
  /** The name of the step that ended here. */
  readonly name: string;
  /** How much of that step had been applied: 1 at its end. */
  readonly fraction: number;
  /** The increments that have converged, and all of Newton's iterations, since the first step began. */
  readonly increments: number;
  readonly iterations: number;
  readonly mesh: Mesh;
  readonly kinematics: Kinematics;
  /** Node after node, one entry for each of `kinematics.directions`. */
  readonly displacement: Float64Array;
  /** What the linear solver did last. */
  readonly solver: SolverReport;
  readonly contacts: readonly ContactResult[];
  /** The solution at the end of each step so far, and at each increment that a step keeps. The last is this one. */
  readonly steps: readonly Solution[];

  readonly #discretisation: Discretisation;
  readonly #state: State;
  readonly #supportShares: readonly SupportShare[];
  readonly #regions: readonly Region[];
  readonly #fields = new Map<Region, RegionFields>();
  readonly #findReactions: () => Float64Array;
  #reactions: Float64Array | undefined;
  #locator: Locator | undefined;

  /** @internal */
  constructor(discretisation: Discretisation, equilibrium: Equilibrium, earlier: readonly Solution[] = []) {
    this.name = equilibrium.name ?? `step ${earlier.length + 1}`;
    this.fraction = equilibrium.fraction ?? 1;
    this.increments = equilibrium.increments ?? 1;
    this.iterations = equilibrium.iterations ?? 1;
    this.mesh = discretisation.mesh;
    this.kinematics = discretisation.kinematics;
    this.displacement = equilibrium.state.displacement;
    this.solver = equilibrium.solver;
    this.contacts = equilibrium.contacts ?? [];
    this.steps = [...earlier, this];
    this.#discretisation = discretisation;
    this.#state = equilibrium.state;
    this.#supportShares = equilibrium.supportShares;
    this.#regions = equilibrium.regions ?? discretisation.regions;
    this.#findReactions = equilibrium.reactions ?? (() => this.#regionReactions());
  }

  /** The cells of each active material, by the name of its set. */
  get materials(): Record<string, Int32Array> {
    return Object.fromEntries(this.#regions.map(({ name, cells }) => [name, cells]));
  }

  /** The force that the constraints exert on every unknown, laid out like `displacement`. */
  get reactions(): Float64Array {
    this.#reactions ??= this.#findReactions();
    return this.#reactions;
  }

  #regionReactions(): Float64Array {
    const sink = new ForceSink(this.#discretisation);
    for (const region of this.#regions) region.assemble(this.#state, sink);
    const { force } = this.#state.loading;
    return sink.internal.map((internal, dof) => internal - force[dof]);
  }

  /** The force that the loads exert on every unknown, laid out like `displacement`. */
  get appliedForces(): Float64Array {
    const sink = new ForceSink(this.#discretisation);
    for (const partOf of [followerPressure, spinSoftening])
      partOf(this.#discretisation).assemble(this.#state, sink);
    return this.#state.loading.force.map((force, dof) => force - sink.internal[dof]);
  }

  /** The total force that the constraints exert on some nodes, with what ties and equations hand on to their supports. */
  reaction(where: Nodes): number[] {
    const { reactions } = this;
    const { components } = this.#discretisation;
    const total = new Array<number>(components).fill(0);
    const nodes = new Set(selectNodes(this.mesh, where));
    for (const node of nodes) {
      for (let c = 0; c < components; c++) total[c] += reactions[node * components + c];
    }
    const chosen = (dof: number): boolean => nodes.has(Math.floor(dof / components));
    for (const { dof, support, weight } of this.#supportShares) {
      if (chosen(support) && !chosen(dof)) total[support % components] += weight * reactions[dof];
    }
    return total;
  }

  /** The elastic energy of the whole mesh, or of some cells. */
  strainEnergy(cells: Cells = "body"): number {
    let energy = 0;
    for (const cell of selectCells(this.mesh, cells)) {
      energy += this.#activeRegion(cell)?.inspect(cell, this.#state).energy ?? 0;
    }
    return energy;
  }

  /** A material's smooth Cauchy stress at every node, and zero outside it. One material needs no name. */
  stress(material?: string): Float64Array {
    return this.#fieldsOf(this.#regionNamed(material)).stress;
  }

  /** A material's smooth total strain at every node: Green's, at large displacement. */
  strain(material?: string): Float64Array {
    return this.#fieldsOf(this.#regionNamed(material)).strain;
  }

  displacementAt(point: Point): number[] {
    return this.#probe(point, undefined, () => this.displacement, this.#discretisation.components);
  }

  /** The smooth stress at a point of the undeformed mesh. On an interface, name the material. */
  stressAt(point: Point, material?: string): number[] {
    return this.#probe(point, material, (region) => this.#fieldsOf(region).stress, 6);
  }

  strainAt(point: Point, material?: string): number[] {
    return this.#probe(point, material, (region) => this.#fieldsOf(region).strain, 6);
  }

  /** The stress and strain at a cell's integration points, unsmoothed. Empty if it is not active. */
  integrationPoints(cell: number): { stress: Float64Array; strain: Float64Array } {
    cellOf(this.mesh, cell);
    const { stress = [], strain = [] } = this.#activeRegion(cell)?.inspect(cell, this.#state) ?? {};
    return { stress: Float64Array.from(stress), strain: Float64Array.from(strain) };
  }

  /** The mean axial force in each of some bars, positive in tension. */
  barForces(cells: Cells): Float64Array {
    const { regions, regionOfCell } = this.#discretisation;
    return Float64Array.from(selectCells(this.mesh, cells), (cell) => {
      const { isBar, section } = regions[regionOfCell[cell]];
      if (!isBar) throw new InputError(`Cell ${cellLabel(this.mesh, cell)} is not a bar. Use stress().`);
      const { stress } = this.integrationPoints(cell);
      const traces = stress.reduce((sum, value, i) => (i % 6 < 3 ? sum + value : sum), 0);
      return (section * traces) / Math.max(1, stress.length / 6);
    });
  }

  /** The result of a contact by name. A single contact needs none. */
  contact(name?: string): ContactResult {
    return pickNamed(this.contacts, "contact", name);
  }

  #activeRegion(cell: number): Region | undefined {
    const { regions, regionOfCell } = this.#discretisation;
    const region = regions[regionOfCell[cell]];
    return this.#regions.includes(region) ? region : undefined;
  }

  #regionNamed(material: string | undefined): Region {
    return pickNamed(this.#regions, "material", material);
  }

  #fieldsOf(region: Region): RegionFields {
    const fields = this.#fields.get(region) ?? recoverFields(this.#discretisation, region, this.#state);
    this.#fields.set(region, fields);
    return fields;
  }

  #probe(
    point: Point,
    material: string | undefined,
    field: (region: Region) => Float64Array,
    width: number,
  ): number[] {
    const { mesh } = this;
    if (point.length !== mesh.dimension || !point.every(Number.isFinite)) {
      throw new InputError(`[${point.join(", ")}] is not a point of a ${mesh.dimension}D mesh.`);
    }
    const wanted = material === undefined ? undefined : this.#regionNamed(material);
    this.#locator ??= createLocator(mesh);
    const found = this.#locator(point, (cell) => {
      const region = this.#activeRegion(cell);
      return wanted ? region === wanted : region !== undefined;
    });
    if (!found) {
      throw new InputError(
        `The point ${formatPoint(point)} lies outside ${wanted ? `"${material}"` : "the mesh"}.`,
      );
    }
    const { type, nodes } = cellOf(mesh, found.cell);
    const shape = new Float64Array(nodes.length);
    interpolationOf(type)(found.xi, shape);
    const values = field(this.#activeRegion(found.cell) as Region);
    return Array.from({ length: width }, (_, k) =>
      shape.reduce((sum, N, a) => sum + N * values[nodes[a] * width + k], 0),
    );
  }
}

function pickNamed<T extends { name: string }>(
  items: readonly T[],
  kind: string,
  name: string | undefined,
): T {
  const found =
    name === undefined && items.length === 1 ? items[0] : items.find((item) => item.name === name);
  if (found) return found;
  const names = items.map((item) => item.name);
  if (name !== undefined) throw new InputError(`There is no ${kind} "${name}". ${suggestName(name, names)}`);
  throw new InputError(
    names.length === 0
      ? `The problem has no ${kind}.`
      : `Name the ${kind} that you mean: ${names.join(", ")}.`,
  );
}
