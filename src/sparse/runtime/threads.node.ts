import { availableParallelism, totalmem } from "node:os";
import { Worker } from "node:worker_threads";
import { InputError, SolveError } from "../../support/errors.ts";
import { SHARED_KERNELS } from "../kernels.generated.ts";
import type { Platform, TaskKernel, ThreadPool } from "./platform.ts";

const MAX_THREADS = 256;
const MAX_ARGUMENTS = 32;
/** Polls before sleeping: some tens of microseconds, the usual gap between two jobs. */
const SPINS = 20_000;

// Slots of the control array. The two busy counters have a cache line each.
const UNCLAIMED = 0;
const UNFINISHED = 16;
const TASKS = 32;
const KERNEL = 33;
const PAGES = 34;
const FAILED = 35;
const SLOTS = 48;

// The workers' code is text, so that it is the same after bundling, under tsx and inside another worker.
// A worker reads the job only after it has claimed a task, when the job cannot end or change.
const WORKER = `
const { module, memory, names, control, args, thread } = require("node:worker_threads").workerData;
const { exports } = new WebAssembly.Instance(module, { env: { memory } });
const kernels = names.map((name) => exports[name]);
let pages = 0;
for (let idle = 0; ; ) {
  const unclaimed = Atomics.load(control, ${UNCLAIMED});
  if (unclaimed === 0) {
    if (++idle > ${SPINS}) Atomics.wait(control, ${UNCLAIMED}, 0);
  } else if (Atomics.compareExchange(control, ${UNCLAIMED}, unclaimed, unclaimed - 1) === unclaimed) {
    if (pages !== control[${PAGES}]) pages = memory.grow(0);
    const kernel = kernels[control[${KERNEL}]];
    const values = [control[${TASKS}] - unclaimed, thread];
    for (let i = 2; i < kernel.length; i++) values.push(args[i - 2]);
    kernel(...values);
    if (Atomics.sub(control, ${UNFINISHED}, 1) === 1) Atomics.notify(control, ${UNFINISHED});
    idle = 0;
  }
}`;

// The caller blocks and so hears no events. This thread stays idle and listens for it. It also pages memory in.
const SUPERVISOR = `
const { Worker, parentPort, workerData } = require("node:worker_threads");
const { memory, control, cause, threads, source } = workerData;
const workers = [];
let stopping = false;
async function stop(error) {
  if (stopping) return;
  stopping = true;
  cause.set(new TextEncoder().encode(String(error?.message ?? "it was stopped")).subarray(0, cause.length));
  await Promise.all(workers.map((worker) => worker.terminate()));
  Atomics.store(control, ${FAILED}, 1);
  Atomics.notify(control, ${UNFINISHED});
}
for (let thread = 1; thread < threads; thread++) {
  const worker = new Worker(source, { eval: true, workerData: { ...workerData, thread } });
  workers.push(worker.on("error", stop).on("exit", stop));
}
process.on("uncaughtException", stop);
parentPort.on("message", ([from, to]) => {
  memory.grow(0);
  const words = new Int32Array(memory.buffer);
  for (let byte = from; byte < to; byte += 4096) Atomics.or(words, byte / 4, 0);
});`;

interface Job {
  readonly kernel: TaskKernel;
  readonly tasks: number;
  readonly args: number[];
}

/** Threads take tasks from one counter, so no job waits for a worker that is still starting. */
class WorkerPool implements ThreadPool {
  private readonly control = new Int32Array(new SharedArrayBuffer(4 * SLOTS));
  private readonly args = new Float64Array(new SharedArrayBuffer(8 * MAX_ARGUMENTS));
  private readonly cause = new Uint8Array(new SharedArrayBuffer(200));
  private readonly names: string[];
  private readonly memory: WebAssembly.Memory;
  private readonly supervisor: Worker;
  private job: Job | undefined;

  constructor(threads: number, module: WebAssembly.Module, memory: WebAssembly.Memory) {
    this.names = WebAssembly.Module.exports(module).map(({ name }) => name);
    this.memory = memory;
    const { control, args, cause, names } = this;
    const workerData = { module, memory, names, control, args, cause, threads, source: WORKER };
    this.supervisor = new Worker(SUPERVISOR, { eval: true, workerData, execArgv: [], env: {} });
    // If no worker can start, the caller does every task itself.
    this.supervisor.on("error", () => {}).unref();
  }

  get failed(): boolean {
    return Atomics.load(this.control, FAILED) !== 0;
  }

  pageIn(from: number, to: number): void {
    this.supervisor.postMessage([from, to]);
  }

  start(name: string, kernel: TaskKernel, tasks: number, args: number[]): void {
    this.finish();
    const { control } = this;
    this.job = { kernel, tasks, args };
    this.args.set(args);
    control[TASKS] = tasks;
    control[KERNEL] = this.names.indexOf(name);
    control[PAGES] = this.memory.buffer.byteLength / 65_536;
    Atomics.store(control, UNFINISHED, tasks);
    Atomics.store(control, UNCLAIMED, tasks);
    Atomics.notify(control, UNCLAIMED);
  }

  finish(): void {
    const { control, job } = this;
    this.job = undefined;
    try {
      if (job) this.work(job);
    } finally {
      Atomics.sub(control, UNFINISHED, Atomics.exchange(control, UNCLAIMED, 0));
      this.awaitWorkers();
    }
  }

  private work({ kernel, tasks, args }: Job): void {
    const { control } = this;
    for (let left = tasks; left > 0 && !this.failed; left = Atomics.load(control, UNCLAIMED)) {
      if (Atomics.compareExchange(control, UNCLAIMED, left, left - 1) !== left) continue;
      try {
        kernel(tasks - left, 0, ...args);
      } finally {
        Atomics.sub(control, UNFINISHED, 1);
      }
    }
  }

  private awaitWorkers(): void {
    for (let spins = 0; !this.failed; spins++) {
      const unfinished = Atomics.load(this.control, UNFINISHED);
      if (unfinished === 0) return;
      if (spins > SPINS) Atomics.wait(this.control, UNFINISHED, unfinished, 100);
    }
    const cause = new TextDecoder().decode(this.cause.filter((byte) => byte !== 0));
    throw new SolveError(`A solver thread died (${cause}). Try again with one thread.`);
  }
}

const pools = new Map<number, WorkerPool>();

function threadCount(requested: number | undefined): number {
  const setting = process.env.CAPSTAN_THREADS?.trim() || undefined;
  const threads = requested ?? (setting ? Number(setting) : Math.min(availableParallelism(), MAX_THREADS));
  if (Number.isInteger(threads) && threads >= 1 && threads <= MAX_THREADS) return threads;
  const culprit = requested === undefined ? `CAPSTAN_THREADS is "${setting}"` : `threads is ${requested}`;
  throw new InputError(`${culprit}; it must be a whole number from 1 to ${MAX_THREADS}.`);
}

export const platform: Platform = {
  shared: true,
  kernels: SHARED_KERNELS,
  threadCount,
  memoryLimit: () => Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY),
  pool(threads, module, memory) {
    if (pools.get(threads)?.failed !== false) pools.set(threads, new WorkerPool(threads, module, memory));
    return pools.get(threads);
  },
};
