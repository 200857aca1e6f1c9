import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { formatDat } from "../../src/io/deck/dat.ts";
import { readDeck } from "../../src/io/deck/read.ts";
import { solveDeck } from "../../src/io/deck/solve.ts";
import { sourceOf } from "../../src/io/source.ts";
import { type Dat, parseDat } from "./dat.ts";

export function inScratchFolder<T>(work: (folder: string) => T): T {
  const folder = mkdtempSync(join(tmpdir(), "capstan-decks-"));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export function capstanDat(text: string | Uint8Array, name = "deck.inp"): Dat {
  const deck = readDeck(sourceOf(text, name));
  return parseDat(new TextDecoder().decode(formatDat(deck.model, solveDeck(deck))));
}

export function calculixDat(text: string): Dat {
  return inScratchFolder((folder) => {
    writeFileSync(join(folder, "deck.inp"), text);
    const { stdout, error } = spawnSync("ccx", ["deck"], {
      cwd: folder,
      encoding: "utf8",
      maxBuffer: 2 ** 28,
    });
    if (error) throw new Error(`Cannot run ccx (Debian: calculix-ccx): ${error.message}`);
    if (stdout.includes("*ERROR"))
      throw new Error(`ccx failed: ${stdout.slice(stdout.indexOf("*ERROR")).slice(0, 500)}`);
    return parseDat(readFileSync(join(folder, "deck.dat"), "utf8"));
  });
}
