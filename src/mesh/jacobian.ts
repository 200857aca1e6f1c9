import { CELL_TYPES, type CellType } from "./cell-types.ts";
import { interpolationOf } from "./interpolation.ts";
import { blockSize, type CellBlock, type Mesh } from "./mesh.ts";
import { quadratureRule } from "./quadrature.ts";

/** Shape-function gradients at each point of a rule, padded to three natural axes. */
function tabulate(type: CellType, points: readonly (readonly number[])[]): Float64Array {
  const { dimension, nodeCount } = CELL_TYPES[type];
  const values = new Float64Array(nodeCount);
  const gradients = new Float64Array(nodeCount * dimension);
  const table = new Float64Array(points.length * nodeCount * 3);
  points.forEach((point, q) => {
    interpolationOf(type)(point, values, gradients);
    for (let a = 0; a < nodeCount; a++) {
      table.set(gradients.subarray(a * dimension, (a + 1) * dimension), (q * nodeCount + a) * 3);
    }
  });
  return table;
}

/**
 * The Jacobian determinant of a block's cells at the points of a quadrature rule. It is signed
 * where a cell fills its space, and a plain length or area ratio otherwise (a bar).
 */
export class JacobianSampler {
  readonly cellCount: number;
  /** After `sample`: the least determinant, and the longest distance along an axis from the first node. */
  least = 0;
  extent = 0;
  private readonly table: Float64Array;
  private readonly weights: Float64Array;
  private readonly local: Float64Array;
  private readonly size: number;
  private readonly cellDimension: number;
  private readonly mesh: Mesh;
  private readonly nodes: Int32Array;

  constructor(mesh: Mesh, block: CellBlock, degree: number) {
    const { shape, nodeCount, dimension } = CELL_TYPES[block.type];
    const { points, weights } = quadratureRule(shape, degree);
    this.mesh = mesh;
    this.nodes = block.nodes;
    this.cellCount = blockSize(block);
    this.table = tabulate(block.type, points);
    this.weights = Float64Array.from(weights);
    this.local = new Float64Array(3 * nodeCount);
    this.size = nodeCount;
    this.cellDimension = dimension;
  }

  /** The signed length, area or volume of the block's cell `index`. */
  sample(index: number): number {
    this.gather(index);
    let total = 0;
    let least = Infinity;
    for (let q = 0; q < this.weights.length; q++) {
      const determinant = this.determinant(q);
      total += this.weights[q] * determinant;
      if (determinant < least) least = determinant;
    }
    this.least = least;
    return total;
  }

  /** Coordinates relative to the first node, so that a mesh far from the origin loses no digits. */
  private gather(index: number): void {
    const { nodes, size, local } = this;
    const { coordinates, dimension } = this.mesh;
    const first = nodes[index * size] * dimension;
    let extent = 0;
    for (let a = 1; a < size; a++) {
      const at = nodes[index * size + a] * dimension;
      for (let axis = 0; axis < dimension; axis++) {
        const offset = coordinates[at + axis] - coordinates[first + axis];
        local[3 * a + axis] = offset;
        if (Math.abs(offset) > extent) extent = Math.abs(offset);
      }
    }
    this.extent = extent;
  }

  /** With u, v, w = ∂x/∂ξ, ∂x/∂η, ∂x/∂ζ: |u|, (u × v)·z, |u × v| or (u × v)·w. */
  private determinant(q: number): number {
    const { table, local, size } = this;
    let ux = 0;
    let uy = 0;
    let uz = 0;
    let vx = 0;
    let vy = 0;
    let vz = 0;
    let wx = 0;
    let wy = 0;
    let wz = 0;
    for (let a = 3, at = 3 * q * size + 3; a < 3 * size; a += 3, at += 3) {
      const x = local[a];
      const y = local[a + 1];
      const z = local[a + 2];
      ux += x * table[at];
      uy += y * table[at];
      uz += z * table[at];
      vx += x * table[at + 1];
      vy += y * table[at + 1];
      vz += z * table[at + 1];
      wx += x * table[at + 2];
      wy += y * table[at + 2];
      wz += z * table[at + 2];
    }
    if (this.cellDimension === 1) return Math.hypot(ux, uy, uz);
    const nx = uy * vz - uz * vy;
    const ny = uz * vx - ux * vz;
    const nz = ux * vy - uy * vx;
    if (this.cellDimension === 3) return nx * wx + ny * wy + nz * wz;
    return this.mesh.dimension === 2 ? nz : Math.hypot(nx, ny, nz);
  }
}
