import { existsSync, mkdtempSync, readdirSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { extname, join, parse, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Command } from "commander";
import { InputError } from "../../support/errors.ts";
import { showPage } from "../browser.ts";
import { attempt, readBytes, writeAtomically } from "../files.ts";

interface ViewOptions {
  readonly out?: string;
  readonly open: boolean;
}

/** What a folder of results is opened by, the best first. */
const IN_A_FOLDER = [/^index\.html$/, /\.html$/i, /\.pvd$/i, /\.vtu$/i, /\.json$/i];

export function register(program: Command): void {
  program
    .command("view")
    .description("Open a saved result, or a mesh, in the browser.")
    .argument("<file>", "a folder of results, or a .html, .json, .vtu, .pvd, .dat, .csv, .msh or .inp file")
    .option("--out <file>", "keep the page as this .html file")
    .option("--no-open", "only print the page's address")
    .action(view);
}

function resultIn(folder: string): string {
  const names = attempt(`read ${folder}`, () => readdirSync(folder));
  const found = IN_A_FOLDER.map((kind) => names.filter((name) => kind.test(name))).find(
    ({ length }) => length > 0,
  );
  if (!found) throw new InputError(`The folder ${folder} holds no saved result.`);
  if (found.length > 1)
    throw new InputError(`Name one of the results in ${folder}: ${found.slice(0, 8).join(", ")}.`);
  return join(folder, found[0]);
}

/** A listing of numbers holds no mesh or model, so it is shown by what was saved with it. */
function companionOf(path: string): string {
  const { dir, name, ext } = parse(path);
  const sweep = existsSync(join(dir, "sweep.json")) ? ["index.html"] : [];
  const found = [...[".html", ".pvd", ".vtu"].map((ending) => name + ending), ...sweep]
    .map((file) => join(dir, file))
    .find(existsSync);
  if (found) return found;
  const remedy = /dat/i.test(ext)
    ? "Solve its deck with --format html."
    : "Run its sweep again: finished cases are kept.";
  throw new InputError(`${path} holds only numbers, and no page lies beside it. ${remedy}`);
}

async function pageFor(path: string): Promise<string> {
  const { PAGE_MAKERS } = await import("../saved-pages.ts");
  const make = PAGE_MAKERS[extname(path).toLowerCase()];
  if (make) return make(path);
  const remedy = /\.m?[jt]s$/i.test(path)
    ? `For a model: capstan lab ${path}`
    : "`capstan view --help` lists the kinds that it opens.";
  throw new InputError(`${path} is not a saved result. ${remedy}`);
}

async function view(given: string, { out, open }: ViewOptions): Promise<void> {
  const isPage = (path: string): boolean => /\.html?$/i.test(path);
  if (out !== undefined && !isPage(out))
    throw new InputError(`--out names the page, such as ${join(out, "view.html")}.`);
  const isFolder = attempt(`read ${given}`, () => statSync(given)).isDirectory();
  const path = isFolder ? resultIn(given) : /\.(dat|csv)$/i.test(given) ? companionOf(given) : given;
  let page = path;
  if (out !== undefined || !isPage(path)) {
    const content = isPage(path) ? readBytes(path) : await pageFor(path);
    page = out ?? join(mkdtempSync(join(tmpdir(), "capstan-view-")), `${parse(path).name}.html`);
    writeAtomically(page, content);
  }
  showPage(pathToFileURL(resolve(page)).href, open);
}
