// Slurm's own commands. Each is run without a shell.

import { spawnSync } from "node:child_process";
import { InputError, SolveError } from "../../support/errors.ts";

/** Slurm's default MaxArraySize. */
const USUAL_ARRAY_LIMIT = 1001;
const TOO_MANY_JOBS = /MaxSubmit|job submit limit|Invalid job array|Resource temporarily unavailable/i;

function call(command: string, args: readonly string[]): { output: string; complaint?: string } {
  const { error, status, stdout, stderr } = spawnSync(command, args, {
    encoding: "utf8",
    maxBuffer: 2 ** 26,
  });
  if (error)
    throw new InputError(
      `Slurm's ${command} cannot be run (${error.message}). Use --on slurm on a cluster's login node.`,
    );
  return status === 0 ? { output: stdout } : { output: "", complaint: stderr.trim() || `${command} failed.` };
}

/** The most tasks that one job array may have. */
export function arrayLimit(): number {
  const { output } = call("scontrol", ["show", "config"]);
  const size = /^MaxArraySize\s*=\s*(\d+)/m.exec(output)?.[1] ?? USUAL_ARRAY_LIMIT;
  const tasks = /max_array_tasks=(\d+)/.exec(output)?.[1] ?? size;
  return Math.min(Number(size), Number(tasks));
}

/** The state of each task that is still queued under this job name, or why Slurm cannot say. */
export function queuedTasks(name: string): { states: string[]; complaint?: string } {
  const { output, complaint } = call("squeue", [
    "--noheader",
    "--array",
    "--all",
    `--name=${name}`,
    "--format=%T",
  ]);
  return { states: output.split("\n").filter(Boolean), complaint };
}

/**
 * Submits a script as an array, whose size it gets as its argument. An array that the user's own limits
 * refuse is halved until it is taken.
 */
export function submitArray(
  script: string,
  tasks: number,
  options: readonly string[],
): { id: string; tasks: number } {
  const { output, complaint } = call("sbatch", [
    ...options,
    "--parsable",
    `--array=0-${tasks - 1}`,
    script,
    String(tasks),
  ]);
  if (complaint === undefined) return { id: output.trim().split("\n").at(-1)?.split(";")[0] ?? "", tasks };
  if (tasks > 1 && TOO_MANY_JOBS.test(complaint)) return submitArray(script, tasks >> 1, options);
  const Failure = /contact slurm controller|timed out/i.test(complaint) ? SolveError : InputError;
  throw new Failure(`Slurm refused the job:\n${complaint}`);
}

/** A word for a POSIX shell that means exactly this text. */
export function shellWord(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}
