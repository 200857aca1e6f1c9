import type { Point } from "./mesh.ts";

const LEAF_SIZE = 16;

interface Branch {
  readonly box: Float64Array;
  readonly items: Int32Array;
  halves?: readonly Branch[];
}

function holds(boxes: Float64Array, at: number, point: Point): boolean {
  return point.every((value, axis) => value >= boxes[at + axis] && value <= boxes[at + 3 + axis]);
}

/** A bounding-volume tree. A branch is split when a search first enters it, so a few searches cost little. */
export class BoxTree {
  private readonly boxes: Float64Array;
  private readonly root: Branch;

  /** Six numbers a box: its least x, y, z, then its greatest. */
  constructor(boxes: Float64Array) {
    this.boxes = boxes;
    this.root = this.branch(new Int32Array(boxes.length / 6).map((_, item) => item));
  }

  /** The boxes that hold a point. */
  holding(point: Point): number[] {
    const found: number[] = [];
    const pending = [this.root];
    for (let branch = pending.pop(); branch; branch = pending.pop()) {
      if (!holds(branch.box, 0, point)) continue;
      if (branch.items.length > LEAF_SIZE) {
        branch.halves ??= this.split(branch);
        pending.push(...branch.halves);
      } else {
        found.push(...branch.items.filter((item) => holds(this.boxes, 6 * item, point)));
      }
    }
    return found;
  }

  private branch(items: Int32Array): Branch {
    const box = new Float64Array(6).fill(Infinity, 0, 3).fill(-Infinity, 3);
    for (let i = 0; i < items.length; i++) {
      for (let axis = 0; axis < 3; axis++) {
        box[axis] = Math.min(box[axis], this.boxes[6 * items[i] + axis]);
        box[3 + axis] = Math.max(box[3 + axis], this.boxes[6 * items[i] + 3 + axis]);
      }
    }
    return { box, items };
  }

  /** Parts the items about their mean centre along the branch's longest side. */
  private split({ box, items }: Branch): Branch[] {
    const sides = [0, 1, 2].map((axis) => box[3 + axis] - box[axis]);
    const axis = Math.max(0, sides.indexOf(Math.max(...sides)));
    const centre = (item: number): number => this.boxes[6 * item + axis] + this.boxes[6 * item + 3 + axis];
    const mean = items.reduce((sum, item) => sum + centre(item), 0) / items.length;
    let cut = 0;
    for (let i = 0; i < items.length; i++) {
      const item = items[i];
      if (centre(item) >= mean) continue;
      items[i] = items[cut];
      items[cut++] = item;
    }
    if (cut === 0 || cut === items.length) cut = items.length >> 1;
    return [this.branch(items.subarray(0, cut)), this.branch(items.subarray(cut))];
  }
}
