import { spawn, spawnSync } from "node:child_process";
import {
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import Papa from "papaparse";
import { afterAll } from "vitest";
import { buildScripts } from "../../scripts/build-scripts.ts";

// The command is built afresh, so that the tests never meet a stale dist/.
const root = realpathSync(mkdtempSync(join(tmpdir(), "capstan-test-")));
afterAll(() => rmSync(root, { recursive: true, force: true, maxRetries: 3 }));
symlinkSync(resolve("node_modules"), join(root, "node_modules"), "junction");
writeFileSync(join(root, "package.json"), '{"type": "module"}');
await buildScripts(join(root, "dist"));

export const CAPSTAN = join(root, "dist", "capstan.js");

/** A user's folder with these files in it, and ways to run the command there. */
export function workspace(files = {}, name = "work") {
  const folder = join(mkdtempSync(join(root, "user-")), name);
  mkdirSync(folder);
  const path = (file) => join(folder, file);
  const write = (file, content) => writeFileSync(path(file), content);
  const read = (file) => readFileSync(path(file), "utf8");
  for (const [file, content] of Object.entries(files)) write(file, content);
  return {
    folder,
    path,
    write,
    read,
    table: (file) => Papa.parse(read(file), { header: true, dynamicTyping: true, skipEmptyLines: true }).data,
    capstan: (...args) => spawnSync(process.execPath, [CAPSTAN, ...args], { cwd: folder, encoding: "utf8" }),
    /** Starts it as the leader of a process group, as a shell does. */
    start: (...args) => spawn(process.execPath, [CAPSTAN, ...args], { cwd: folder, detached: true }),
  };
}

/** A model of y = a² b that notes each run in runs.txt. Some values of `a` make it fail in different ways. */
export const LOGGING_MODEL = `import { appendFileSync, existsSync } from "node:fs";
import { defineModel } from "capstan-fem";

export default defineModel({
  name: "logging",
  parameters: {
    a: { default: 2, unit: "mm", min: 0, description: "A" },
    b: { default: 3, description: "B" },
    pause: { default: 0, description: "Milliseconds to wait" },
  },
  results: { y: { unit: "N", description: "Y" } },
  run({ a, b, pause }) {
    appendFileSync("runs.txt", a + "\\n");
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, a === 903 ? 60000 : pause);
    if (a === 901 && !existsSync("mended")) throw new Error("The rope broke");
    if (a === 902 && !existsSync("mended")) process.kill(process.pid, "SIGKILL");
    return { results: { y: a * a * b } };
  },
});
`;
