import type { Workspace } from "../runtime/workspace.ts";
import {
  type BlockMatrix,
  groupByKey,
  type Lists,
  multiply,
  patternOf,
  productWork,
  split,
} from "./block-matrix.ts";
import { Vectors } from "./vectors.ts";

const MAX_SLABS = 128;
const POWER_STEPS = 8;

/**
 * Cuts the rows into slabs, each two or more layers of a breadth-first search thick. No two even slabs
 * then share a neighbour, nor do two odd ones, so each half can be swept at once.
 */
export function findSlabs({ start, items }: Lists): Lists {
  const rows = start.length - 1;
  const slabOf = new Int32Array(rows).fill(-1);
  const queue = new Int32Array(rows);
  let [head, tail, seed, slab, slabBegin, layers] = [0, 0, 0, 0, 0, 0];
  while (head < rows) {
    if (head === tail) {
      while (slabOf[seed] >= 0) seed++;
      slabOf[seed] = slab;
      queue[tail++] = seed;
    }
    if (++layers >= 2 && tail - slabBegin >= rows / MAX_SLABS)
      [slab, slabBegin, layers] = [slab + 1, tail, 0];
    for (const layerEnd = tail; head < layerEnd; head++) {
      for (let k = start[queue[head]], end = start[queue[head] + 1]; k < end; k++) {
        if (slabOf[items[k]] >= 0) continue;
        slabOf[items[k]] = slab;
        queue[tail++] = items[k];
      }
    }
  }
  return groupByKey(slabOf, slab + 1);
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

  constructor(space: Workspace, matrix: BlockMatrix) {
    this.space = space;
    this.matrix = matrix;
    const { start, items } = findSlabs(patternOf(space, matrix));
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

  /** The largest eigenvalue of D⁻¹A, from below, by the power method. */
  spectralRadius(): number {
    const { space, matrix } = this;
    const vectors = new Vectors(space, matrix.rows * matrix.size);
    const [x, product] = [vectors.create(), vectors.create()];
    const start = vectors.view(x);
    for (let i = 0; i < start.length; i++)
      start[i] = Math.imul(Math.imul(i + 1, i + 7), 0x9e3779b1) / 2 ** 31;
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
