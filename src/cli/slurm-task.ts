// One task of a sweep's job array: slurm-task BATCH.json TASK TASKS.

import { InputError } from "../support/errors.ts";
import { describeFailure } from "./failure.ts";
import { readText } from "./files.ts";
import type { Batch } from "./sweep/cluster.ts";
import { executeJobs } from "./sweep/execute.ts";
import { Journal } from "./sweep/journal.ts";
import { buildFingerprint } from "./sweep/plan.ts";
import { note } from "./terminal.ts";

async function runTask(path: string, task: number, tasks: number): Promise<void> {
  const { build, folder, source, jobs, threads, timeout }: Batch = JSON.parse(readText(path));
  if (build !== buildFingerprint()) throw new InputError("Capstan has changed since this job was submitted.");
  const share = jobs.filter((_, i) => i % tasks === task);
  await executeJobs(source, share, share.length, new Journal(folder), { workers: 1, threads, timeout });
}

const [path, task, tasks] = process.argv.slice(2);
await runTask(path, Number(task), Number(tasks)).catch((error) => {
  const { message, exitCode } = describeFailure(error);
  note(`error: ${message}`);
  process.exitCode = exitCode;
});
