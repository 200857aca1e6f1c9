import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test, vi } from "vitest";
import { arrayLimit, submitArray } from "../../src/cli/sweep/slurm.ts";

// Stand-ins for the limits that test/system/slurm.test.ts cannot set on its one-node cluster.
const folder = mkdtempSync(join(tmpdir(), "capstan-slurm-"));
const provide = (name, script) =>
  writeFileSync(join(folder, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
vi.stubEnv("PATH", folder);
afterAll(() => rmSync(folder, { recursive: true }));

test("without Slurm, the user is told where to run", () => {
  expect(arrayLimit).toThrow("login node");
});

test("the array limit is the lower of the cluster's two", () => {
  provide(
    "scontrol",
    "echo 'MaxArraySize   = 4000'; echo 'SchedulerParameters = bf_continue,max_array_tasks=30'",
  );
  expect(arrayLimit()).toBe(30);
});

test("an array that a user's limit refuses is halved until it is taken", () => {
  provide(
    "sbatch",
    '[ "$4" -le 20 ] && echo "77;cluster" || { echo "sbatch: error: QOSMaxSubmitJobPerUserLimit" >&2; exit 1; }',
  );
  expect(submitArray("task.sh", 50, [])).toEqual({ id: "77", tasks: 12 });
});
