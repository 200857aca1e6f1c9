import { cellLabel } from "../../mesh/mesh.ts";
import { InputError } from "../../support/errors.ts";
import { VOIGT } from "../materials/material.ts";
import type { CellState, Space, State } from "../part.ts";
import type { BarSection } from "../section.ts";
import { PointConditions } from "./conditions.ts";
import type { Element } from "./element.ts";
import { extrapolationOf, type Scheme } from "./scheme.ts";

/** What a slack bar keeps of its stiffness in the tangent alone, so that its nodes stay solvable. */
const SLACK_TANGENT = 1e-8;

/**
 * A bar with the force N = N₀ + EA (ε − ε_free) along its unit tangent t. At large displacement
 * ε = l/L − 1 and t turns with the bar, which gives the tangent EA/L t⊗t + N/l (I − t⊗t).
 */
export class BarElement implements Element {
  readonly unknowns: Float64Array;
  readonly force: Float64Array;
  readonly tangent: Float64Array;

  private readonly space: Space;
  private readonly scheme: Scheme;
  private readonly section: BarSection;
  private readonly conditions: PointConditions;
  private readonly state: CellState & { energy: number };
  private readonly direction = new Float64Array(3);
  private readonly stretching = new Float64Array(3);

  constructor(space: Space, scheme: Scheme, section: BarSection) {
    const size = scheme.nodeCount * space.components;
    const values = 6 * scheme.rule.points.length;
    this.space = space;
    this.scheme = scheme;
    this.section = section;
    this.conditions = new PointConditions(space, scheme, section);
    this.unknowns = new Float64Array(size);
    this.force = new Float64Array(size);
    this.tangent = new Float64Array(size * size);
    this.state = {
      stress: new Float64Array(values),
      strain: new Float64Array(values),
      energy: 0,
      extrapolation: extrapolationOf(scheme),
    };
  }

  evaluate(cell: number, nodes: Int32Array, { loading }: State): void {
    const { material, area, pretension, tensionOnly } = this.section;
    this.conditions.update(cell, nodes, loading);
    this.force.fill(0);
    this.tangent.fill(0);
    this.state.energy = 0;
    this.scheme.rule.weights.forEach((weight, q) => {
      const { length, strain } = this.stretch(cell, nodes, q);
      const rigidity = 2 * (material.lame?.(this.conditions.points[q].temperature).mu ?? 0) * area;
      const elastic = pretension + rigidity * (strain - this.conditions.freeStrain[6 * q]);
      const slack = tensionOnly && elastic < 0;
      const tension = slack ? 0 : elastic;
      const across = this.space.largeDisplacement ? tension / (1 + strain) + SLACK_TANGENT * rigidity : 0;
      this.addPoint(
        q,
        tension * weight,
        ((slack ? SLACK_TANGENT : 1) * rigidity * weight) / length,
        (across * weight) / length,
      );
      this.state.energy += (weight * length * tension * tension) / (2 * rigidity);
      VOIGT.forEach(([i, j], k) => {
        const dyad = this.direction[i] * this.direction[j];
        this.state.stress[6 * q + k] = (dyad * tension) / area;
        this.state.strain[6 * q + k] = dyad * strain * (i === j ? 1 : 2);
      });
    });
  }

  inspect(): CellState {
    return this.state;
  }

  /** Sets `direction`, and gives dL/dξ and the strain at point q. */
  private stretch(cell: number, nodes: Int32Array, q: number): { length: number; strain: number } {
    const { mesh, largeDisplacement } = this.space;
    const { direction, stretching } = this;
    direction.fill(0);
    stretching.fill(0);
    for (let a = 0; a < nodes.length; a++) {
      const slope = this.scheme.gradients[3 * (q * nodes.length + a)];
      for (let k = 0; k < mesh.dimension; k++) {
        direction[k] += slope * mesh.coordinates[nodes[a] * mesh.dimension + k];
        stretching[k] += slope * this.unknowns[a * mesh.dimension + k];
      }
    }
    const length = Math.hypot(direction[0], direction[1], direction[2]);
    if (!(length > 0)) throw new InputError(`Cell ${cellLabel(mesh, cell)} is a bar of no length.`);

    // ε = (l² − L²) / (L (l + L)), in a form that loses no digits when the strain is small.
    let squares = 0;
    for (let k = 0; k < 3; k++) {
      squares += stretching[k] * (2 * direction[k] + (largeDisplacement ? stretching[k] : 0));
      if (largeDisplacement) direction[k] += stretching[k];
    }
    const current = Math.hypot(direction[0], direction[1], direction[2]);
    for (let k = 0; k < 3; k++) direction[k] /= current;
    return { length, strain: squares / (length * (length + current)) };
  }

  private addPoint(q: number, tension: number, along: number, across: number): void {
    const { components } = this.space;
    const { force, tangent, direction } = this;
    const slope = (dof: number): number =>
      this.scheme.gradients[3 * (q * this.scheme.nodeCount + Math.floor(dof / components))];
    for (let i = 0; i < force.length; i++) {
      force[i] += slope(i) * tension * direction[i % components];
      for (let j = 0; j < force.length; j++) {
        const dyad = direction[i % components] * direction[j % components];
        const identity = i % components === j % components ? 1 : 0;
        tangent[i * force.length + j] += slope(i) * slope(j) * (along * dyad + across * (identity - dyad));
      }
    }
  }
}
