import { once } from "node:events";
import { appendFileSync, existsSync, readdirSync, rmSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { seededRandom } from "../../src/study/sweep/cases.ts";
import { LOGGING_MODEL, workspace } from "./command.ts";

function sweeping(files) {
  const place = workspace({ "m.ts": LOGGING_MODEL, ...files });
  const runs = () => (existsSync(place.path("runs.txt")) ? place.read("runs.txt").split("\n").length - 1 : 0);
  const sweep = (...args) => {
    rmSync(place.path("runs.txt"), { force: true });
    return { ...place.capstan("sweep", "m.ts", "--out", "out", "--workers", "2", ...args), runs: runs() };
  };
  return { ...place, runs, sweep };
}

test("a table crossed with a grid gives results.csv, a page, a formula, and cases that run again", () => {
  const { sweep, table, read, capstan } = sweeping({
    "cases.csv": "Name;A, cm\r\n<b>one</b>;0,1\r\ntwo;0,2\r\nthree;0,4",
  });
  expect(sweep("--table", "cases.csv", "--vary", "b=1:2:2").status).toBe(0);
  const rows = table("out/results.csv");
  expect(rows.map(({ y }) => y)).toEqual([1, 2, 4, 8, 16, 32]);
  expect(rows[3]).toMatchObject({ case: 4, Name: "two", a: 2, b: 2, pause: 0, status: "ok" });
  expect(read("out/index.html")).toContain("y over a and b");
  expect(read("out/index.html")).not.toContain("<b>one");
  expect(capstan("fit", "out").stdout).toContain("y [N] = 1 * a^2 * b^1");
  expect(capstan("fit", "out", "--where", "b=2", "--formula", "y = k * a^n").stdout).toContain(
    "y [N] = 2 * a^2",
  );
  expect(capstan("run", "out", "--case", "4")).toMatchObject({
    stdout: "y  8 N  Y\n",
    stderr: "The results agree with the record.\n",
  });
});

test("a case that is refused, throws, crashes or hangs is recorded, and the rest go on", () => {
  const { sweep, table, write } = sweeping();
  expect(sweep("--vary", "a=-1,901,902,903,5", "--timeout", "2").status).toBe(1);
  expect(table("out/results.csv").map(({ error, y }) => error ?? y)).toEqual([
    "a must be at least 0 mm, not -1.",
    expect.stringContaining("m.ts:15:51: The rope broke"),
    expect.stringContaining("ended by SIGKILL"),
    "It took longer than 2 s.",
    75,
  ]);
  write("mended", "");
  expect(sweep("--vary", "a=901,902,5")).toMatchObject({ status: 1, runs: 1 });
  expect(sweep("--vary", "a=901,902,5", "--retry")).toMatchObject({ status: 0, runs: 1 });
});

test("a change of the cases, the parameters or the code is noticed, and a comment is not", () => {
  const { sweep, table, write } = sweeping();
  const said = (text) => expect.stringContaining(text);
  expect(sweep("--vary", "a=1:2:2").runs).toBe(2);
  write("m.ts", `// A comment.\n${LOGGING_MODEL}`);
  expect(sweep("--vary", "a=1:3:3")).toMatchObject({ runs: 1, stderr: said("The cases have changed") });
  expect(sweep("--vary", "a=1:3:3", "--set", "b=4")).toMatchObject({
    runs: 3,
    stderr: said("b from 3 to 4"),
  });
  write("m.ts", LOGGING_MODEL.replace("a * a * b", "a * b"));
  expect(sweep("--vary", "a=1:3:3", "--set", "b=4")).toMatchObject({
    runs: 3,
    stderr: said("code has changed"),
  });
  expect(table("out/results.csv").map(({ y }) => y)).toEqual([4, 8, 12]);
  expect(table("out/results.previous.csv").map(({ y }) => y)).toEqual([4, 16, 36]);
});

test("so is a change of a file that the model reads", () => {
  const model = LOGGING_MODEL.replace("existsSync }", "existsSync, readFileSync }").replace(
    "a * a * b",
    'Number(readFileSync(a + ".dat"))',
  );
  const { sweep, table, write } = sweeping({ "m.ts": model, "1.dat": "10", "2.dat": "20" });
  const args = ["--vary", "a=1,2", "--workers", "1"];
  sweep(...args);
  write("2.dat", "25");
  expect(sweep(...args)).toMatchObject({
    runs: 1,
    stderr: expect.stringContaining("2.dat, which the model reads, has changed"),
  });
  expect(table("out/results.csv").map(({ y }) => y)).toEqual([10, 25]);
});

test("a sweep killed at random moments and resumed gives the results.csv of an unbroken one", async () => {
  const args = ["--vary", "a=1:9", "--vary", "b=0.1:10:log", "--samples", "100", "--set", "pause=10"];
  const unbroken = sweeping();
  unbroken.sweep(...args);

  const { start, runs, sweep, read, path } = sweeping();
  const random = seededRandom(1);
  const signals = ["SIGKILL", "SIGINT", "SIGKILL", "SIGTERM"];
  for (const signal of signals) {
    const goal = runs() + 3 + 8 * random();
    const child = start("sweep", "m.ts", "--out", "out", "--workers", "2", ...args);
    const ended = once(child, "exit");
    while (runs() < goal && child.exitCode === null) await sleep(2);
    await sleep(10 * random());
    process.kill(-child.pid, signal);
    expect(await ended).toEqual([null, signal]);
  }
  // As a kill in the middle of a write would leave it.
  appendFileSync(path(`out/cases/${readdirSync(path("out/cases"))[0]}`), '{"formatVersion":1,"time":17');
  const before = runs();
  const last = sweep(...args);
  expect(read("out/results.csv")).toBe(unbroken.read("out/results.csv"));
  expect(before + last.runs).toBeLessThanOrEqual(100 + 2 * signals.length);
});
