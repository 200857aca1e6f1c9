/** Compiles src/sparse/assembly/*.ts into one WebAssembly module, embedded in kernels.generated.ts. */
import { readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";

const SOURCES = fileURLToPath(new URL("../src/sparse/assembly", import.meta.url));
const OUTPUT = fileURLToPath(new URL("../src/sparse/kernels.generated.ts", import.meta.url));
const FLAGS = "-O3 --noAssert --runtime stub --enable simd --importMemory --noExportMemory --use abort=";
const MEMORY_FLAGS = "--enable threads --sharedMemory --initialMemory 1 --maximumMemory 65536";

async function compile(files: string[], extraFlags: string[]): Promise<Buffer> {
  let binary: Uint8Array | undefined;
  const flags = [...FLAGS.split(" "), ...MEMORY_FLAGS.split(" "), ...extraFlags];
  const { error, stderr } = await asc.main([...files, "--baseDir", SOURCES, "-o", "kernels.wasm", ...flags], {
    writeFile(_name, contents) {
      if (typeof contents !== "string") binary = contents;
    },
  });
  if (error || !binary) throw new Error(`The kernels did not compile:\n${stderr.toString()}`);
  return Buffer.from(binary);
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
export async function buildKernels(): Promise<void> {
  const files = readdirSync(SOURCES).filter((name) => name.endsWith(".ts"));
  const names = process.env.CAPSTAN_KERNEL_NAMES ? ["--debug"] : [];
  const shared = await compile(files, names);
  const text = [
    "// Written by scripts/build-kernels.ts from src/sparse/assembly. Do not edit.",
    `export interface Kernels {\n${files.flatMap(signatures).join("\n")}\n}`,
    `export const SHARED_KERNELS: string = "${shared.toString("base64")}";`,
    `export const UNSHARED_KERNELS: string = "${unshare(shared).toString("base64")}";`,
  ];
  writeFileSync(`${OUTPUT}.${process.pid}`, `${text.join("\n")}\n`);
  renameSync(`${OUTPUT}.${process.pid}`, OUTPUT);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await buildKernels();
