/**
 * Numbers the distinct sets of up to four nodes (the corners of an edge or a face), in the order in
 * which they are first seen. Sets are chained under their lowest node, so there is no hashing.
 */
export class KeyTable {
  size = 0;
  /** How many distinct nodes the last set had. */
  distinct = 0;
  private readonly heads: Int32Array;
  /** For each set: its other three nodes, then the next set in its chain. */
  private entries = new Int32Array(1024);
  private readonly key = new Int32Array(4);

  constructor(nodeCount: number) {
    this.heads = new Int32Array(nodeCount).fill(-1);
  }

  /** The number of the set `nodes[offset + locals[i]]` for i < count. Order and repeats do not matter. */
  indexOf(nodes: ArrayLike<number>, offset: number, locals: ArrayLike<number>, count: number): number {
    const { key, heads, entries } = this;
    this.sortKey(nodes, offset, locals, count);
    for (let entry = heads[key[0]]; entry >= 0; entry = entries[4 * entry + 3]) {
      const at = 4 * entry;
      if (entries[at] === key[1] && entries[at + 1] === key[2] && entries[at + 2] === key[3]) return entry;
    }
    if (4 * this.size === entries.length) {
      this.entries = new Int32Array(2 * entries.length);
      this.entries.set(entries);
    }
    for (let i = 0; i < 3; i++) this.entries[4 * this.size + i] = key[i + 1];
    this.entries[4 * this.size + 3] = heads[key[0]];
    heads[key[0]] = this.size;
    return this.size++;
  }

  private sortKey(nodes: ArrayLike<number>, offset: number, locals: ArrayLike<number>, count: number): void {
    const { key } = this;
    key[0] = key[1] = key[2] = key[3] = -1;
    let length = 0;
    for (let i = 0; i < count; i++) {
      const node = nodes[offset + locals[i]];
      if (key[0] === node || key[1] === node || key[2] === node) continue;
      let at = length++;
      for (; at > 0 && key[at - 1] > node; at--) key[at] = key[at - 1];
      key[at] = node;
    }
    this.distinct = length;
  }
}
