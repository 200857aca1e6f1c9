import { afterEach, expect, test, vi } from "vitest";
import { Heap } from "../../../src/sparse/runtime/heap.ts";
import { platform } from "../../../src/sparse/runtime/threads.node.ts";

afterEach(() => vi.unstubAllEnvs());

const module = new WebAssembly.Module(Buffer.from(platform.kernels, "base64"));
const memory = new WebAssembly.Memory({ initial: 1, maximum: 65_536, shared: true });
const heap = new Heap(memory);
const { combineVectors } = new WebAssembly.Instance(module, { env: { memory } }).exports;

const LENGTH = 1000;
const sleep = (milliseconds) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);

/** Leaves y += x to the workers alone, and waits until they have done it. */
function addOnWorkers(pool) {
  const addresses = [0, 1].map(() => heap.allocate(8 * LENGTH, true));
  const [x, y] = addresses.map((address) => new Float64Array(memory.buffer, address, LENGTH));
  x.fill(1);
  pool.start("combineVectors", combineVectors, 100, [100, LENGTH, 1, x.byteOffset, 1, y.byteOffset]);
  while (y.includes(0)) sleep(1);
  pool.finish();
  return y;
}

test("workers do each task once, in memory that has grown since they started", () => {
  const pool = platform.pool(3, module, memory);
  for (let round = 0; round < 3; round++) {
    heap.allocate(2e7, false);
    expect(new Set(addOnWorkers(pool))).toEqual(new Set([1]));
  }
});

test("a worker that dies in a task gives an error, and the next job gets new workers", () => {
  const pool = platform.pool(2, module, memory);
  // The worker's tasks read beyond the memory. This thread's own only wait for it to die.
  const wait = () => {
    while (!pool.failed) sleep(1);
  };
  pool.start("combineVectors", wait, 4, [4, LENGTH, 1, 2 ** 31, 1, 2 ** 31]);
  expect(() => pool.finish()).toThrow(/A solver thread died \(memory access out of bounds\)/);
  expect(new Set(addOnWorkers(platform.pool(2, module, memory)))).toEqual(new Set([1]));
});

test.each(["0", "1.5", "many"])("CAPSTAN_THREADS=%s is refused by name", (setting) => {
  vi.stubEnv("CAPSTAN_THREADS", setting);
  expect(() => platform.threadCount(undefined)).toThrow(`CAPSTAN_THREADS is "${setting}"`);
  expect(platform.threadCount(3)).toBe(3);
});
