import { split, taskCount } from "../block-matrix.ts";
import type { Workspace } from "../runtime/workspace.ts";

/** Arithmetic on vectors of one length in kernel memory, each known by its address. */
export class Vectors {
  readonly length: number;
  private readonly space: Workspace;
  private readonly parts: number;

  constructor(space: Workspace, length: number) {
    this.space = space;
    this.length = length;
    this.parts = space.reserve(8 * taskCount(2 * length));
  }

  create(): number {
    return this.space.allocate(8 * this.length);
  }

  /** Good until the next allocation. */
  view(x: number): Float64Array {
    return this.space.f64(x, this.length);
  }

  copy(from: number, to: number): void {
    this.view(to).set(this.view(from));
  }

  /** y ← αx + βy. */
  combine(alpha: number, x: number, beta: number, y: number): void {
    this.space.parallel("combineVectors", ...split(2 * this.length), this.length, alpha, x, beta, y);
  }

  dot(x: number, y: number): number {
    this.space.parallel("dotVectors", ...split(2 * this.length), this.length, x, y, this.parts);
    return this.space.f64(this.parts, taskCount(2 * this.length)).reduce((sum, part) => sum + part, 0);
  }
}
