import { execFileSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { COMPILER } from "../../scripts/build-types.ts";

const root = mkdtempSync(join(tmpdir(), "capstan-install-"));
const source = join(root, "source");
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe" });

/** It must pass a strict check of the package's own declarations too, and the marked slips must be caught. */
const PROGRAM = `import { defineModel, measure, rectangle } from "capstan-fem";

const plate = defineModel({
  name: "plate",
  parameters: { width: { default: 2, unit: "mm", description: "Width" } },
  results: { area: { unit: "mm²", description: "Area" } },
  run: ({ width }) => ({ results: { area: measure(rectangle({ width, height: 3, cells: [2, 2] })) } }),
});
const area: number = plate.run({ width: "1 cm" }).results.area;
console.log(area.toFixed(3));

export function slips() {
  // @ts-expect-error
  plate.run({ widht: 1 });
  // @ts-expect-error
  rectangle({ width: "wide", height: 3, cells: [2, 2] });
}
`;

// A repository of the working files, so that the checkout itself is not rebuilt under other tests.
beforeAll(() => {
  const files = run(".", "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files.filter(existsSync)) cpSync(file, join(source, file));
  run(source, "git", "init", "--quiet");
  run(source, "git", "add", "--all");
  run(
    source,
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@localhost",
    "commit",
    "--quiet",
    "--no-gpg-sign",
    "-m",
    "Copy",
  );
});
afterAll(() => rmSync(root, { recursive: true, force: true }));

function packed() {
  symlinkSync(resolve("node_modules"), join(source, "node_modules"));
  return join(source, run(source, "npm", "pack", "--silent").trim().split("\n").at(-1));
}

describe.each([
  ["npm pack", packed],
  ["a git URL", () => `git+${pathToFileURL(source)}`],
])("installed in an empty folder from %s", (name, address) => {
  const folder = join(root, name);
  const capstan = (...args) => run(folder, join(folder, "node_modules/.bin/capstan"), ...args);

  beforeAll(() => {
    mkdirSync(folder);
    run(folder, "npm", "install", "--prefix", ".", "--prefer-offline", "--no-audit", "--no-fund", address());
  }, 600_000);

  test("reproduce writes the report and the ledger", () => {
    capstan("reproduce", "belt-cell", "--out", "report");
    const ledger = JSON.parse(readFileSync(join(folder, "report/ledger.json"), "utf8"));
    expect(ledger[0]).toMatchObject({ model: "belt-cell", computed: expect.any(Number) });
    expect(readFileSync(join(folder, "report/index.html"), "utf8")).toContain("<math");
  });

  test("a user's own model runs and is swept", () => {
    capstan("new", "beam");
    const { results } = JSON.parse(capstan("run", "./beam.ts", "--json", "--out", "one", "--live"));
    expect(results.deflection / ((4 * 100 * 100 ** 3) / (210e3 * 5 * 10 ** 3))).toBeCloseTo(1, 1);
    expect(capstan("sweep", "./beam.ts", "--vary", "length=50:100:2", "--out", "many")).toContain(
      "2 of 2 cases solved",
    );
  });

  test("a typed import compiles and runs", () => {
    writeFileSync(join(folder, "program.mts"), PROGRAM);
    run(
      folder,
      process.execPath,
      COMPILER,
      "--strict",
      "--module",
      "nodenext",
      "--target",
      "es2022",
      "program.mts",
    );
    expect(run(folder, process.execPath, "program.mjs")).toBe("30.000\n");
  });
});
