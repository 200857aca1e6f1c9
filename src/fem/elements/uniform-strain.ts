import { CELL_TYPES } from "../../mesh/cell-types.ts";
import type { Material, MaterialPoint } from "../materials/material.ts";
import type { Space } from "../part.ts";
import { CellGeometry } from "./geometry.ts";
import { type Scheme, schemeOf } from "./scheme.ts";

/** CalculiX's factor on the hourglass stiffness. */
const HOURGLASS_FACTOR = 0.0005;

/**
 * The one-point quadrilateral and hexahedron of Flanagan and Belytschko (1981). The strain is the
 * cell's mean, and each hourglass mode γ, which no linear field excites, has the small stiffness
 *
 *     k = 0.0005 E V Σ |∇N|²,    K = k γγᵀ along each axis,
 *
 * where E is Young's modulus or, if the material is not isotropic, C₁₁₁₁.
 */
export class UniformStrainGeometry extends CellGeometry {
  private readonly full: CellGeometry;
  private readonly mesh: Space["mesh"];
  /** ξη, and in 3D ηζ, ζξ and ξηζ, at the nodes. */
  private readonly patterns: readonly Float64Array[];
  private readonly modes: readonly Float64Array[];
  private readonly strain = new Float64Array(6);
  private readonly stress = new Float64Array(6);
  private readonly moduli = new Float64Array(36);

  constructor(space: Space, scheme: Scheme, thickness: number) {
    super(space, scheme, thickness);
    const { natural, dimension } = CELL_TYPES[scheme.type];
    const products =
      dimension === 2
        ? [[0, 1]]
        : [
            [0, 1],
            [1, 2],
            [2, 0],
            [0, 1, 2],
          ];
    this.mesh = space.mesh;
    this.full = new CellGeometry(
      space,
      schemeOf(scheme.type, "displacement", space.kinematics.axisymmetric),
      thickness,
    );
    this.patterns = products.map((axes) =>
      Float64Array.from(natural, (xi) => axes.reduce((h, axis) => h * xi[axis], 1)),
    );
    this.modes = this.patterns.map((pattern) => pattern.slice());
  }

  override update(cell: number, nodes: Int32Array): void {
    const { full, gradients, hoop } = this;
    full.update(cell, nodes);
    const volume = full.volumes.reduce((sum, part) => sum + part);
    this.volumes[0] = volume;
    gradients.fill(0);
    hoop.fill(0);
    for (let a = 0, i = 0; a < nodes.length; a++) {
      for (let q = 0; q < full.pointCount; q++, i++) {
        const share = full.volumes[q] / volume;
        for (let k = 0; k < 3; k++) gradients[3 * a + k] += share * full.gradients[3 * i + k];
        hoop[a] += share * full.hoop[i];
      }
    }
    this.findModes(nodes);
  }

  /** γ = h − (h·x) ∇N */
  private findModes(nodes: Int32Array): void {
    const { coordinates, dimension } = this.mesh;
    this.modes.forEach((mode, m) => {
      const pattern = this.patterns[m];
      mode.set(pattern);
      for (let k = 0; k < dimension; k++) {
        let moment = 0;
        for (let a = 0; a < nodes.length; a++) moment += pattern[a] * coordinates[nodes[a] * dimension + k];
        for (let a = 0; a < nodes.length; a++) mode[a] -= moment * this.gradients[3 * a + k];
      }
    });
  }

  private modulus(material: Material, point: MaterialPoint): number {
    const lame = material.lame?.(point.temperature);
    if (lame) return (lame.mu * (3 * lame.lambda + 2 * lame.mu)) / (lame.lambda + lame.mu);
    material.respond(this.strain, this.stress, this.moduli, point);
    return this.moduli[0];
  }

  /** Adds the hourglass force and, if given, its stiffness. Returns its energy. */
  resistHourglass(
    material: Material,
    point: MaterialPoint,
    unknowns: Float64Array,
    force: Float64Array,
    stiffness?: Float64Array,
  ): number {
    const size = force.length;
    const components = size / this.scheme.nodeCount;

    // A quadrilateral is as stiff as a layer of bricks, in which each of its nodes counts twice.
    const layers = this.mesh.dimension === 2 ? 2 : 1;
    const k =
      layers *
      HOURGLASS_FACTOR *
      this.modulus(material, point) *
      this.volumes[0] *
      this.gradients.reduce((sum, g) => sum + g * g, 0);
    let energy = 0;
    for (const mode of this.modes) {
      for (let c = 0; c < components; c++) {
        const amount = mode.reduce((sum, gamma, a) => sum + gamma * unknowns[a * components + c], 0);
        energy += (k * amount * amount) / 2;
        for (let a = 0; a < mode.length; a++) {
          const row = a * components + c;
          force[row] += k * amount * mode[a];
          for (let b = 0; stiffness && b < mode.length; b++)
            stiffness[row * size + b * components + c] += k * mode[a] * mode[b];
        }
      }
    }
    return energy;
  }
}
