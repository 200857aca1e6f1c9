import { once } from "node:events";
import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { cube, deckOf } from "../../benchmarks/speed/decks.ts";
import { workspace } from "./command.ts";

test("Ctrl-C ends a threaded solve where it stands, and leaves no result or process", async () => {
  // So nearly incompressible that the iteration would go on for thousands of steps.
  const deck = deckOf({ ...cube(30), materials: { body: [1, 0.499999] } });
  const user = workspace({ "slow.inp": deck });
  const child = user.start("solve", "slow.inp", "--solver", "cg", "--threads", "2");
  await new Promise((resolve) => child.stderr.on("data", (text) => /Iterating/.test(text) && resolve(true)));
  process.kill(-child.pid, "SIGINT");
  expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
  expect(existsSync(user.path("slow.dat"))).toBe(false);
  expect(() => process.kill(-child.pid, 0)).toThrow("ESRCH");
});
