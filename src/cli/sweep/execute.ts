import type { ModelSource } from "../models.ts";
import { forEachOnPool } from "../pool.ts";
import { formatDuration, terminalProgress } from "../terminal.ts";
import type { Journal } from "./journal.ts";
import type { Job } from "./plan.ts";

export interface ExecutionOptions {
  readonly workers?: number;
  /** Of each worker. It is the same however many cases are left, so that resuming changes no rounding. */
  readonly threads: number;
  /** Seconds allowed for a case. */
  readonly timeout?: number;
}

/** Returns a function that shows how far a sweep has come, when `left` of its `total` cases remain. */
export function sweepProgress(total: number, leftAtStart: number): (left: number, detail?: string) => void {
  const progress = terminalProgress();
  const start = performance.now();
  return (left, detail) => {
    const secondsEach = (performance.now() - start) / 1000 / (leftAtStart - left);
    const forecast = left < leftAtStart && `about ${formatDuration(secondsEach * left)} left`;
    progress([`${total - left} of ${total} cases`, forecast, detail].filter(Boolean).join(", "));
  };
}

/** Runs the jobs on this machine, and saves each as it ends. `total` counts those done earlier too. */
export async function executeJobs(
  source: ModelSource,
  jobs: readonly Job[],
  total: number,
  journal: Journal,
  { workers, threads, timeout }: ExecutionOptions,
): Promise<void> {
  const progress = sweepProgress(total, jobs.length);
  let left = jobs.length;
  let failed = 0;
  const show = (detail?: string): void =>
    progress(left, [failed > 0 && `${failed} failed`, detail].filter(Boolean).join(", "));
  const onInterrupt = "Stopped. The finished cases are saved, and the same command carries on.";
  await forEachOnPool(jobs, { workers, threads, onInterrupt }, async (job, worker) => {
    const outcome = await worker.perform(
      source,
      { kind: "run", given: job.params },
      { seconds: timeout, onProgress: show },
    );
    const { dataFiles } = outcome;
    if ("answer" in outcome) journal.save({ ...job, ...outcome.answer, dataFiles });
    else {
      journal.save({ ...job, error: outcome.failure.message, crashed: outcome.crashed, dataFiles });
      failed++;
    }
    left--;
    show();
  });
}
