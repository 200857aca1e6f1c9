/** Calls a kernel, on any thread, with a task number, a thread number and then the job's arguments. */
export type TaskKernel = (task: number, thread: number, ...rest: number[]) => void;

/** Threads that share the kernel memory. The caller is thread 0 and works too. */
export interface ThreadPool {
  /** Finishes any earlier job, then hands out this one's tasks, in order, and returns at once. */
  start(name: string, kernel: TaskKernel, tasks: number, args: number[]): void;
  /** Joins in, and returns when all tasks are done. Throws `SolveError` if a thread has died. */
  finish(): void;
  /** Has an idle thread touch a range of the memory, without changing it. Returns at once. */
  pageIn(from: number, to: number): void;
}

/** What the solvers need from Node or from a browser. */
export interface Platform {
  /** Whether the kernel memory is shared. If so, views of it outlive its growth. */
  readonly shared: boolean;
  /** The WebAssembly module for that kind of memory, in base64. */
  readonly kernels: string;
  /** The number of threads to use when `requested` were asked for. */
  threadCount(requested: number | undefined): number;
  /** Bytes of memory that this process may use. */
  memoryLimit(): number;
  /** The pool of that size, started if need be; nothing where there are no threads. */
  pool(threads: number, module: WebAssembly.Module, memory: WebAssembly.Memory): ThreadPool | undefined;
}
