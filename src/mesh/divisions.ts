import { positive } from "../support/checks.ts";
import { InputError } from "../support/errors.ts";
import { requireCount } from "./limits.ts";

/** A number of equal cells, or the rising positions of the cells' ends on any scale. */
export type Divisions = number | readonly number[];

/** The ends of `count` cells from 0 to 1 in geometric progression: the last is `ratio` times the first. */
export function graded(count: number, ratio: number): number[] {
  requireCount("The number of cells", count);
  positive("The grading ratio", ratio);
  const ends = [0];
  for (let i = 0; i < count; i++) ends.push(ends[i] + ratio ** (i / Math.max(1, count - 1)));
  return ends.map((end) => end / ends[count]);
}

/** The number of cells in each direction of a block, once `cells` is known to have one entry for each. */
export function cellCounts(cells: readonly Divisions[], dimension: number): number[] {
  if (!Array.isArray(cells) || cells.length !== dimension) {
    throw new InputError(`cells must list ${dimension} numbers, one for each direction, but is ${cells}.`);
  }
  return cells.map((own) => stationsOf(own, 1).length - 1);
}

/** The positions, from 0 to 1, of the rows of nodes. Quadratic cells have a row at each middle. */
export function stationsOf(divisions: Divisions, order: 1 | 2): number[] {
  if (typeof divisions === "number" || !divisions) {
    requireCount("The number of cells", divisions);
    return Array.from({ length: order * divisions + 1 }, (_, i) => i / (order * divisions));
  }
  const span = divisions[divisions.length - 1] - divisions[0];
  if (!(span > 0 && span < Infinity) || divisions.some((end, i) => i > 0 && !(end > divisions[i - 1]))) {
    throw new InputError("The ends of the cells must be two or more finite numbers, each above the last.");
  }
  const ends = divisions.map((end) => (end - divisions[0]) / span);
  return ends.flatMap((end, i) => (order === 2 && i > 0 ? [(ends[i - 1] + end) / 2, end] : [end]));
}
