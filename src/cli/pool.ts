import { type ChildProcess, fork } from "node:child_process";
import { availableParallelism } from "node:os";
import { entryPoint } from "./installation.ts";
import type { ModelSource } from "./models.ts";
import { clearProgress, note } from "./terminal.ts";
import type { Answers, Outcome, Reply, Request, Task } from "./worker.ts";

const LONGEST_TIMER = 2 ** 31 - 1;
const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** A child process, not a thread, so that a model that crashes or runs out of memory takes nothing else down. */
export class Worker {
  #child?: ChildProcess;
  #source?: ModelSource;
  readonly #threads: string;

  constructor(threads: string) {
    this.#threads = threads;
  }

  perform<T extends Task>(
    source: ModelSource,
    task: T,
    options: { onProgress?: (message: string) => void; seconds?: number } = {},
  ): Promise<Outcome<Answers[T["kind"]]>> {
    const child = this.#child?.connected ? this.#child : this.#start();
    const { seconds, onProgress } = options;
    const request: Request = {
      source: source === this.#source ? undefined : source,
      task,
      timed: seconds !== undefined,
    };
    this.#source = source;
    return new Promise((resolve) => {
      let timer: NodeJS.Timeout | undefined;
      const settle = (outcome: Outcome<Answers[keyof Answers]>): void => {
        clearTimeout(timer);
        child.off("message", onReply).off("exit", onExit).off("error", onError);
        resolve(outcome as Outcome<Answers[T["kind"]]>);
      };
      const crash = (message: string): void => {
        this.stop();
        settle({ failure: { message, exitCode: 1 }, crashed: true });
      };
      const onReply = (reply: Reply): void => {
        if ("progress" in reply) onProgress?.(reply.progress);
        else if ("started" in reply)
          timer = setTimeout(
            crash,
            Math.min(Number(seconds) * 1000, LONGEST_TIMER),
            `It took longer than ${seconds} s.`,
          );
        else settle(reply);
      };
      const onError = (error: Error): void => crash(`The worker process failed: ${error.message}`);
      const onExit = (code: number | null, signal: string | null): void =>
        crash(
          signal
            ? `The worker process was ended by ${signal}; it may have run out of memory.`
            : `The worker process exited with code ${code}.`,
        );
      child.on("message", onReply).on("exit", onExit).on("error", onError).send(request);
    });
  }

  stop(): void {
    this.#child?.kill("SIGKILL");
    this.#child = undefined;
  }

  #start(): ChildProcess {
    this.#source = undefined;
    this.#child = fork(entryPoint("worker"), {
      serialization: "advanced",
      stdio: ["ignore", 2, 2, "ipc"],
      env: { ...process.env, CAPSTAN_THREADS: this.#threads },
    }).on("error", () => {});
    return this.#child;
  }
}

export interface PoolOptions {
  /** By default as many as the cores allow. */
  readonly workers?: number;
  /** Of each worker. By default the workers share the cores between them. */
  readonly threads?: number;
  /** What to tell the user after Ctrl-C. */
  readonly onInterrupt?: string;
}

/** Hands the items, in order, to whichever worker is free. */
export async function forEachOnPool<Item>(
  items: readonly Item[],
  options: PoolOptions,
  work: (item: Item, worker: Worker) => Promise<void>,
): Promise<void> {
  const cores = availableParallelism();
  const share = (among: number): number => Math.max(1, Math.floor(cores / among));
  const length = Math.min(options.workers ?? share(options.threads ?? 1), items.length);
  const threads = String(options.threads ?? process.env.CAPSTAN_THREADS ?? share(length));
  const workers = Array.from({ length }, () => new Worker(threads));
  let next = 0;
  const stop = (): void => {
    next = items.length;
    for (const worker of workers) worker.stop();
    for (const signal of STOP_SIGNALS) process.off(signal, interrupt);
  };
  const interrupt = (signal: NodeJS.Signals): void => {
    stop();
    clearProgress();
    if (options.onInterrupt) note(options.onInterrupt);
    process.kill(process.pid, signal);
  };
  for (const signal of STOP_SIGNALS) process.on(signal, interrupt);
  try {
    await Promise.all(
      workers.map(async (worker) => {
        while (next < items.length) await work(items[next++], worker);
        worker.stop();
      }),
    );
  } finally {
    stop();
  }
}
