import { type BlockMatrix, groupByKey, type Lists, multiply, productWork, split } from "../block-matrix.ts";
import type { Layers } from "../layers.ts";
import type { Workspace } from "../runtime/workspace.ts";
import { Vectors } from "./vectors.ts";

const MAX_SLABS = 128;
const POWER_STEPS = 5;

/**
 * Cuts the rows into slabs, each two or more layers thick. No two even slabs then share a neighbour,
 * nor do two odd ones, so each half can be swept at once.
 */
export function findSlabs({ layerOf, sizes }: Layers): Lists {
  const slabOfLayer = new Int32Array(sizes.length);
  let [slab, rows, thickness] = [0, 0, 0];
  for (let layer = 0; layer < sizes.length; layer++) {
    if (thickness >= 2 && rows >= layerOf.length / MAX_SLABS) [slab, rows, thickness] = [slab + 1, 0, 0];
    slabOfLayer[layer] = slab;
    rows += sizes[layer];
    thickness++;
  }
  return groupByKey(
    layerOf.map((layer) => slabOfLayer[layer]),
    slab + 1,
  );
}

/** Block Gauss–Seidel in an order that is the same on any number of threads. */
export class Smoother {
  /** The inverses of the diagonal blocks. */
  readonly inverses: number;
  private readonly space: Workspace;
  private readonly matrix: BlockMatrix;
  private readonly slabs: number;
  private readonly slabStart: number;
  private readonly order: number;

  constructor(space: Workspace, matrix: BlockMatrix, layers: Layers) {
    this.space = space;
    this.matrix = matrix;
    const { start, items } = findSlabs(layers);
    this.slabs = start.length - 1;
    this.slabStart = space.copy(start);
    this.order = space.copy(items);
    this.inverses = space.reserve(8 * matrix.size ** 2 * matrix.rows);
    space.parallel("invertDiagonal", ...split(100 * matrix.rows), matrix.address, this.inverses);
  }

  /** Improves x, keeping its residual up to date. */
  forwards(residual: number, x: number): void {
    this.sweep("sweepForwards", 0, residual, x);
    this.sweep("sweepForwards", 1, residual, x);
  }

  /** The adjoint of `forwards`, which makes the cycle symmetric. */
  backwards(rhs: number, x: number): void {
    this.sweep("sweepBackwards", 1, rhs, x);
    this.sweep("sweepBackwards", 0, rhs, x);
  }

  /** The largest eigenvalue of D⁻¹A, from below, by the power method on the coupled unknowns. */
  spectralRadius(coupled: Uint8Array): number {
    const { space, matrix } = this;
    const vectors = new Vectors(space, matrix.rows * matrix.size);
    const [x, product] = [vectors.create(), vectors.create()];
    const start = vectors.view(x);
    for (let i = 0; i < start.length; i++) {
      const active = (coupled[Math.floor(i / matrix.size)] >> (i % matrix.size)) & 1;
      start[i] = (active * Math.imul(Math.imul(i + 1, i + 7), 0x9e3779b1)) / 2 ** 31;
    }
    let radius = 1;
    for (let step = 1; step <= POWER_STEPS; step++) {
      multiply(space, matrix, x, product);
      const energy = vectors.dot(x, product);
      space.parallel(
        "divideByDiagonal",
        ...split(20 * matrix.rows),
        matrix.address,
        this.inverses,
        product,
        x,
      );
      if (energy > 0) radius = vectors.dot(x, product) / energy;
    }
    space.free(x, product);
    return radius;
  }

  private sweep(kernel: "sweepForwards" | "sweepBackwards", parity: number, b: number, x: number): void {
    const { matrix, slabStart, order, inverses } = this;
    const tasks = (this.slabs + 1 - parity) >> 1;
    this.space.parallel(
      kernel,
      tasks,
      productWork(matrix) / 2,
      parity,
      slabStart,
      order,
      matrix.address,
      inverses,
      b,
      x,
    );
  }
}
