import fc from "fast-check";
import { expect, test } from "vitest";
import { HEAP_LIMIT, Heap, OutOfMemoryError } from "../../../src/sparse/runtime/heap.ts";

const heapOf = (maximum: number) => new Heap(new WebAssembly.Memory({ initial: 1, maximum }));

test("blocks start as zeros, never overlap, and are all reused once freed", () => {
  const steps = fc.array(fc.record({ bytes: fc.nat(40_000), free: fc.option(fc.nat(), { freq: 2 }) }), {
    maxLength: 60,
    size: "max",
  });
  const property = fc.property(steps, (list) => {
    const heap = heapOf(1000);
    const view = ({ start, bytes }) => new Uint8Array(heap.memory.buffer, start, bytes);
    const first = heap.allocate(1, true);
    heap.free(first);
    const live = [];
    for (const [step, { bytes, free }] of list.entries()) {
      const block = { start: heap.allocate(bytes, true), bytes, mark: step + 1 };
      expect(block.start % 64).toBe(0);
      expect(view(block).some(Boolean)).toBe(false);
      view(block).fill(block.mark);
      live.push(block);
      if (free !== null) heap.free(live.splice(free % live.length, 1)[0].start);
    }
    for (const block of live) {
      expect(view(block).every((byte) => byte === block.mark)).toBe(true);
      heap.free(block.start);
    }
    expect(heap.used).toBe(0);
    expect(heap.allocate(3e6, false)).toBe(first);
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

test("running out says how much was wanted, and leaves the heap usable", () => {
  const heap = heapOf(1000);
  expect(() => heap.allocate(HEAP_LIMIT, false)).toThrow(/needs 4.3 GB of memory, more than .*WebAssembly/);
  expect(() => heap.allocate(1e8, false)).toThrow(OutOfMemoryError);
  expect(heap.allocate(8, true)).toBe(65_536);
});
