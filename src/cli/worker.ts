// A child process of the pool: it takes one task at a time and answers each.

import type { AnyModel, Run } from "../study/model.ts";
import { type ExperimentReport, runExperiment } from "../study/record.ts";
import { withProgress } from "../support/progress.ts";
import { type DataFiles, watchDataFiles } from "./data-files.ts";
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
  /** Asks for word when the task begins, so that a time limit does not count the start of the process. */
  readonly timed: boolean;
}

/** How a task ended. `crashed` marks a worker that died or ran out of time, which may not happen again. */
export type Outcome<Answer> = { readonly dataFiles?: DataFiles } & (
  | { readonly answer: Answer }
  | { readonly failure: Failure; readonly crashed?: true }
);

export type Reply =
  { readonly started: true } | { readonly progress: string } | Outcome<Answers[keyof Answers]>;

const PROGRESS_INTERVAL = 200;

const newDataFiles = watchDataFiles();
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
process.on("message", async ({ source, task, timed }: Request) => {
  try {
    if (source !== undefined) opened = openModel(source);
    const model = await opened;
    if (timed) reply({ started: true });
    reply({ answer: withProgress(relayProgress, () => perform(model, task)), dataFiles: newDataFiles() });
  } catch (error) {
    reply({ failure: describeFailure(error), dataFiles: newDataFiles() });
  }
});
