import type { LinearSolver, SolverReport } from "../../sparse/solver.ts";
import { largest } from "../../support/arrays.ts";
import type { ConstraintMap } from "../constraints/constraint-map.ts";
import { CONTACT_STATE } from "../contact/contact.ts";
import type { Interface } from "../contact/interface.ts";
import type { ContactNode, Penalty } from "../contact/node.ts";
import type { Discretisation } from "../discretisation.ts";
import type { State } from "../part.ts";
import type { Structure } from "./structure.ts";
import { TangentSystem } from "./tangent-system.ts";
import { Tether } from "./tether.ts";

/** The relative error that sums over a few cells gather. */
export const ROUNDING = 64 * Number.EPSILON;
/**
 * The tether holds a body adrift if it bears this share of the greatest force on a node and does most of
 * the step's work, or bears the second share whatever else the step does.
 */
const ADRIFT = [1e-6, 1e-2];

/** A Newton step. */
export interface Direction {
  readonly change: Float64Array;
  /** What the out-of-balance force does along it. */
  readonly work: number;
  /** It carries a body that nothing holds, so only its direction has a meaning. */
  readonly adrift: boolean;
}

/** The equations at one displacement. */
export interface Linearised {
  /** The out-of-balance force on the free unknowns. */
  readonly unbalanced: Float64Array;
  /** The greatest force that acts on a node, or a thousandth of that in earlier increments. */
  readonly scale: number;
  /** What is left of `unbalanced` beyond rounding, as a share of `scale`. */
  readonly residual: number;
  /** Adds the contacts' tangent, and solves. Call it once. It may leave the residual `accuracy`. */
  solve(penalty: Penalty, accuracy: number): Direction;
}

/** The equilibrium of a structure and its contacts, step after step. */
export class Equations {
  readonly space: Discretisation;
  readonly contacts: readonly Interface[];
  structure!: Structure;
  constraints!: ConstraintMap;
  /** The greatest out-of-balance force of any converged increment, as a share of its `scale`. */
  residual = 0;
  solves = 0;
  report: SolverReport = { method: "cholesky", summary: "Nothing to solve", unknowns: 0, residual: 0 };

  private readonly solver: LinearSolver;
  private readonly tether: Tether;
  private system: TangentSystem | undefined;
  /** The stencils of the last pattern. Sliding often comes back to them, so the next keeps them too. */
  private stencils: Int32Array[] = [];
  /** The greatest `scale` of any converged increment, so that an unloaded body has one too. */
  private peak = 0;
  private states: number[] = [];

  constructor(space: Discretisation, solver: LinearSolver, contacts: readonly Interface[]) {
    this.space = space;
    this.solver = solver;
    this.contacts = contacts;
    this.tether = new Tether(contacts);
  }

  beginStep(structure: Structure, constraints: ConstraintMap): void {
    this.structure = structure;
    this.constraints = constraints;
    this.tether.release();
    if (!this.system?.suits(structure.regions, constraints)) this.dispose();
  }

  /** Notes an increment that has converged. */
  accept({ scale, unbalanced }: Linearised): void {
    this.peak = Math.max(this.peak, scale);
    this.residual = Math.max(this.residual, largest(unbalanced) / (scale || 1));
  }

  /** The contact nodes that can close. */
  get nodes(): ContactNode[] {
    return this.contacts.flatMap(({ nodes }) => nodes.filter(({ able }) => able));
  }

  /** The forces of the contacts on every unknown. */
  contactForces(): Float64Array {
    const forces = new Float64Array(this.space.dofCount);
    for (const node of this.nodes) if (node.closed) node.addForce(forces);
    return forces;
  }

  /** `move` is what the constraints still ask for. While the result may be `rough`, it cannot show convergence. */
  linearise(state: State, move: Float64Array | undefined, rough = false): Linearised {
    const { space, structure, constraints } = this;
    const closed = this.nodes.filter((node) => node.closed);
    const system = this.systemFor(closed);
    const { assembler } = system;
    const external = structure.assemble(assembler, state, move, rough);
    const unbalanced = this.contactForces();
    const scale = Math.max(
      ...[state.loading.force, unbalanced, assembler.internal].map(largest),
      1e-3 * this.peak,
    );
    for (let dof = 0; dof < unbalanced.length; dof++)
      unbalanced[dof] += external[dof] - assembler.internal[dof];
    constraints.reduce(unbalanced);

    const noise = ROUNDING * largest(state.displacement);
    let worst = 0;
    for (let dof = 0; dof < unbalanced.length; dof++) {
      worst = Math.max(
        worst,
        Math.abs(unbalanced[dof]) - noise * structure.stiffness[Math.floor(dof / space.components)],
      );
    }

    const solve = (penalty: Penalty, accuracy: number): Direction => {
      for (const node of closed) node.assemble(assembler, penalty);
      const rhs = assembler.finish(external);
      const options = {
        symmetric: this.isSymmetric(closed),
        switched: this.statesSwitched(),
        tolerance: accuracy * scale,
      };
      const { x, report, pull, work: sprung } = this.tether.solve(system, rhs, options, structure.stiffness);
      this.report = report;
      this.solves++;
      let work = 0;
      for (let dof = 0; dof < x.length; dof++) work += x[dof] * rhs[dof];
      const adrift = scale > 0 && pull > ADRIFT[sprung > Math.abs(work) / 2 ? 0 : 1] * scale;
      if (adrift) this.tether.release();
      return { change: constraints.expand(x, move), work: adrift ? sprung : Math.abs(work), adrift };
    };
    return { unbalanced, scale, residual: worst / (scale || 1), solve };
  }

  /** Whether any contact node is in another state than when this was last asked. */
  private statesSwitched(): boolean {
    const before = this.states;
    this.states = this.contacts.flatMap(({ nodes }) => nodes.map(({ grip }) => grip.state));
    return this.states.some((state, i) => state !== before[i]);
  }

  private isSymmetric(closed: readonly ContactNode[]): boolean {
    if (this.space.largeDisplacement || this.contacts.some(({ pairing }) => pairing.finite)) return false;
    return closed.every(({ grip, setting }) => grip.state === CONTACT_STATE.stick || setting.friction === 0);
  }

  /** The system is kept until a closed node slides onto faces that its pattern lacks. */
  private systemFor(closed: readonly ContactNode[]): TangentSystem {
    const { system, space, solver, structure, constraints } = this;
    if (system && closed.every(({ link }) => link && system.covers(link.nodes))) return system;
    this.dispose();
    const stencils = this.nodes.flatMap(({ link }) => (link ? [link.nodes] : []));
    this.system = new TangentSystem(space, solver, structure.regions, constraints, [
      ...new Set([...this.stencils, ...stencils]),
    ]);
    this.stencils = stencils;
    return this.system;
  }

  dispose(): void {
    this.system?.dispose();
    this.system = undefined;
  }
}
