import type { Material } from "../materials/material.ts";
import { VOIGT } from "../materials/material.ts";
import type { Space } from "../part.ts";
import type { PointConditions } from "./conditions.ts";
import { type CellGeometry, cofactorsOf } from "./geometry.ts";

const IDENTITY = [1, 0, 0, 0, 1, 0, 0, 0, 1];
const PLANE_STRESS_ITERATIONS = 20;

/**
 * Strain and stress at a solid cell's integration points. A mixed cell has the energy
 *
 *     W(E) − ½ λ̄ θ² + ½ λ̄ (Πθ)²,    θ = tr E,
 *
 * where Π projects on the cell's pressure modes: the large modulus λ̄ resists only the changes of
 * volume that the pressure can see.
 */
export class SolidPoints {
  /** The deformation gradient F at each point; the identity at small displacement. */
  readonly deformation: Float64Array[];
  /** The stress S at each point, after `respond`. */
  readonly stress: Float64Array[];
  /** ∂S/∂E at the point last given to `respond`, less the projected term. */
  readonly tangent = new Float64Array(36);
  /** λ̄ */
  projectedLambda = 0;

  private readonly space: Space;
  private readonly geometry: CellGeometry;
  private readonly conditions: PointConditions;
  private readonly material: Material;
  private readonly mechanicalStrain: Float64Array[];
  private readonly dilatation: Float64Array;
  private readonly projected: Float64Array;
  private readonly H = new Float64Array(9);

  constructor(space: Space, geometry: CellGeometry, conditions: PointConditions, material: Material) {
    this.space = space;
    this.geometry = geometry;
    this.conditions = conditions;
    this.material = material;
    this.deformation = conditions.points.map(() => Float64Array.from(IDENTITY));
    this.stress = conditions.points.map(() => new Float64Array(6));
    this.mechanicalStrain = conditions.points.map(() => new Float64Array(6));
    this.dilatation = new Float64Array(geometry.pointCount);
    this.projected = new Float64Array(geometry.pointCount);
  }

  /** Takes the strains from the cell's unknowns. */
  deform(unknowns: Float64Array): void {
    const { geometry, dilatation, projected } = this;
    for (let q = 0; q < geometry.pointCount; q++) {
      this.displacementGradient(unknowns, q);
      const strain = this.strainAt(q);
      dilatation[q] = strain[0] + strain[1] + strain[2];
      projected[q] = 0;
    }
    for (const mode of geometry.pressureBasis) {
      const amount = geometry.integrateProduct(mode, dilatation);
      for (let q = 0; q < geometry.pointCount; q++) projected[q] += amount * mode[q];
    }
  }

  private displacementGradient(unknowns: Float64Array, q: number): void {
    const { H } = this;
    const { gradients, hoop, pointCount, scheme } = this.geometry;
    const { directions } = this.space.kinematics;
    let hoopStrain = 0;
    H[8] = 0;
    for (let c = 0; c < directions.length; c++) {
      // biome-ignore format: a vector
      let x = 0, y = 0, z = 0;
      for (let a = 0, i = q; a < scheme.modeCount; a++, i += pointCount) {
        const u = unknowns[a * directions.length + c];
        x += u * gradients[3 * i];
        y += u * gradients[3 * i + 1];
        z += u * gradients[3 * i + 2];
        if (c === 0) hoopStrain += u * hoop[i];
      }
      H[3 * directions[c]] = x;
      H[3 * directions[c] + 1] = y;
      H[3 * directions[c] + 2] = z;
    }
    H[8] += hoopStrain;
  }

  /** E = ½ (H + Hᵀ + HᵀH), less the free strain. The last term counts only at large displacement. */
  private strainAt(q: number): Float64Array {
    const { H } = this;
    const large = this.space.largeDisplacement;
    const strain = this.mechanicalStrain[q];
    for (let k = 0; k < 6; k++) {
      const i = VOIGT[k][0];
      const j = VOIGT[k][1];
      let twice = H[3 * i + j] + H[3 * j + i];
      if (large) twice += H[i] * H[j] + H[3 + i] * H[3 + j] + H[6 + i] * H[6 + j];
      strain[k] = (k < 3 ? twice / 2 : twice) - this.conditions.freeStrain[6 * q + k];
    }
    if (large) for (let k = 0; k < 9; k++) this.deformation[q][k] = IDENTITY[k] + H[k];
    return strain;
  }

  /** Finds the stress and the tangent at point q, and returns the energy per volume. */
  respond(q: number): number {
    const { tangent, projectedLambda } = this;
    const stress = this.stress[q];
    const energy = this.material.respond(
      this.mechanicalStrain[q],
      stress,
      tangent,
      this.conditions.points[q],
    );
    if (this.space.kinematics.freeThickness) return this.releaseThickness(q);
    if (projectedLambda === 0) return energy;

    const [pointwise, projected] = [this.dilatation[q], this.projected[q]];
    for (let i = 0; i < 3; i++) {
      stress[i] += projectedLambda * (projected - pointwise);
      for (let j = 0; j < 3; j++) tangent[6 * i + j] -= projectedLambda;
    }
    return energy + (projectedLambda * (projected * projected - pointwise * pointwise)) / 2;
  }

  /** Plane stress: finds the εzz at which σzz = 0, and condenses it out of the tangent. */
  private releaseThickness(q: number): number {
    const { tangent, material } = this;
    const strain = this.mechanicalStrain[q];
    const stress = this.stress[q];
    let energy = Number.NaN;
    for (let iteration = 0; iteration < PLANE_STRESS_ITERATIONS; iteration++) {
      strain[2] -= stress[2] / tangent[14];
      const found = material.respond(strain, stress, tangent, this.conditions.points[q]);
      if (material.linear || Math.abs(stress[2]) <= 1e-12 * tangent[14] * Math.hypot(...strain)) {
        energy = found;
        break;
      }
    }
    // A point that did not settle spoils the residual, so that Newton cuts its step back.
    if (Number.isNaN(energy)) stress.fill(Number.NaN);
    stress[2] = 0;
    for (let i = 0; i < 6; i++) {
      const factor = tangent[6 * i + 2] / tangent[14];
      if (i !== 2 && factor !== 0) for (let j = 0; j < 6; j++) tangent[6 * i + j] -= factor * tangent[12 + j];
    }
    for (let j = 0; j < 6; j++) tangent[12 + j] = 0;
    return energy;
  }

  /** Adds ∫ F S ∇N of point q to the cell's force. */
  addForce(q: number, force: Float64Array): void {
    const { gradients, hoop, pointCount, scheme, volumes } = this.geometry;
    const { directions } = this.space.kinematics;
    const F = this.deformation[q];
    const S = this.stress[q];
    for (let c = 0; c < directions.length; c++) {
      const row = 3 * directions[c];
      const x = volumes[q] * (F[row] * S[0] + F[row + 1] * S[3] + F[row + 2] * S[4]);
      const y = volumes[q] * (F[row] * S[3] + F[row + 1] * S[1] + F[row + 2] * S[5]);
      const z = volumes[q] * (F[row] * S[4] + F[row + 1] * S[5] + F[row + 2] * S[2]);
      const around = c === 0 ? volumes[q] * F[8] * S[2] : 0;
      for (let a = 0, i = q; a < scheme.modeCount; a++, i += pointCount) {
        force[a * directions.length + c] +=
          x * gradients[3 * i] + y * gradients[3 * i + 1] + z * gradients[3 * i + 2] + around * hoop[i];
      }
    }
  }

  /** Writes every point's total strain and its Cauchy stress, σ = F S Fᵀ / det F. */
  report(strain: Float64Array, stress: Float64Array): void {
    for (let q = 0; q < this.geometry.pointCount; q++) {
      for (let k = 0; k < 6; k++) {
        strain[6 * q + k] = this.mechanicalStrain[q][k] + this.conditions.freeStrain[6 * q + k];
        stress[6 * q + k] = this.stress[q][k];
      }
      if (this.space.largeDisplacement) stress.set(this.cauchyStress(q, strain[6 * q + 2]), 6 * q);
    }
  }

  private cauchyStress(q: number, thicknessStrain: number): number[] {
    const F = this.deformation[q].slice();
    if (this.space.kinematics.freeThickness) F[8] = Math.sqrt(1 + 2 * thicknessStrain);
    const volumeRatio = cofactorsOf(F, new Float64Array(9));
    return VOIGT.map(([i, j]) => {
      const term = ([m, n]: readonly number[]): number =>
        F[3 * i + m] * F[3 * j + n] + (m === n ? 0 : F[3 * i + n] * F[3 * j + m]);
      return VOIGT.reduce((sum, pair, l) => sum + term(pair) * this.stress[q][l], 0) / volumeRatio;
    });
  }
}
