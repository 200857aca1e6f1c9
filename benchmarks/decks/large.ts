// As a script, reads one deck and prints what that took, so that each reading has a process of its own.
import { execFileSync } from "node:child_process";
import { closeSync, openSync, statSync, writeSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { readDeck } from "../../src/io/deck/read.ts";
import { openSource } from "../../src/io/disk.node.ts";
import { isScript } from "../script.ts";
import { timed } from "../table.ts";
import { inScratchFolder } from "./programs.ts";

export interface Reading {
  readonly megabytes: number;
  readonly nodes: number;
  readonly seconds: number;
  /** The growth of the process's peak resident memory. */
  readonly memoryMegabytes: number;
}

/** A cube of n³ bricks, whose nodes are numbered with gaps. */
function writeCube(path: string, n: number): void {
  const file = openSync(path, "w");
  const label = (i: number, j: number, k: number): number => 1 + 3 * ((i * (n + 1) + j) * (n + 1) + k);
  const writeGrid = (size: number, line: (i: number, j: number, k: number) => string): void => {
    for (let i = 0; i < size; i++) {
      writeSync(
        file,
        Array.from({ length: size * size }, (_, m) => line(i, Math.floor(m / size), m % size)).join(""),
      );
    }
  };
  writeSync(file, "*NODE, NSET=NALL\n");
  writeGrid(n + 1, (...at) => `${[label(...at), ...at.map((i) => (i / 0.7).toExponential(8))].join(", ")}\n`);
  writeSync(file, "*ELEMENT, TYPE=C3D8, ELSET=EALL\n");
  writeGrid(n, (i, j, k) => {
    const ring = (z: number): number[] => [
      label(i, j, z),
      label(i + 1, j, z),
      label(i + 1, j + 1, z),
      label(i, j + 1, z),
    ];
    return `${[1 + (i * n + j) * n + k, ...ring(k), ...ring(k + 1)].join(", ")}\n`;
  });
  writeSync(
    file,
    `*NSET, NSET=ROOT, GENERATE\n1, ${label(0, n, n)}, 3\n*MATERIAL, NAME=STEEL\n*ELASTIC\n210000, 0.3\n`,
  );
  writeSync(file, "*SOLID SECTION, ELSET=EALL, MATERIAL=STEEL\n*BOUNDARY\nROOT, 1, 3\n");
  writeSync(file, `*STEP\n*STATIC\n*CLOAD\n${label(n, n, n)}, 3, 1.\n*END STEP\n`);
  closeSync(file);
}

export function readCube(n: number): Reading {
  return inScratchFolder((folder) => {
    const path = join(folder, "cube.inp");
    writeCube(path, n);
    const args = ["--import", "tsx", fileURLToPath(import.meta.url), path];
    return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
  });
}

if (isScript(import.meta.url)) {
  const path = process.argv[2];
  const before = process.memoryUsage.rss();
  const [deck, seconds] = timed(() => readDeck(openSource(path).source));
  const reading: Reading = {
    megabytes: statSync(path).size / 1e6,
    nodes: deck.model.mesh.coordinates.length / 3,
    seconds,
    memoryMegabytes: (1024 * process.resourceUsage().maxRSS - before) / 1e6,
  };
  console.log(JSON.stringify(reading));
}
