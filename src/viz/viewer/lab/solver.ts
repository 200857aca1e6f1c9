import type { Reply, Request } from "../../messages.ts";

/** A solve that is out of date may run this long, in milliseconds, before its worker is ended. */
const GRACE = 250;
const WARM_UP = 3000;
const WARM_UP_ROUNDS = 4;

interface Job {
  readonly request: Request;
  readonly listener: (reply: Reply) => void;
}

/**
 * Solves in a worker, where a newer request cancels an older one. A solve can be stopped only by ending
 * its worker, and a fresh worker's code runs slowly at first, so a short solve is left to finish.
 */
export class Solver {
  private readonly script: string;
  private worker: Worker | undefined;
  private running: (Job & { readonly since: number }) | undefined;
  private waiting: Job | undefined;
  private axe: number | undefined;

  constructor(script: string) {
    this.script = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  }

  solve(request: Request, listener: Job["listener"]): void {
    this.waiting = { request, listener };
    if (this.running)
      this.axe ??= window.setTimeout(() => this.restart(), this.running.since + GRACE - performance.now());
    else this.next();
  }

  /** Solves for no one, so that the first change finds the code compiled. A long solve is given up. */
  warmUp(request: Request): void {
    let rounds = WARM_UP_ROUNDS;
    const again = (reply: Reply): void => {
      if (reply.kind === "solved" && !reply.superseded && --rounds > 0) this.solve(request, again);
    };
    this.solve(request, again);
    window.setTimeout(() => this.running?.request === request && this.restart(), WARM_UP);
  }

  /** Drops whatever is being solved. */
  cancel(): void {
    this.waiting = undefined;
    if (this.running) this.restart();
  }

  private start(): Worker {
    const worker = new Worker(this.script);
    worker.onmessage = ({ data }) => worker === this.worker && this.receive(data);
    worker.onerror = (event) => {
      event.preventDefault();
      const job = this.waiting ?? this.running;
      this.cancel();
      this.stop();
      job?.listener({
        kind: "failed",
        message: `The solver stopped: ${event.message ?? "it may have run out of memory."}`,
      });
    };
    return worker;
  }

  private restart(): void {
    this.stop();
    this.next();
  }

  private stop(): void {
    this.worker?.terminate();
    this.worker = undefined;
  }

  private receive(reply: Reply): void {
    const { running, waiting } = this;
    if (reply.kind === "solved" || reply.kind === "failed") this.next();
    if (!waiting) running?.listener(reply);
    // While a slider is dragged, results that arrive in time keep the picture moving.
    else if (reply.kind === "solved") running?.listener({ ...reply, superseded: true });
  }

  private next(): void {
    clearTimeout(this.axe);
    this.axe = undefined;
    this.running = this.waiting && { ...this.waiting, since: performance.now() };
    this.waiting = undefined;
    if (!this.running) return;
    this.worker ??= this.start();
    this.worker.postMessage(this.running.request);
  }
}
