import { minus, norm, plus, scaled, type Vector } from "./vector.ts";

/** A ball that holds a face, or a group of faces. */
export interface Ball {
  readonly centre: Vector;
  readonly radius: number;
}

/** A bounding-volume hierarchy: each branch halves its items along their longest extent. */
export interface BallTree<T> extends Ball {
  readonly item?: T;
  readonly halves: readonly BallTree<T>[];
}

export function ballTree<T extends Ball>(items: readonly T[]): BallTree<T> {
  if (items.length === 1)
    return { centre: items[0].centre, radius: items[0].radius, item: items[0], halves: [] };
  const low: [number, number, number] = [Infinity, Infinity, Infinity];
  const high: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (const { centre } of items) {
    for (let axis = 0; axis < 3; axis++) {
      low[axis] = Math.min(low[axis], centre[axis]);
      high[axis] = Math.max(high[axis], centre[axis]);
    }
  }
  const centre = scaled(plus(low, high), 0.5);
  const radius = items.reduce(
    (most, item) => Math.max(most, norm(minus(item.centre, centre)) + item.radius),
    0,
  );
  const extent = minus(high, low);
  const axis = extent.indexOf(Math.max(...extent));
  const sorted = items.toSorted((a, b) => a.centre[axis] - b.centre[axis]);
  const middle = items.length >> 1;
  return {
    centre,
    radius,
    item: undefined,
    halves: [ballTree(sorted.slice(0, middle)), ballTree(sorted.slice(middle))],
  };
}

/** The items whose balls meet the endless cylinder that `ball` sweeps along the unit vector `axis`. */
export function itemsAlong<T>(tree: BallTree<T>, ball: Ball, axis: Vector, found: T[] = []): T[] {
  const x = tree.centre[0] - ball.centre[0];
  const y = tree.centre[1] - ball.centre[1];
  const z = tree.centre[2] - ball.centre[2];
  const along = x * axis[0] + y * axis[1] + z * axis[2];
  if (x * x + y * y + z * z - along * along > (tree.radius + ball.radius) ** 2) return found;
  if (tree.item) found.push(tree.item);
  for (const half of tree.halves) itemsAlong(half, ball, axis, found);
  return found;
}
