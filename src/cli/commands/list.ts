import type { Command } from "commander";
import { builtInModels } from "../../models/index.ts";
import { infoOf } from "../../study/model.ts";
import { openModel } from "../models.ts";
import { formatColumns, print } from "../terminal.ts";

export function register(program: Command): void {
  program
    .command("list")
    .description("List the built-in models.")
    .option("--json", "print each model's parameters and results too, as JSON")
    .action(async ({ json }: { json?: boolean }) => {
      const models = await Promise.all(Object.keys(builtInModels).map(openModel));
      if (json) print(JSON.stringify(models.map(infoOf), null, 2));
      else print(formatColumns(models.map(({ name, title = "" }) => [name, title])));
    });
}
