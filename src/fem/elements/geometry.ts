import { cellLabel } from "../../mesh/mesh.ts";
import { InputError } from "../../support/errors.ts";
import { depthAt } from "../kinematics.ts";
import type { Space } from "../part.ts";
import type { Scheme } from "./scheme.ts";

/** One cell's shape at its integration points, in buffers that every cell of a type reuses. */
export class CellGeometry {
  readonly scheme: Scheme;
  readonly pointCount: number;
  /** The volume that each point stands for. */
  readonly volumes: Float64Array;
  /** ∂N/∂x, ∂N/∂y and ∂N/∂z: mode by mode, point by point. */
  readonly gradients: Float64Array;
  /** N/r, mode by mode, point by point. Zero unless axisymmetric. */
  readonly hoop: Float64Array;
  /** The scheme's pressure modes, made orthonormal over this cell. */
  readonly pressureBasis: Float64Array[];

  private readonly space: Space;
  private readonly thickness: number;
  private readonly corners: Float64Array;
  private readonly jacobian = new Float64Array(9);
  private readonly centreJacobian = new Float64Array(9);
  private readonly cofactors = new Float64Array(9);
  private readonly determinants: Float64Array;

  constructor(space: Space, scheme: Scheme, thickness: number) {
    this.space = space;
    this.scheme = scheme;
    this.thickness = thickness;
    this.pointCount = scheme.rule.points.length;
    this.volumes = new Float64Array(this.pointCount);
    this.determinants = new Float64Array(this.pointCount);
    this.hoop = new Float64Array(this.pointCount * scheme.modeCount);
    this.gradients = new Float64Array(3 * this.hoop.length);
    this.pressureBasis = scheme.pressureModes.map((mode) => mode.slice());
    this.corners = new Float64Array(3 * scheme.nodeCount);
  }

  /** Moves to the cell with these nodes. */
  update(cell: number, nodes: Int32Array): void {
    const { mesh, kinematics } = this.space;
    const { coordinates, dimension } = mesh;
    const { scheme, corners } = this;
    for (let a = 0; a < nodes.length; a++) {
      for (let k = 0; k < dimension; k++) corners[3 * a + k] = coordinates[nodes[a] * dimension + k];
    }
    if (scheme.incompatible) this.centreJacobian.fill(0);

    for (let q = 0; q < this.pointCount; q++) {
      this.mapPoint(q);
      const determinant = cofactorsOf(this.jacobian, this.cofactors);
      const radius = kinematics.axisymmetric ? this.coordinate(q, 0) : 1;
      if (!(determinant > 0 && radius > 0)) {
        const fault = determinant > 0 ? "lies at a negative radius (x < 0)" : "is inverted or flat";
        throw new InputError(`Cell ${cellLabel(mesh, cell)} ${fault}. Check its nodes and their order.`);
      }
      this.determinants[q] = determinant;
      this.volumes[q] = determinant * scheme.rule.weights[q] * depthAt(kinematics, this.thickness, radius);
      this.transformGradients(q, 0, scheme.modeCount);
      if (kinematics.axisymmetric) {
        for (let a = 0; a < scheme.modeCount; a++) {
          this.hoop[a * this.pointCount + q] = scheme.values[q * scheme.modeCount + a] / radius;
        }
      }
      if (scheme.incompatible)
        for (let k = 0; k < 9; k++) this.centreJacobian[k] += this.jacobian[k] / this.pointCount;
    }
    if (scheme.incompatible) this.correctBendingModes();
    if (this.pressureBasis.length > 0) this.orthonormalisePressure();
  }

  /** A coordinate of an integration point. */
  coordinate(q: number, axis: number): number {
    const { values, nodeCount, modeCount } = this.scheme;
    let sum = 0;
    for (let a = 0; a < nodeCount; a++) sum += values[q * modeCount + a] * this.corners[3 * a + axis];
    return sum;
  }

  /** J[i][k] = ∂xᵢ/∂ξₖ. A plane cell is given a unit third axis. */
  private mapPoint(q: number): void {
    const { gradients, nodeCount, modeCount } = this.scheme;
    const { corners, jacobian } = this;
    for (let i = 0; i < 3; i++) {
      let first = 0;
      let second = 0;
      let third = 0;
      for (let a = 0, at = 3 * q * modeCount; a < nodeCount; a++, at += 3) {
        const x = corners[3 * a + i];
        first += x * gradients[at];
        second += x * gradients[at + 1];
        third += x * gradients[at + 2];
      }
      jacobian[3 * i] = first;
      jacobian[3 * i + 1] = second;
      jacobian[3 * i + 2] = third;
    }
    if (this.space.mesh.dimension === 2) jacobian[8] = 1;
  }

  /** ∇N = cof(J) ∂N/∂ξ / det J, for modes `from` to `to`. */
  private transformGradients(q: number, from: number, to: number): void {
    const { cofactors: c, gradients, pointCount } = this;
    const natural = this.scheme.gradients;
    const scale = 1 / this.determinants[q];
    for (let a = from, at = 3 * (q * this.scheme.modeCount + from); a < to; a++, at += 3) {
      const x = natural[at] * scale;
      const y = natural[at + 1] * scale;
      const z = natural[at + 2] * scale;
      const out = 3 * (a * pointCount + q);
      gradients[out] = c[0] * x + c[1] * y + c[2] * z;
      gradients[out + 1] = c[3] * x + c[4] * y + c[5] * z;
      gradients[out + 2] = c[6] * x + c[7] * y + c[8] * z;
    }
  }

  /** Taylor's correction: mapped by the centre's Jacobian and with no mean strain, the modes pass the patch test. */
  private correctBendingModes(): void {
    const { nodeCount, modeCount } = this.scheme;
    const { gradients, volumes, pointCount } = this;
    cofactorsOf(this.centreJacobian, this.cofactors);
    for (let q = 0; q < pointCount; q++) this.transformGradients(q, nodeCount, modeCount);
    const volume = volumes.reduce((sum, part) => sum + part);
    for (let a = nodeCount; a < modeCount; a++) {
      for (let k = 0; k < 3; k++) {
        let mean = 0;
        for (let q = 0; q < pointCount; q++)
          mean += (gradients[3 * (a * pointCount + q) + k] * volumes[q]) / volume;
        for (let q = 0; q < pointCount; q++) gradients[3 * (a * pointCount + q) + k] -= mean;
      }
    }
  }

  /** Gram–Schmidt. */
  private orthonormalisePressure(): void {
    const { pressureBasis, pointCount } = this;
    for (let m = 0; m < pressureBasis.length; m++) {
      const mode = pressureBasis[m];
      mode.set(this.scheme.pressureModes[m]);
      for (let earlier = 0; earlier < m; earlier++) {
        const overlap = this.integrateProduct(mode, pressureBasis[earlier]);
        for (let q = 0; q < pointCount; q++) mode[q] -= overlap * pressureBasis[earlier][q];
      }
      const norm = Math.sqrt(this.integrateProduct(mode, mode));
      for (let q = 0; q < pointCount; q++) mode[q] /= norm;
    }
  }

  /** ∫ f g over the cell, from their values at the points. */
  integrateProduct(f: Float64Array, g: Float64Array): number {
    let sum = 0;
    for (let q = 0; q < this.pointCount; q++) sum += f[q] * g[q] * this.volumes[q];
    return sum;
  }
}

/** Writes the cofactors of a 3 × 3 matrix and returns its determinant. */
export function cofactorsOf(m: Float64Array, c: Float64Array): number {
  c[0] = m[4] * m[8] - m[5] * m[7];
  c[1] = m[5] * m[6] - m[3] * m[8];
  c[2] = m[3] * m[7] - m[4] * m[6];
  c[3] = m[2] * m[7] - m[1] * m[8];
  c[4] = m[0] * m[8] - m[2] * m[6];
  c[5] = m[1] * m[6] - m[0] * m[7];
  c[6] = m[1] * m[5] - m[2] * m[4];
  c[7] = m[2] * m[3] - m[0] * m[5];
  c[8] = m[0] * m[4] - m[1] * m[3];
  return m[0] * c[0] + m[1] * c[1] + m[2] * c[2];
}
