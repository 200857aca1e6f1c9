import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const SOURCE = fileURLToPath(new URL("../src", import.meta.url));

/** The rooms that each room may import, besides itself. */
const BENEATH = {
  support: [],
  sparse: ["support"],
  mesh: ["support"],
  fem: ["mesh", "sparse", "support"],
  study: ["fem", "mesh", "sparse", "support"],
  io: ["study", "fem", "mesh", "sparse", "support"],
  viz: ["study", "fem", "mesh", "sparse", "support"],
  models: ["index.ts"],
  cli: ["viz", "models", "io", "study", "fem", "mesh", "sparse", "support", "index.ts"],
  "index.ts": ["viz", "io", "study", "fem", "mesh", "sparse", "support"],
};

const imports = readdirSync(SOURCE, { recursive: true })
  .filter((file) => file.endsWith(".ts") && !file.endsWith(".generated.ts"))
  .flatMap((file) => {
    const text = readFileSync(join(SOURCE, file), "utf8");
    const found = text.matchAll(
      /^(?:(?:import|export|\})[^"`\n]* from |import )"([^"]+)";$|\bimport\("([^"]+)"\)/gm,
    );
    return [...found].map(([, fixed, lazy]) => ({ file, room: file.split(sep)[0], target: fixed ?? lazy }));
  });

test("imports go one way, and models use only the public API", () => {
  const local = imports.filter(({ target }) => target.startsWith("."));
  const wrong = local.filter(({ file, room, target }) => {
    const [reached] = relative(SOURCE, join(SOURCE, dirname(file), target)).split(sep);
    return reached !== room && reached !== ".." && !BENEATH[room].includes(reached);
  });
  expect(local.length).toBeGreaterThan(100);
  expect(wrong).toEqual([]);
});

test("only the command line and the platform files import Node's modules", () => {
  const native = imports.filter(({ target }) => target.startsWith("node:"));
  expect(native.length).toBeGreaterThan(0);
  expect(native.filter(({ file, room }) => room !== "cli" && !file.endsWith(".node.ts"))).toEqual([]);
});
