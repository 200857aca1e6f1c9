import { finite } from "../../support/checks.ts";
import type { Loading } from "../loads/loading.ts";
import type { Material } from "../materials/material.ts";
import type { Space } from "../part.ts";
import type { SolidSection } from "../section.ts";
import { valueAt } from "../selection.ts";
import { cornerValues, extrapolationOf, type Scheme } from "./scheme.ts";

/** For each integration point, the weights of the nodal temperatures. */
function temperatureWeightsOf(scheme: Scheme, from: SolidSection["temperatureFrom"]): Float64Array[] {
  const { type, rule, values, modeCount, nodeCount } = scheme;
  const nodal = rule.points.map((_, q) => values.slice(q * modeCount, q * modeCount + nodeCount));
  if (from === "nodes") return nodal;
  const corners = cornerValues(type, rule.points);
  if (from === "centre") return corners.map((weights) => weights.fill(1 / weights.length));
  const toNodes = extrapolationOf(scheme);
  const atCorner = (corner: number, a: number): number =>
    nodal.reduce((sum, N, q) => sum + toNodes[corner * nodal.length + q] * N[a], 0);
  return corners.map((M, q) =>
    nodal[q].map((_, a) => M.reduce((sum, weight, corner) => sum + weight * atCorner(corner, a), 0)),
  );
}

/** What the loads impose at a cell's integration points: temperature, and thermal and initial strain. */
export class PointConditions {
  readonly points: { position: number[]; temperature: number }[];
  /** The strain that causes no stress, six components a point. */
  readonly freeStrain: Float64Array;
  /** Some of `freeStrain` may be other than zero. */
  strained = false;

  private readonly space: Space;
  private readonly scheme: Scheme;
  private readonly material: Material;
  private readonly temperatureWeights: Float64Array[];

  constructor(space: Space, scheme: Scheme, { material, temperatureFrom = "nodes" }: SolidSection) {
    const { rule } = scheme;
    this.space = space;
    this.scheme = scheme;
    this.material = material;
    this.points = rule.points.map(() => ({
      position: Array.from({ length: space.mesh.dimension }, () => 0),
      temperature: 0,
    }));
    this.freeStrain = new Float64Array(6 * rule.points.length);
    this.temperatureWeights = temperatureWeightsOf(scheme, temperatureFrom);
  }

  update(cell: number, nodes: Int32Array, loading: Loading): void {
    if (this.strained) this.freeStrain.fill(0);
    this.strained = false;
    const { heating, strains, bodyForces } = loading;
    const thermal = heating !== undefined || this.space.initialTemperature !== undefined;
    if (this.material.uniformlyIsotropic && !thermal && strains.length + bodyForces.length === 0) return;

    this.locatePoints(nodes);
    if (thermal) this.heat(nodes, heating);
    for (const { covers, value, factor } of strains) {
      if (!covers[cell]) continue;
      for (const [q, { position }] of this.points.entries())
        this.addStrain(q, factor, valueAt(value, position));
    }
  }

  private locatePoints(nodes: Int32Array): void {
    const { coordinates, dimension } = this.space.mesh;
    const { values, modeCount } = this.scheme;
    for (let q = 0; q < this.points.length; q++) {
      for (let axis = 0; axis < dimension; axis++) {
        let sum = 0;
        for (let a = 0; a < nodes.length; a++)
          sum += values[q * modeCount + a] * coordinates[nodes[a] * dimension + axis];
        this.points[q].position[axis] = sum;
      }
    }
  }

  /** The thermal strain counts from the initial temperature. */
  private heat(nodes: Int32Array, heating: Float64Array | undefined): void {
    const { material } = this;
    for (const [q, point] of this.points.entries()) {
      const interpolate = (field: Float64Array | undefined): number =>
        field ? this.temperatureWeights[q].reduce((sum, weight, a) => sum + weight * field[nodes[a]], 0) : 0;
      const rise = interpolate(heating);
      point.temperature = interpolate(this.space.initialTemperature);
      if (rise !== 0 && material.thermalStrain) this.addStrain(q, -1, material.thermalStrain(point));
      point.temperature += rise;
      if (rise !== 0 && material.thermalStrain) this.addStrain(q, 1, material.thermalStrain(point));
    }
  }

  private addStrain(q: number, factor: number, strain: readonly number[]): void {
    this.strained = true;
    for (let i = 0; i < 6; i++)
      this.freeStrain[6 * q + i] += factor * finite("An initial strain", strain[i] ?? 0);
  }
}
