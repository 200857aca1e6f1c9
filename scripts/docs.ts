// Writes the parts of docs/ that come from the code: api.md, and the tables in each model's page.
// Given the names of models, it writes only their tables.
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { builtInModels } from "../src/models/index.ts";
import { buildTypes } from "./build-types.ts";
import { apiReference } from "./docs/api.ts";
import { withModelTables } from "./docs/model-tables.ts";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const named = process.argv.slice(2);
if (named.length === 0) {
  buildTypes("dist/types");
  writeFileSync("docs/api.md", apiReference("dist/types"));
}
for (const name of named.length > 0 ? named : Object.keys(builtInModels)) {
  const path = `docs/models/${name}.md`;
  writeFileSync(
    path,
    withModelTables(readFileSync(path, "utf8"), (await builtInModels[name].load()).default),
  );
}
