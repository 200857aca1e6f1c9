import type { Kernels } from "../kernels.generated.ts";
import { HEAP_LIMIT, Heap } from "./heap.ts";
import type { TaskKernel, ThreadPool } from "./platform.ts";
import { platform } from "./threads.node.ts";

/** Below this many arithmetic operations in a job, waking the threads costs more than it saves. */
const PARALLEL_WORK = 2e5;
/** The threads are started once this many operations have been asked for: some tens of milliseconds. */
const STARTING_WORK = 1e8;

interface Runtime {
  readonly module: WebAssembly.Module;
  readonly heap: Heap;
  readonly kernels: Kernels;
}

let runtime: Runtime | undefined;

/** One module and one memory serve all the solvers of a thread. */
function loadRuntime(): Runtime {
  if (runtime) return runtime;
  const module = new WebAssembly.Module(Uint8Array.from(atob(platform.kernels), (c) => c.charCodeAt(0)));
  const memory = new WebAssembly.Memory({ initial: 1, maximum: 65_536, shared: platform.shared });
  const kernels = new WebAssembly.Instance(module, { env: { memory } }).exports as unknown as Kernels;
  runtime = { module, heap: new Heap(memory), kernels };
  return runtime;
}

/** Bytes of kernel memory in use. */
export function usedMemory(): number {
  return runtime?.heap.used ?? 0;
}

/** Bytes that the solvers may still allocate. */
export function availableMemory(): number {
  return Math.min(HEAP_LIMIT, platform.memoryLimit()) - usedMemory();
}

/** A kernel's arguments after the task and the thread. */
type JobArguments<Name extends keyof Kernels> =
  Parameters<Kernels[Name]> extends [number, number, ...infer Rest extends number[]] ? Rest : never;

type NumberArray = Float64Array | Float32Array | Int32Array | Uint8Array;

/**
 * One solver's share of the kernel memory, and its way to the kernels and the threads. Keep
 * addresses, not views: where memory is not shared, any allocation may empty every view.
 */
export class Workspace {
  readonly threads: number;
  /** The kernels, to call on this thread. */
  readonly kernels: Kernels;
  private readonly runtime: Runtime;
  private readonly owned = new Set<number>();
  private workDone = 0;

  constructor(threads?: number) {
    this.threads = platform.threadCount(threads);
    this.runtime = loadRuntime();
    this.kernels = this.runtime.kernels;
  }

  /** The address of `bytes` zero bytes, aligned to 64. Throws `OutOfMemoryError`. */
  allocate(bytes: number): number {
    return this.own(this.runtime.heap.allocate(bytes, true));
  }

  /** As `allocate`, with whatever the memory held before. */
  reserve(bytes: number): number {
    return this.own(this.runtime.heap.allocate(bytes, false));
  }

  /** The address of a copy of `array`. */
  copy(array: NumberArray): number {
    const { byteOffset, byteLength } = array;
    const inside = array.buffer === this.buffer;
    const address = this.reserve(byteLength);
    this.u8(address, byteLength).set(
      new Uint8Array(inside ? this.buffer : array.buffer, byteOffset, byteLength),
    );
    return address;
  }

  free(...addresses: number[]): void {
    for (const address of addresses) if (this.owned.delete(address)) this.runtime.heap.free(address);
  }

  /** Frees all that this workspace allocated. */
  dispose(): void {
    for (const address of this.owned) this.free(address);
  }

  f64(address: number, length: number): Float64Array {
    return new Float64Array(this.buffer, address, length);
  }

  f32(address: number, length: number): Float32Array {
    return new Float32Array(this.buffer, address, length);
  }

  i32(address: number, length: number): Int32Array {
    return new Int32Array(this.buffer, address, length);
  }

  u8(address: number, length: number): Uint8Array {
    return new Uint8Array(this.buffer, address, length);
  }

  /**
   * Calls `name(task, thread, ...args)` for each task in 0 … tasks − 1 and returns when all are done.
   * `thread` is below `threads` and picks scratch space. Tasks must not wait for one another. `work`,
   * a rough count of the job's operations, decides whether other threads join in.
   */
  parallel<Name extends keyof Kernels>(
    name: Name,
    tasks: number,
    work: number,
    ...args: JobArguments<Name>
  ): void {
    const kernel = this.kernels[name] as TaskKernel;
    this.workDone += work;
    const pool = tasks > 1 && work >= PARALLEL_WORK ? this.pool() : undefined;
    if (pool) {
      pool.start(name, kernel, tasks, args);
      pool.finish();
    } else for (let task = 0; task < tasks; task++) kernel(task, 0, ...args);
  }

  /** Starts one task on another thread, if there is one. The function returned waits for it. */
  background<Name extends keyof Kernels>(name: Name, ...args: JobArguments<Name>): () => void {
    const kernel = this.kernels[name] as TaskKernel;
    const pool = this.pool();
    if (pool) pool.start(name, kernel, 1, args);
    else kernel(0, 0, ...args);
    return () => pool?.finish();
  }

  /**
   * Announces `work` operations on `bytes` more memory. The threads start in the meantime, and take the
   * page faults of that memory's first use, which can cost as much as filling it with a stiffness matrix.
   */
  expect(work: number, bytes = 0): void {
    this.workDone += work;
    const pool = this.pool();
    if (pool && bytes > 0 && bytes < availableMemory()) pool.pageIn(...this.runtime.heap.freshRange(bytes));
  }

  private pool(): ThreadPool | undefined {
    if (this.threads === 1 || this.workDone < STARTING_WORK) return undefined;
    return platform.pool(this.threads, this.runtime.module, this.runtime.heap.memory);
  }

  private get buffer(): ArrayBuffer {
    return this.runtime.heap.memory.buffer;
  }

  private own(address: number): number {
    this.owned.add(address);
    return address;
  }
}
