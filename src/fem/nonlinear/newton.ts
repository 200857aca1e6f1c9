import type { LinearSolver, SolverReport } from "../../sparse/solver.ts";
import { SolveError } from "../../support/errors.ts";
import type { ConstraintMap } from "../constraints/constraint-map.ts";
import { CONTACT_STATE } from "../contact/contact.ts";
import type { Interface } from "../contact/interface.ts";
import { norm } from "../contact/vector.ts";
import type { Discretisation } from "../discretisation.ts";
import type { State } from "../part.ts";
import { meshSize } from "../selection.ts";
import type { Failure } from "./failure.ts";
import { untilHeld, withinDistortion, withinReach } from "./step-length.ts";
import type { Structure } from "./structure.ts";
import { TangentSystem } from "./tangent-system.ts";

const FORCE_TOLERANCE = 1e-8;
const STATE_TOLERANCE = 1e-7;
const MOTION_TOLERANCE = 1e-5;
const ROUNDING = 64 * Number.EPSILON;
const HARDNESS = 1e4;

export function largest(values: Float64Array): number {
  let most = 0;
  for (let i = 0; i < values.length; i++) most = Math.max(most, Math.abs(values[i]));
  return most;
}

export class Newton {
  iterations = 0;
  report: SolverReport = { method: "cholesky", summary: "Already in equilibrium", unknowns: 0, residual: 0 };
  structure!: Structure;
  constraints!: ConstraintMap;
  private system: TangentSystem | undefined;
  private tether = 0;
  private readonly size: number;
  private peak = 0;

  constructor(
    private readonly space: Discretisation,
    private readonly solver: LinearSolver,
    private readonly contacts: readonly Interface[],
  ) {
    this.size = meshSize(space.mesh);
  }

  beginStep(structure: Structure, constraints: ConstraintMap): void {
    this.structure = structure;
    this.constraints = constraints;
    this.tether = 0;
    if (!this.system?.suits(structure.regions, constraints)) this.dispose();
  }

  dispose(): void {
    this.system?.dispose();
    this.system = undefined;
  }

  private stencils: Int32Array[] = [];
  private covering(): TangentSystem {
    const { contacts, system } = this;
    const nodes = contacts.flatMap((contact) => contact.nodes);
    if (system && nodes.every(({ closed, link }) => !closed || !link || system.covers(link.nodes)))
      return system;
    this.dispose();
    const stencils = nodes.flatMap(({ link }) => (link ? [link.nodes] : []));
    this.system = new TangentSystem(this.space, this.solver, this.structure.regions, this.constraints, [
      ...this.stencils,
      ...stencils,
    ]);
    this.stencils = stencils;
    return this.system;
  }

  contactForces(): Float64Array {
    const forces = new Float64Array(this.space.dofCount);
    for (const contact of this.contacts)
      for (const node of contact.closedNodes) node.addForce(forces, this.space.components);
    return forces;
  }

  balance(start: State, offset: Float64Array): State | Failure {
    const { space, contacts, constraints, structure } = this;
    const { components } = space;
    let { displacement } = start;
    let moving = true;
    let hardness = HARDNESS;
    let soft = false;
    const seen = new Set<number>();
    let residual = Infinity;
    let quiet = 0;
    let loose = 0;
    let lastMotion = Infinity;
    const debug = (globalThis as any).DEBUG;
    for (let iteration = 0; iteration < 400; iteration++) {
      const state = { ...start, displacement };
      let move = moving ? constraints.offsetOf(displacement).map((now, dof) => offset[dof] - now) : undefined;
      if (move && largest(move) === 0) move = undefined;
      const reach = largest(displacement);
      const rounding = (contact: Interface): number =>
        ROUNDING * (reach + (contact.pairing.finite ? this.size : 0));
      let strongest = 0;
      for (const contact of contacts)
        for (const node of contact.nodes) strongest = Math.max(strongest, norm(node.grip.force));
      let changed = 0;
      let hash = 0;
      let [motion, friction] = [0, 0];
      for (const contact of contacts) {
        if (iteration > 0) contact.follow(displacement);
        for (const node of contact.nodes) {
          if (iteration > 0) {
            if (!soft) node.multiplier = node.grip.force;
            const grip = node.wanted(
              contact.setting,
              hardness,
              STATE_TOLERANCE * strongest,
              rounding(contact),
            );
            if (grip.state !== node.grip.state) changed++;
            node.grip = grip;
            if (!soft) node.multiplier = grip.force;
            if (node.closed) {
              const misfit = node.misfit(contact.setting, rounding(contact));
              motion = Math.max(motion, misfit.motion);
              friction = Math.max(friction, misfit.friction);
            }
          }
          hash =
            (Math.imul(hash, 1000003) +
              node.grip.state +
              (components === 2 && node.grip.direction[1] > 0 ? 1 : 0)) |
            0;
        }
      }
      const system = this.covering();
      const { assembler } = system;
      const external = structure.assemble(assembler, state, move);
      const forces = this.contactForces();
      const all = external.map((f, dof) => f - assembler.internal[dof] + forces[dof]);
      const scale = Math.max(
        largest(start.loading.force),
        largest(forces),
        largest(assembler.internal),
        1e-3 * this.peak,
      );
      constraints.reduce(all);
      let worst = 0;
      for (let dof = 0; dof < all.length; dof++) {
        worst = Math.max(
          worst,
          Math.abs(all[dof]) - ROUNDING * reach * structure.stiffness[Math.floor(dof / components)],
        );
      }
      if (Number.isNaN(worst)) return { residual, cause: "NaN" };
      residual = worst / (scale || 1);
      if (debug)
        console.log(
          iteration,
          "changed",
          changed,
          "closed",
          contacts
            .map(
              (c) =>
                `${c.nodes.filter((n) => n.grip.state === 1).length}+${c.nodes.filter((n) => n.grip.state === 2).length}`,
            )
            .join(),
          "res",
          residual.toExponential(1),
          "motion",
          (motion / strongest).toExponential(1),
          "fr",
          (friction / strongest).toExponential(1),
          hardness,
          soft,
          this.tether,
        );
      const settled = iteration > 0 && !move && changed === 0;
      const force = Math.max(strongest, 1e-3 * scale);
      if (
        settled &&
        residual <= FORCE_TOLERANCE &&
        motion <= MOTION_TOLERANCE * force &&
        friction <= STATE_TOLERANCE * force
      ) {
        this.peak = Math.max(this.peak, scale);
        return state;
      }
      if (
        settled &&
        !soft &&
        motion > MOTION_TOLERANCE * force &&
        motion > 0.3 * lastMotion &&
        residual < 1e-5
      )
        hardness = Math.min(1e8, 10 * hardness);
      lastMotion = settled ? motion : Infinity;
      if (soft && settled && residual < 1e-3) {
        for (const contact of contacts) for (const node of contact.nodes) node.multiplier = node.grip.force;
        hardness *= 10;
        soft = hardness < HARDNESS;
        seen.clear();
        quiet = 0;
      }
      if (changed > 0 && seen.has(hash)) {
        if (soft) return { residual, cause: "cycle" };
        soft = true;
        hardness = 1e-2;
        seen.clear();
      }
      seen.add(hash);
      if (changed === 0 && ++quiet > 30) return { residual, cause: "diverged" };

      let symmetric = !space.largeDisplacement;
      for (const contact of contacts) {
        for (const node of contact.closedNodes) {
          node.assemble(assembler, contact.setting, hardness);
          if (
            contact.pairing.finite ||
            (node.grip.state === CONTACT_STATE.slip && contact.setting.friction > 0)
          )
            symmetric = false;
        }
      }
      const rhs = assembler.finish(external);
      const springs = new Float64Array(space.dofCount / components);
      let applied = 0;
      let x: Float64Array | undefined;
      while (!x) {
        if (this.tether > applied) {
          for (const contact of contacts) {
            const weakest = contact.pairing.nodes.reduce(
              (least, node) => Math.min(least, structure.stiffness[node]),
              Infinity,
            );
            const k = (this.tether - applied) * weakest;
            const tangent = new Float64Array(components * components).map((_, i) =>
              i % (components + 1) === 0 ? k : 0,
            );
            for (const node of contact.pairing.nodes) {
              assembler.add(Int32Array.of(node), new Float64Array(components), tangent);
              springs[node] += k;
            }
          }
          applied = this.tether;
        }
        try {
          ({ x, report: this.report } = system.solve(rhs, symmetric));
        } catch (error) {
          if (!(error instanceof SolveError)) throw error;
          if (contacts.length === 0 || this.tether > 1e-2) return { residual, cause: error.message };
          this.tether = Math.max(1e-9, 100 * this.tether);
        }
      }
      this.iterations++;
      let work = 0;
      let sprung = 0;
      for (let dof = 0; dof < x.length; dof++) {
        work += x[dof] * rhs[dof];
        sprung += springs[Math.floor(dof / components)] * x[dof] ** 2;
      }
      const change = constraints.expand(x, move);
      let share = 1;
      if (sprung > 0.5 * Math.abs(work) && residual > FORCE_TOLERANCE) {
        const stops = contacts.flatMap((contact) =>
          contact.nodes.flatMap((node) => node.stop(change, contact.setting, hardness) ?? []),
        );
        share = untilHeld(stops, sprung);
        if (share > 0.5 && ++loose > 3) return { residual, cause: "loose" };
        this.tether = 0;
      }
      if (space.largeDisplacement)
        share = Math.min(share, withinDistortion(space, structure.regions, change));
      for (const contact of contacts) share = Math.min(share, withinReach(contact, change));
      if (debug && share < 1) console.log("   share", share);
      for (const contact of contacts)
        for (const node of contact.closedNodes) node.advance(change, share, components);
      displacement = displacement.map((u, dof) => u + share * change[dof]);
      if (share === 1) moving = false;
    }
    return { residual, cause: "too many" };
  }
}
