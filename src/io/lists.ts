const FIRST_CAPACITY = 16;

/** A growing array of 32-bit integers. */
export class IntList {
  values = new Int32Array(FIRST_CAPACITY);
  length = 0;

  push(value: number): void {
    if (this.length === this.values.length) this.values = grown(this.values, new Int32Array(2 * this.length));
    this.values[this.length++] = value;
  }

  append(values: ArrayLike<number>): void {
    const length = this.length + values.length;
    if (length > this.values.length)
      this.values = grown(this.values, new Int32Array(Math.max(length, 2 * this.length)));
    this.values.set(values, this.length);
    this.length = length;
  }

  /** The values so far, not copied. */
  view(): Int32Array {
    return this.values.subarray(0, this.length);
  }
}

/** A growing array of doubles. */
export class FloatList {
  values = new Float64Array(FIRST_CAPACITY);
  length = 0;

  push(value: number): void {
    if (this.length === this.values.length)
      this.values = grown(this.values, new Float64Array(2 * this.length));
    this.values[this.length++] = value;
  }
}

function grown<T extends Int32Array | Float64Array>(values: T, larger: T): T {
  larger.set(values);
  return larger;
}

/** The distinct values, in ascending order. */
export function sortedDistinct(values: ArrayLike<number>): Int32Array {
  const sorted = new Int32Array(values).sort();
  let count = 0;
  for (let i = 0; i < sorted.length; i++)
    if (i === 0 || sorted[i] !== sorted[i - 1]) sorted[count++] = sorted[i];
  return sorted.slice(0, count);
}

/** From a file's node or element numbers to indices, in memory proportional to their count whatever the gaps. */
export class LabelIndex {
  /** Pairs of a label plus one (0 marks a free slot) and its index: open addressing with linear probing. */
  private slots = new Int32Array(2 * FIRST_CAPACITY);
  /** The labels that have run on by one from the first, as most files' do, need no slots. */
  private firstLabel = 0;
  private firstIndex = 0;
  private run = 0;
  size = 0;

  /** The label's index, or −1. */
  get(label: number): number {
    const along = label - this.firstLabel;
    if (along >= 0 && along < this.run) return this.firstIndex + along;
    if (this.size === this.run) return -1;
    const slot = this.slotOf(label);
    return this.slots[slot] === 0 ? -1 : this.slots[slot + 1];
  }

  /** Adds a label that is not there yet. */
  add(label: number, index: number): void {
    if (this.size++ === 0) [this.firstLabel, this.firstIndex] = [label, index];
    if (label === this.firstLabel + this.run && index === this.firstIndex + this.run) {
      this.run++;
      return;
    }
    if (4 * (this.size - this.run) > this.slots.length) this.grow();
    this.put(label, index);
  }

  forEach(visit: (label: number, index: number) => void): void {
    const { slots } = this;
    for (let k = 0; k < this.run; k++) visit(this.firstLabel + k, this.firstIndex + k);
    for (let slot = 0; slot < slots.length; slot += 2) {
      if (slots[slot] !== 0) visit((slots[slot] - 1) | 0, slots[slot + 1]);
    }
  }

  private put(label: number, index: number): void {
    const slot = this.slotOf(label);
    this.slots[slot] = label + 1;
    this.slots[slot + 1] = index;
  }

  private slotOf(label: number): number {
    const { slots } = this;
    const key = (label + 1) | 0;
    const mask = slots.length - 1;
    // Fibonacci hashing of runs of eight, so that neighbouring labels share a cache line.
    const run = Math.imul(label >>> 3, 0x9e3779b1) >>> Math.clz32(mask >>> 4);
    let slot = ((run << 4) | ((label & 7) << 1)) & mask;
    while (slots[slot] !== 0 && slots[slot] !== key) slot = (slot + 2) & mask;
    return slot;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(2 * old.length);
    for (let slot = 0; slot < old.length; slot += 2) {
      if (old[slot] !== 0) this.put((old[slot] - 1) | 0, old[slot + 1]);
    }
  }
}
