import type { Lists } from "../block-matrix.ts";

/** A level's matrix pattern, with a grade on the first block between each two nodes. */
export interface Links extends Lists {
  readonly group: number;
  readonly grades: Uint8Array;
}

/** The neighbour matters to this node. */
const ONE_WAY = 1;
/** Each matters to the other. */
const MUTUAL = 2;

export interface Aggregates {
  readonly count: number;
  /** Each node's aggregate; −1 for a node with nothing to solve. */
  readonly of: Int32Array;
}

/**
 * Vaněk's greedy aggregation: a node whose neighbours are all free founds an aggregate with them, and
 * the rest join the aggregate to which they have the most links.
 */
export function aggregate(links: Links, active: Uint8Array): Aggregates {
  const { start, items, grades, group } = links;
  const founded = new Int32Array(active.length).fill(-1);
  let count = 0;
  // A pair has nearly as many rigid motions as unknowns, so the end of a chain founds one only at the last.
  for (const fewest of [2, 1]) {
    for (let node = 0; node < active.length; node++) {
      if (founded[node] >= 0 || freeNeighbours(links, node, founded) < fewest) continue;
      founded[node] = count;
      for (let k = start[node * group]; k < start[node * group + 1]; k += group) {
        if (grades[k] === MUTUAL) founded[items[k] / group] = count;
      }
      count++;
    }
  }
  const of = founded.slice();
  const votes = new Int32Array(count);
  for (let node = 0; node < active.length; node++) {
    if (of[node] >= 0 || !active[node]) continue;
    const best = mostLinked(links, node, founded, votes);
    of[node] = best >= 0 ? best : count++;
  }
  return { count, of };
}

/** The number of a node's mutual links, or 0 if any leads into an aggregate. */
function freeNeighbours({ start, items, grades, group }: Links, node: number, founded: Int32Array): number {
  let count = 0;
  for (let k = start[node * group]; k < start[node * group + 1]; k += group) {
    if (grades[k] !== MUTUAL) continue;
    if (founded[items[k] / group] >= 0) return 0;
    count++;
  }
  return count;
}

function mostLinked(
  { start, items, grades, group }: Links,
  node: number,
  founded: Int32Array,
  votes: Int32Array,
): number {
  const [first, end] = [start[node * group], start[node * group + 1]];
  let best = -1;
  for (let k = first; k < end; k += group) {
    const candidate = founded[items[k] / group];
    if (candidate < 0 || grades[k] < ONE_WAY) continue;
    votes[candidate] += grades[k] === MUTUAL ? end - first : 1;
    if (best < 0 || votes[candidate] > votes[best]) best = candidate;
  }
  for (let k = first; k < end; k += group)
    if (founded[items[k] / group] >= 0) votes[founded[items[k] / group]] = 0;
  return best;
}

/** For each node, in ascending order, its own aggregate and those of the neighbours that matter to it. */
export function nearbyAggregates({ start, items, grades, group }: Links, { count, of }: Aggregates): Lists {
  const nearStart = new Int32Array(of.length + 1);
  const near = new Int32Array(items.length / group ** 2);
  const seenBy = new Int32Array(count).fill(-1);
  let length = 0;
  for (let node = 0; node < of.length; node++) {
    for (let k = start[node * group]; k < start[node * group + 1] && of[node] >= 0; k += group) {
      const other = items[k] / group;
      if ((grades[k] < ONE_WAY && other !== node) || seenBy[of[other]] === node) continue;
      seenBy[of[other]] = node;
      let at = length++;
      for (; at > nearStart[node] && near[at - 1] > of[other]; at--) near[at] = near[at - 1];
      near[at] = of[other];
    }
    nearStart[node + 1] = length;
  }
  return { start: nearStart, items: near };
}
