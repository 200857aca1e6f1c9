import { largest } from "../../support/arrays.ts";
import type { Loading } from "../loads/loading.ts";
import type { Material } from "../materials/material.ts";
import type { CellState, Space, State } from "../part.ts";
import type { SolidSection } from "../section.ts";
import { valueAt } from "../selection.ts";
import { Condensation } from "./condensation.ts";
import { PointConditions } from "./conditions.ts";
import type { Element } from "./element.ts";
import { CellGeometry } from "./geometry.ts";
import { extrapolationOf, type Scheme } from "./scheme.ts";
import { SolidPoints } from "./solid-points.ts";
import {
  addGeometricStiffness,
  addMaterialStiffness,
  addPressureStiffness,
  setIsotropicStiffness,
  strainOperator,
  symmetrise,
} from "./stiffness.ts";
import { UniformStrainGeometry } from "./uniform-strain.ts";

const INTERNAL_ITERATIONS = 25;

/** A total-Lagrangian solid cell of any type, kinematics and formulation. */
export class SolidElement implements Element {
  /** Nodal unknowns, then internal ones. */
  readonly unknowns: Float64Array;
  readonly force: Float64Array;
  readonly tangent: Float64Array;

  private readonly space: Space;
  private readonly material: Material;
  private readonly geometry: CellGeometry;
  private readonly conditions: PointConditions;
  private readonly points: SolidPoints;
  private readonly condensation: Condensation | undefined;
  private readonly stiffness: Float64Array;
  private readonly B: Float64Array;
  private readonly scratch: Float64Array;
  private readonly internalLoad: Float64Array;
  private readonly linear: boolean;
  private readonly isotropicShortcut: boolean;
  private energy = 0;
  private reported: Omit<CellState, "energy"> | undefined;

  constructor(space: Space, scheme: Scheme, section: SolidSection, thickness: number) {
    const size = scheme.modeCount * space.components;
    const kept = scheme.nodeCount * space.components;
    this.space = space;
    this.material = section.material;
    this.geometry = new (scheme.uniformStrain ? UniformStrainGeometry : CellGeometry)(
      space,
      scheme,
      thickness,
    );
    this.conditions = new PointConditions(space, scheme, section);
    this.points = new SolidPoints(space, this.geometry, this.conditions, this.material);
    this.condensation = size > kept ? new Condensation(kept, size) : undefined;
    this.unknowns = new Float64Array(size);
    this.force = new Float64Array(size);
    this.scratch = new Float64Array(size);
    this.internalLoad = new Float64Array(size);
    this.B = new Float64Array(6 * size);
    this.stiffness = new Float64Array(size * size);
    this.tangent = this.condensation?.stiffness ?? this.stiffness;
    this.linear = this.material.linear && !space.largeDisplacement;
    this.isotropicShortcut =
      this.linear && this.material.uniformlyIsotropic === true && !space.kinematics.axisymmetric;
  }

  evaluate(cell: number, nodes: Int32Array, { loading }: State, wantsTangent: boolean): void {
    this.geometry.update(cell, nodes);
    this.conditions.update(cell, nodes, loading);
    this.points.projectedLambda = this.projectedLambda();
    if (!this.condensation) {
      this.integrate(wantsTangent, wantsTangent);
      return;
    }
    this.loadInternalModes(cell, loading);
    this.balanceInternalModes(this.condensation, wantsTangent);
    if (wantsTangent) this.condensation.condense(this.stiffness);
  }

  inspect(): CellState {
    const size = 6 * this.geometry.pointCount;
    const modes = this.geometry.scheme.pressureModes.length;
    this.reported ??= {
      stress: new Float64Array(size),
      strain: new Float64Array(size),
      extrapolation: extrapolationOf(this.geometry.scheme),
      meanPressureOnly: modes > 0 && modes <= this.space.mesh.dimension,
    };
    const { stress, strain, extrapolation, meanPressureOnly } = this.reported;
    this.points.report(strain, stress);
    return { stress, strain, extrapolation, meanPressureOnly, energy: this.energy };
  }

  private projectedLambda(): number {
    const { pressureModes, retainedLambda } = this.geometry.scheme;
    if (pressureModes.length === 0 || !this.material.lame) return 0;
    const { points } = this.conditions;
    const { lambda, mu } = this.material.lame(
      points.reduce((sum, point) => sum + point.temperature, 0) / points.length,
    );
    return Math.max(0, lambda - retainedLambda * mu);
  }

  /** A bubble that went without its share of a body force would give the pressure a false slope. */
  private loadInternalModes(cell: number, { bodyForces }: Loading): void {
    const { values, nodeCount, modeCount } = this.geometry.scheme;
    const { components } = this.space;
    this.internalLoad.fill(0);
    for (const { covers, value, factor, perMass } of bodyForces) {
      if (!covers[cell]) continue;
      const scale = factor * (perMass ? (this.material.density ?? 0) : 1);
      for (const [q, { position }] of this.conditions.points.entries()) {
        const load = valueAt(value, position);
        for (let dof = nodeCount * components; dof < modeCount * components; dof++) {
          const share = values[q * modeCount + Math.floor(dof / components)] * this.geometry.volumes[q];
          this.internalLoad[dof] += scale * share * load[dof % components];
        }
      }
    }
  }

  /** Newton's method on the internal unknowns alone, so that they need no memory between calls. */
  private balanceInternalModes(condensation: Condensation, wantsTangent: boolean): void {
    const { unknowns, geometry } = this;
    unknowns.fill(0, geometry.scheme.nodeCount * this.space.components);
    for (let iteration = 0; iteration < INTERNAL_ITERATIONS; iteration++) {
      this.integrate(true, wantsTangent);
      condensation.factorize(this.stiffness);
      const change = condensation.relax(this.force, unknowns);
      if (change === 0) return;
      if (this.linear || change <= 1e-8 * largest(unknowns)) {
        this.integrate(false, false);
        return;
      }
    }
    this.force.fill(Number.NaN);
  }

  /** `forceOnly` says that nobody will ask for stresses, which a cell at rest can then skip. */
  private integrate(wantsTangent: boolean, forceOnly: boolean): void {
    const { geometry, points, stiffness, force, internalLoad, unknowns } = this;
    const pointwiseTangent = wantsTangent && !this.isotropicShortcut;
    let atRest = forceOnly && this.isotropicShortcut && !this.conditions.strained;
    for (let dof = 0; dof < force.length; dof++) {
      force[dof] = -internalLoad[dof];
      if (unknowns[dof] !== 0) atRest = false;
    }
    if (pointwiseTangent) stiffness.fill(0);

    this.energy = 0;
    if (!atRest) points.deform(unknowns);
    for (let q = 0; !atRest && q < geometry.pointCount; q++) {
      this.energy += points.respond(q) * geometry.volumes[q];
      points.addForce(q, force);
      if (pointwiseTangent) this.addPointTangent(q);
    }
    if (wantsTangent) this.completeTangent();
    if (geometry instanceof UniformStrainGeometry) {
      const [centre] = this.conditions.points;
      this.energy += geometry.resistHourglass(
        this.material,
        centre,
        unknowns,
        force,
        wantsTangent ? stiffness : undefined,
      );
    }
  }

  private addPointTangent(q: number): void {
    const { geometry, points, stiffness, space, B } = this;
    strainOperator(B, geometry, space.kinematics.directions, q, points.deformation[q]);
    addMaterialStiffness(stiffness, this.force.length, B, points.tangent, geometry.volumes[q]);
    if (space.largeDisplacement)
      addGeometricStiffness(stiffness, geometry, space.components, q, points.stress[q]);
  }

  private completeTangent(): void {
    const { geometry, points, stiffness, material } = this;
    const { directions, freeThickness } = this.space.kinematics;
    if (this.isotropicShortcut && material.lame) {
      const { lambda, mu } = material.lame(0);
      const pointwise = freeThickness
        ? (2 * lambda * mu) / (lambda + 2 * mu)
        : lambda - points.projectedLambda;
      setIsotropicStiffness(stiffness, geometry, directions, pointwise, mu);
    }
    for (const mode of geometry.pressureBasis) {
      addPressureStiffness(
        stiffness,
        this.scratch,
        geometry,
        directions,
        mode,
        points.deformation,
        points.projectedLambda,
      );
    }
    symmetrise(stiffness, this.force.length);
  }
}
