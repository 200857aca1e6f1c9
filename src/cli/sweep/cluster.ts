import { mkdtempSync, readdirSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError, SolveError } from "../../support/errors.ts";
import { digest } from "../digest.ts";
import { attempt, makeFolder, readText, writeAtomically } from "../files.ts";
import { entryPoint } from "../installation.ts";
import type { ModelSource } from "../models.ts";
import { note } from "../terminal.ts";
import { type ExecutionOptions, sweepProgress } from "./execute.ts";
import type { Journal } from "./journal.ts";
import type { Job, Plan } from "./plan.ts";
import { arrayLimit, queuedTasks, shellWord, submitArray } from "./slurm.ts";

export interface ClusterOptions extends ExecutionOptions {
  readonly out: string;
  /** Passed on to sbatch. */
  readonly sbatch?: readonly string[];
  readonly wait: boolean;
}

/** What the tasks of one job array are to do. Task i of n takes every n-th job. */
export interface Batch extends ExecutionOptions {
  readonly formatVersion: 1;
  readonly build: string;
  readonly folder: string;
  readonly source: ModelSource;
  readonly jobs: readonly Job[];
}

export interface ClusterSweep {
  readonly source: ModelSource;
  readonly plan: Plan;
  readonly journal: Journal;
  /** The jobs that are still to be run, by what the journal has read. */
  readonly missing: () => Job[];
}

const DEFAULT_TASKS = 50;
const MAX_SUBMISSIONS = 3;
const POLL = { first: 500, longest: 30_000, failures: 5 };

/** Returns the folder that holds the array's script and logs. */
function submit(
  { source, plan }: ClusterSweep,
  jobs: readonly Job[],
  name: string,
  options: ClusterOptions,
): string {
  const { out, threads, timeout, workers = DEFAULT_TASKS, sbatch = [] } = options;
  const limit = arrayLimit();
  if (limit === 0)
    throw new InputError(
      "This cluster allows no job arrays. Run the sweep inside one job, without --on slurm.",
    );
  const folder = realpathSync(out);
  makeFolder(join(folder, "slurm"));
  const home = attempt(`write to ${folder}`, () => mkdtempSync(join(folder, "slurm", "array-")));
  const [batchPath, script] = [join(home, "batch.json"), join(home, "task.sh")];
  const batch: Batch = {
    formatVersion: 1,
    build: plan.manifest.build,
    folder,
    source,
    threads,
    timeout,
    jobs,
  };
  writeAtomically(batchPath, JSON.stringify(batch));
  const command = [process.execPath, ...process.execArgv, entryPoint("slurm-task"), batchPath]
    .map(shellWord)
    .join(" ");
  writeAtomically(
    script,
    `#!/bin/sh\ncd ${shellWord(process.cwd())} || exit\nexec ${command} "$SLURM_ARRAY_TASK_ID" "$1"\n`,
  );
  const log = `--output=${home.replaceAll("%", "%%")}/task-%a.log`;
  const flags = [
    "--ntasks=1",
    `--cpus-per-task=${threads}`,
    `--chdir=${home}`,
    log,
    ...sbatch,
    `--job-name=${name}`,
  ];
  const { id, tasks } = submitArray(script, Math.min(workers, limit, jobs.length), flags);
  note(`Submitted ${jobs.length} cases as Slurm job ${id}, an array of ${tasks} tasks.`);
  return home;
}

/** Waits until no task of that name is in the queue. A controller that is busy for a while is borne with. */
async function awaitQueue({ plan, journal, missing }: ClusterSweep, name: string): Promise<void> {
  const progress = sweepProgress(plan.rows.length, missing().length);
  for (let pause = POLL.first, failures = 0; ; pause = Math.min(1.15 * pause, POLL.longest)) {
    await sleep(pause);
    const { states, complaint } = queuedTasks(name);
    journal.refresh();
    failures = complaint === undefined ? 0 : failures + 1;
    if (failures === POLL.failures)
      throw new SolveError(`Slurm does not answer; the same command carries on later.\n${complaint}`);
    if (complaint !== undefined) continue;
    if (states.length === 0) return;
    const waiting = states.filter((state) => state === "PENDING").length;
    progress(missing().length, `${states.length - waiting} tasks running and ${waiting} waiting`);
  }
}

function explainLoss(home: string): string {
  const logs = readdirSync(home)
    .filter((name) => name.endsWith(".log"))
    .map((name) => join(home, name));
  const last = logs
    .map((log) => readText(log).trim())
    .find(Boolean)
    ?.split("\n")
    .slice(-3)
    .join("\n");
  if (last) return `The logs are in ${home}. One ends:\n${last}`;
  return "Its tasks left no message: they were cancelled, or the nodes do not see this folder.";
}

/**
 * Sends what is missing as a job array and collects it, and again while that helps. The job is named after
 * the folder, so that a later command finds it in the queue and does not send the same cases twice.
 */
export async function executeOnSlurm(sweep: ClusterSweep, options: ClusterOptions): Promise<void> {
  const { journal, missing } = sweep;
  if (missing().length === 0) return;
  const name = `capstan-${digest(realpathSync(options.out))}`;
  const farewell = `The same command collects the results; scancel --name=${name} ends the job.`;
  const { states, complaint } = queuedTasks(name);
  if (complaint !== undefined) throw new SolveError(`Slurm does not answer:\n${complaint}`);
  if (states.length > 0) {
    note(`${states.length} tasks of this folder's sweep are still in the queue. ${farewell}`);
    if (!options.wait) return;
    await awaitQueue(sweep, name);
  }
  journal.refresh();
  for (let round = 1, jobs = missing(); jobs.length > 0; round++) {
    const home = submit(sweep, jobs, name, options);
    if (round === 1) note(`${options.wait ? "Ctrl-C leaves it running. " : ""}${farewell}`);
    if (!options.wait) return;
    await awaitQueue(sweep, name);
    const left = missing();
    if (left.length > 0 && (left.length === jobs.length || round === MAX_SUBMISSIONS)) {
      if (left.some(({ key }) => !journal.get(key)))
        note(`The job ended with cases missing. ${explainLoss(home)}`);
      return;
    }
    jobs = left;
  }
}
