import { readFileSync } from "node:fs";
import * as library from "capstan-fem";
import { expect, test } from "vitest";
import { withModelTables } from "../scripts/docs/model-tables.ts";
import { builtInModels } from "../src/models/index.ts";

const read = (path) => readFileSync(path, "utf8").replaceAll("\r", "");

/** The types that the rooms' index files export, which do not exist at run time. */
function exportedTypes() {
  const rooms = ["fem", "fem/contact", "io", "mesh", "sparse", "study", "viz"];
  const text = rooms.map((room) => read(`src/${room}/index.ts`)).join("");
  const listed = [...text.matchAll(/export type \{([^}]*)\}/g)].flatMap(([, list]) => list.match(/\w+/g));
  return [...listed, ...[...text.matchAll(/\btype (\w+)/g)].map(([, name]) => name)];
}

test("docs/api.md has an entry for every export (`npm run docs` writes it)", () => {
  const reference = read("docs/api.md");
  const names = [...Object.keys(library), ...exportedTypes()];
  expect(names.filter((name) => !reference.includes(`### \`${name}\`\n`))).toEqual([]);
});

test.each(Object.keys(builtInModels))(
  "the page of %s has its present parameters (`npm run docs`)",
  async (name) => {
    const page = read(`docs/models/${name}.md`);
    expect(page).toBe(withModelTables(page, (await builtInModels[name].load()).default));
  },
);
