/** An increment is cut no finer than this share of the size that was asked for. */
const FINEST = 1 / 1024;
/** After an increment of no more iterations than this, the next is twice as large. */
const EASY = 12;

/** Chooses the increments of a step, so that they land on each of its `count` equal marks. */
export class Increments {
  /** The share of the step that has converged. */
  reached = 0;

  private readonly count: number;
  private readonly largest: number;
  private size: number;
  private mark = 1;
  private justCut = false;

  constructor(count: number, largest: number) {
    this.count = count;
    this.largest = Math.min(1 / count, largest);
    this.size = this.largest;
  }

  /** The share of the step to try next. What is left before a mark is divided evenly. */
  get next(): number {
    const goal = this.mark / this.count;
    const pieces = Math.ceil((goal - this.reached) / this.size - 1e-9);
    return pieces <= 1 ? goal : this.reached + (goal - this.reached) / pieces;
  }

  /** Accepts `next`, and says whether it is a mark. */
  accept(iterations: number): boolean {
    this.reached = this.next;
    if (iterations <= EASY && !this.justCut) this.size = Math.min(2 * this.size, this.largest);
    this.justCut = false;
    if (this.reached < this.mark / this.count) return false;
    this.mark++;
    return true;
  }

  /** Makes `next` nearer, and says whether that was still possible. */
  cut(): boolean {
    this.size = (this.next - this.reached) / 4;
    this.justCut = true;
    return this.size >= FINEST * this.largest * (1 - 1e-9);
  }
}
