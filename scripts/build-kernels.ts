/** Compiles src/sparse/assembly/*.ts into one WebAssembly module, embedded in kernels.generated.ts. */
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const SOURCES = fileURLToPath(new URL("../src/sparse/assembly", import.meta.url));
const OUTPUT = fileURLToPath(new URL("../src/sparse/kernels.generated.ts", import.meta.url));
const FLAGS =
  "-O3 --noAssert --runtime stub --enable simd --importMemory --noExportMemory --use abort= --disableWarning 112";
const MEMORY_FLAGS = "--enable threads --sharedMemory --initialMemory 1 --maximumMemory 65536";

/** The compiler runs in a process of its own: loaded through tsx it takes ten times as long. */
function compile(files: string[], extraFlags: string[]): Buffer {
  const asc = fileURLToPath(import.meta.resolve("assemblyscript/bin/asc.js"));
  const folder = mkdtempSync(join(tmpdir(), "capstan-kernels-"));
  const binary = join(folder, "kernels.wasm");
  const flags = [...FLAGS.split(" "), ...MEMORY_FLAGS.split(" "), ...extraFlags];
  try {
    const command = ["--enable-source-maps", "--liftoff-only", asc, ...files, "-o", binary, ...flags];
    execFileSync(process.execPath, command, { cwd: SOURCES, stdio: "inherit" });
    return readFileSync(binary);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The same module for unshared memory differs in one bit of its memory import. */
function unshare(shared: Buffer): Buffer {
  const memoryImport = Buffer.from("\x03env\x06memory\x02", "latin1");
  const copy = Buffer.from(shared);
  copy[shared.indexOf(memoryImport) + memoryImport.length] &= ~2;
  return copy;
}

/** The exported functions as TypeScript members: to JavaScript, every kernel argument is a number. */
function signatures(file: string): string[] {
  const source = readFileSync(join(SOURCES, file), "utf8");
  return [...source.matchAll(/^export function (\w+)\(([^)]*)\): (\w+)/gm)].map(([, name, list, result]) => {
    const parameters = [...list.matchAll(/(\w+): \w+/g)].map(([, parameter]) => `${parameter}: number`);
    return `  ${name}(${parameters.join(", ")}): ${result === "void" ? "void" : "number"};`;
  });
}

/** Every file directly in the folder exports kernels; what they share lives in subfolders. */
export function buildKernels(): void {
  const files = readdirSync(SOURCES).filter((name) => name.endsWith(".ts"));
  const names = process.env.CAPSTAN_KERNEL_NAMES ? ["--debug"] : [];
  const shared = compile(files, names);
  const text = [
    "// Written by scripts/build-kernels.ts from src/sparse/assembly. Do not edit.",
    `export interface Kernels {\n${files.flatMap(signatures).join("\n")}\n}`,
    `export const SHARED_KERNELS: string = "${shared.toString("base64")}";`,
    `export const UNSHARED_KERNELS: string = "${unshare(shared).toString("base64")}";`,
  ];
  writeFileSync(`${OUTPUT}.${process.pid}`, `${text.join("\n")}\n`);
  renameSync(`${OUTPUT}.${process.pid}`, OUTPUT);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) buildKernels();
