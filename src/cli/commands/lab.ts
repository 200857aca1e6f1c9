import { unwatchFile, watchFile } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Command } from "commander";
import { builtInModels } from "../../models/index.ts";
import { InputError } from "../../support/errors.ts";
import { labPage, noticePage } from "../../viz/pages.ts";
import { showPage } from "../browser.ts";
import { describeFailure } from "../failure.ts";
import { LabServer } from "../lab-server.ts";
import { liveScript, namedFiles } from "../live.ts";
import { loadModel, type ModelSource } from "../models.ts";
import { wholeNumber } from "../options.ts";
import { addSettings, readSettings, type SettingOptions } from "../settings.ts";
import { note } from "../terminal.ts";

interface LabOptions extends SettingOptions {
  readonly port: number;
  readonly open: boolean;
}

/** Files are polled, which also works where an editor saves by renaming, and on network disks. */
const POLL_MILLISECONDS = 200;

export function register(program: Command): void {
  const command = program
    .command("lab")
    .description("Open a model with sliders that solve it again in the browser.")
    .argument("[model]", "a built-in model or your own .ts file (default: a list of the built-in ones)");
  addSettings(command)
    .option("--port <number>", "the port on 127.0.0.1; 0 takes any free one", wholeNumber(0), 0)
    .option("--no-open", "only print the address")
    .action(lab);
}

/** All that a user's model is made from: its file, those that it imports, and its data. */
function filesOf(source: ModelSource): string[] {
  if (typeof source === "string") return [];
  const folder = dirname(source.path);
  const imported = (JSON.parse(source.sourceMap).sources as string[])
    .filter((path) => !path.includes("node_modules/"))
    .map((path) => resolve(folder, decodeURIComponent(path)));
  return [source.path, ...imported, ...namedFiles(source.code, folder)];
}

async function build(
  target: string | undefined,
  options: LabOptions,
): Promise<{ page: string; files: string[] }> {
  const loaded = await Promise.all(
    (target === undefined ? Object.keys(builtInModels) : [target]).map(loadModel),
  );
  const sources = loaded.map(({ source }) => source);
  const given = await readSettings(loaded[0].model, options);
  const page = labPage(
    loaded.map(({ model }) => model),
    { script: await liveScript(sources), given },
  );
  return { page, files: sources.flatMap(filesOf) };
}

async function lab(target: string | undefined, options: LabOptions): Promise<void> {
  if (target === undefined && (options.set || options.params))
    throw new InputError("Name the model that these parameters are for.");
  if (options.port > 65535) throw new InputError(`There is no port ${options.port}. Give one up to 65535.`);
  const server = new LabServer();
  let watched: readonly string[] = [];
  let rebuilding = Promise.resolve();

  function publish({ page, files }: { page: string; files: readonly string[] }): void {
    server.publish(page);
    for (const path of watched) if (!files.includes(path)) unwatchFile(path);
    for (const path of new Set(files))
      if (!watched.includes(path))
        watchFile(path, { interval: POLL_MILLISECONDS, persistent: false }, changed);
    watched = files;
  }

  // A slip in the file shows in the page, which comes back when the slip is mended.
  function changed(): void {
    rebuilding = rebuilding.then(async () => {
      try {
        publish(await build(target, options));
        note(`Reloaded ${target}`);
      } catch (error) {
        const { message } = describeFailure(error);
        note(`error: ${message}`);
        server.publish(noticePage(`${target} cannot be loaded`, message));
      }
    });
  }

  publish(await build(target, options));
  showPage(await server.listen(options.port), options.open);
  note(`${watched.length > 0 ? `The page reloads when ${target} is saved. ` : ""}Press Ctrl-C to stop.`);
}
