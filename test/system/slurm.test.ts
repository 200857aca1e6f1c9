import { execFile } from "node:child_process";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { CAPSTAN, LOGGING_MODEL, workspace } from "../cli/command.ts";

const WITH_SLURM = resolve(join(process.env.CAPSTAN_SHARED ?? "../shared", "tools/with-slurm"));

/** The cluster is given an array limit of 3, far below the 24 cases. */
const SCRIPT = `set -eu
echo MaxArraySize=3 >> "$SLURM_CONF"
scontrol reconfigure
until scontrol show config 2>/dev/null | grep -Eq '^MaxArraySize += 3$'; do sleep 0.5; done
sweep() { "$NODE" "$CAPSTAN" sweep m.ts --vary a=1:24:24 --set pause=200 "$@"; }

sweep --on slurm --out cluster --no-wait --sbatch=--hold 2> submitted.txt
sweep --on slurm --out cluster --no-wait > /dev/null 2> queued.txt
scontrol release "$(squeue --noheader --format=%F | head -1)"
until [ "$(cat cluster/cases/*.jsonl 2>/dev/null | wc -l)" -ge 4 ]; do sleep 0.1; done
scancel --me
while [ -n "$(squeue --noheader)" ]; do sleep 0.2; done
cat cluster/cases/*.jsonl | grep -c '"results"' > saved.txt

rm runs.txt
sweep --on slurm --out cluster 2> resumed.txt
wc -l < runs.txt > rerun.txt

sweep --on slurm --out watched 2> watched.txt &
until [ "$(cat watched/cases/*.jsonl 2>/dev/null | wc -l)" -ge 2 ]; do sleep 0.1; done
scancel --me
wait $!

sweep --out here
sweep --on slurm --out refused --sbatch=--partition=absent 2> refused.txt || echo "exit $?" >> refused.txt
`;

test("a sweep on Slurm keeps within the array limit, resubmits only what is missing, and equals a local one", async () => {
  const { folder, read } = workspace({ "m.ts": LOGGING_MODEL, "script.sh": SCRIPT }, "it's 100%a $HOME");
  const env = { ...process.env, NODE: process.execPath, CAPSTAN };
  await promisify(execFile)(WITH_SLURM, ["timeout", "400", "bash", "script.sh"], { cwd: folder, env });

  const missing = 24 - Number(read("saved.txt"));
  expect(read("submitted.txt")).toMatch(/Submitted 24 cases as Slurm job \d+, an array of 3 tasks/);
  expect(read("queued.txt")).toMatch(/^3 tasks of this folder's sweep are still in the queue[^\n]*\n$/);
  expect(missing).toBeGreaterThan(0);
  expect(read("resumed.txt")).toContain(`Submitted ${missing} cases`);
  expect(Number(read("rerun.txt"))).toBe(missing);
  expect(read("cluster/results.csv")).toBe(read("here/results.csv"));
  expect(read("watched.txt").match(/Submitted/g)).toHaveLength(2);
  expect(read("watched/results.csv")).toBe(read("here/results.csv"));
  expect(read("refused.txt")).toMatch(/Slurm refused the job:.*partition.*exit 2/is);
});
