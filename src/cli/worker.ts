// A child process of the pool: it takes one task at a time and answers each.

import type { AnyModel, Run } from "../study/model.ts";
import { type ExperimentReport, runExperiment } from "../study/record.ts";
import { withProgress } from "../support/progress.ts";
import { describeFailure, type Failure } from "./failure.ts";
import { type ModelSource, openModel } from "./models.ts";

export type Task =
  { readonly kind: "experiment"; readonly fine: boolean } | { readonly kind: "run"; readonly given: object };

export interface Answers {
  readonly experiment: ExperimentReport;
  readonly run: Pick<Run, "results" | "provenance">;
}

/** `source` is sent only when it differs from that of the last request. */
export interface Request {
  readonly source?: ModelSource;
  readonly task: Task;
}

export type Reply =
  { readonly progress: string } | { readonly answer: Answers[keyof Answers] } | { readonly failure: Failure };

const PROGRESS_INTERVAL = 200;

let opened: Promise<AnyModel>;
let lastProgress = 0;

function reply(message: Reply): void {
  process.send?.(message, (error: Error | null) => error && process.exit(1));
}

function relayProgress(progress: string): void {
  if (performance.now() - lastProgress < PROGRESS_INTERVAL) return;
  lastProgress = performance.now();
  reply({ progress });
}

function perform(model: AnyModel, task: Task): Answers[keyof Answers] {
  if (task.kind === "experiment") return runExperiment(model, task);
  const { results, provenance } = model.run(task.given);
  return { results, provenance };
}

process.on("disconnect", () => process.exit());
process.on("message", async ({ source, task }: Request) => {
  try {
    if (source !== undefined) opened = openModel(source);
    const model = await opened;
    reply({ answer: withProgress(relayProgress, () => perform(model, task)) });
  } catch (error) {
    reply({ failure: describeFailure(error) });
  }
});
