import { nodeLabel } from "../../mesh/mesh.ts";
import { InputError } from "../../support/errors.ts";
import type { Space } from "../part.ts";

/** Σ factor · u[dof] = value */
export interface Equation {
  readonly dofs: readonly number[];
  readonly factors: readonly number[];
  readonly value: number;
}

/** A linear condition on displacements: fixed, prescribed, tied, periodic or staying plane. */
export interface Constraint {
  /** @internal */
  equations(space: Space): Iterable<Equation>;
}

/** A share of the force on an eliminated unknown that its constraint hands to a support. */
export interface SupportShare {
  readonly dof: number;
  readonly support: number;
  readonly weight: number;
}

/** u = constant + Σ factor · u[dof]. The key ~dof stands for a movement of the support at `dof`, which is zero. */
interface Expression {
  terms: Map<number, number>;
  constant: number;
}

const NEGLIGIBLE = 1e-10;
/** An equation's first unknown is the one eliminated, unless its factor is this far below the largest. */
const PIVOT_THRESHOLD = 0.05;

/** An unknown as a message names it. */
export function describeDof({ mesh, kinematics, components }: Space, dof: number): string {
  return `node ${nodeLabel(mesh, Math.floor(dof / components))} along ${"xyz"[kinematics.directions[dof % components]]}`;
}

/**
 * The one handler of constraints. It solves their equations for some unknowns, the eliminated ones,
 * in terms of the rest: u = T u + offset. An equation that repeats others is dropped.
 */
export class ConstraintMap {
  /** 1 for each eliminated unknown. */
  readonly eliminated: Uint8Array;
  /** The masters of `dof` are `masters[masterStart[dof] … masterStart[dof + 1])`, with `weights`. */
  readonly masterStart: Int32Array;
  readonly masters: Int32Array;
  readonly weights: Float64Array;
  readonly offset: Float64Array;
  readonly supportShares: SupportShare[] = [];

  constructor(space: Space, constraints: readonly Constraint[]) {
    const equations = constraints.flatMap((constraint) => [...constraint.equations(space)]);
    const solved = eliminate(space, equations);
    this.eliminated = new Uint8Array(space.dofCount);
    this.offset = new Float64Array(space.dofCount);
    this.masterStart = new Int32Array(space.dofCount + 1);
    for (const [dof, { terms, constant }] of solved) {
      this.eliminated[dof] = 1;
      this.offset[dof] = constant;
      for (const [key, weight] of terms) {
        if (key >= 0) continue;
        terms.delete(key);
        if (~key !== dof) this.supportShares.push({ dof, support: ~key, weight });
      }
      this.masterStart[dof + 1] = terms.size;
    }
    for (let dof = 0; dof < space.dofCount; dof++) this.masterStart[dof + 1] += this.masterStart[dof];
    this.masters = new Int32Array(this.masterStart[space.dofCount]);
    this.weights = new Float64Array(this.masters.length);
    for (const [dof, { terms }] of solved) {
      if (terms.size === 0) continue;
      this.masters.set([...terms.keys()], this.masterStart[dof]);
      this.weights.set([...terms.values()], this.masterStart[dof]);
    }
  }

  /** f ← Tᵀ f: hands the forces on eliminated unknowns to their masters. */
  reduce(force: Float64Array): Float64Array {
    const { eliminated, masterStart, masters, weights } = this;
    for (let dof = 0; dof < force.length; dof++) {
      if (!eliminated[dof]) continue;
      for (let k = masterStart[dof]; k < masterStart[dof + 1]; k++)
        force[masters[k]] += weights[k] * force[dof];
      force[dof] = 0;
    }
    return force;
  }

  /** u ← T u + offset: sets the eliminated unknowns from their masters. */
  expand(u: Float64Array, offset?: Float64Array): Float64Array {
    for (let dof = 0; dof < u.length; dof++) {
      if (this.eliminated[dof]) u[dof] = this.fromMasters(u, dof) + (offset ? offset[dof] : 0);
    }
    return u;
  }

  /** The offsets with which `u` would satisfy the constraints: u − T u, and zero at the masters. */
  offsetOf(u: Float64Array): Float64Array {
    return u.map((value, dof) => (this.eliminated[dof] ? value - this.fromMasters(u, dof) : 0));
  }

  private fromMasters(u: Float64Array, dof: number): number {
    let sum = 0;
    for (let k = this.masterStart[dof]; k < this.masterStart[dof + 1]; k++)
      sum += this.weights[k] * u[this.masters[k]];
    return sum;
  }
}

/** Replaces every eliminated unknown in an expression, and drops the terms that cancel. */
function substitute(expression: Expression, solved: ReadonlyMap<number, Expression>): void {
  const { terms } = expression;
  let scale = 0;
  // A Map's iterator also visits the keys that are added on the way.
  for (const [dof, factor] of terms) {
    scale = Math.max(scale, Math.abs(factor));
    const known = solved.get(dof);
    if (!known) continue;
    terms.delete(dof);
    expression.constant += factor * known.constant;
    for (const [master, weight] of known.terms) terms.set(master, (terms.get(master) ?? 0) + factor * weight);
  }
  for (const [dof, factor] of terms) if (Math.abs(factor) <= NEGLIGIBLE * scale) terms.delete(dof);
}

function pivotOf(terms: ReadonlyMap<number, number>): [dof: number, factor: number] | undefined {
  const entries = [...terms].filter(([dof]) => dof >= 0);
  const largest = entries.reduce((most, [, factor]) => Math.max(most, Math.abs(factor)), 0);
  if (Math.abs(entries[0]?.[1]) >= PIVOT_THRESHOLD * largest) return entries[0];
  return entries.find(([, factor]) => Math.abs(factor) === largest);
}

/** Sparse Gaussian elimination, with the single-unknown equations first. */
function eliminate(space: Space, equations: readonly Equation[]): Map<number, Expression> {
  const solved = new Map<number, Expression>();
  const largestValue = equations.reduce((most, { value }) => Math.max(most, Math.abs(value)), 0);
  const isSingle = (equation: Equation): boolean => equation.dofs.length === 1;

  for (const { dofs, factors, value } of [
    ...equations.filter(isSingle),
    ...equations.filter((e) => !isSingle(e)),
  ]) {
    const row: Expression = { terms: new Map(), constant: -value };
    for (const [k, dof] of dofs.entries()) row.terms.set(dof, (row.terms.get(dof) ?? 0) + factors[k]);
    substitute(row, solved);
    const pivot = pivotOf(row.terms);
    if (!pivot) {
      if (Math.abs(row.constant) <= 1e-8 * largestValue) continue;
      throw new InputError(
        `Constraints contradict each other at ${describeDof(space, dofs[0])}: they differ by ${Number(Math.abs(row.constant).toPrecision(4))}. Leave that node out of one of them.`,
      );
    }
    const [dof, factor] = pivot;
    row.terms.delete(dof);
    for (const [master, weight] of row.terms) row.terms.set(master, -weight / factor);
    row.constant /= -factor;
    if (dofs.length === 1) row.terms.set(~dof, 1);
    solved.set(dof, row);
  }
  // Each expression refers only to unknowns that were eliminated after it.
  for (const expression of [...solved.values()].reverse()) substitute(expression, solved);
  return solved;
}
