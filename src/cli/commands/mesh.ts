import type { Command } from "commander";
import { describeMesh, type SetSizes } from "../../io/describe.ts";
import { openSource } from "../../io/disk.node.ts";
import { readMeshFile } from "../../io/read-mesh.ts";
import { boundingBox } from "../../mesh/vectors.ts";
import { formatPoint } from "../../support/vectors.ts";
import { formatColumns, print, warn } from "../terminal.ts";

const MEASURES = ["length", "area", "volume"];

function formatSizes(sizes: SetSizes): string {
  return Object.entries(sizes)
    .map(([kind, count]) => `${count} ${count === 1 ? kind.slice(0, -1) : kind}`)
    .join(", ");
}

function run(path: string, { json }: { json?: boolean }): void {
  const { source, open } = openSource(path);
  const file = readMeshFile(source, open);
  for (const warning of file.warnings) warn(warning);
  const description = describeMesh(file);
  if (json) {
    print(JSON.stringify(description, null, 2));
    return;
  }
  const { nodes, cells, measure, sets } = description;
  const { min, max } = boundingBox(file.mesh);
  print(
    formatColumns([
      ["nodes", String(nodes)],
      [
        "cells",
        Object.entries(cells)
          .map(([type, count]) => `${count} ${type}`)
          .join(", "),
      ],
      [MEASURES[file.listing.highestDimension - 1], String(Number(measure.toPrecision(10)))],
      ["extent", `${formatPoint(min)} to ${formatPoint(max)}`],
    ]),
  );
  const rows = Object.entries(sets).map(([name, sizes]) => [name, formatSizes(sizes)]);
  if (rows.length > 0) print(`sets\n${formatColumns(rows, "  ")}`);
}

export function register(program: Command): void {
  program
    .command("mesh")
    .description("Describe the mesh of a Gmsh .msh file or of an .inp deck.")
    .argument("<file>", "a .msh or .inp file")
    .option("--json", "print {nodes, cells, measure, sets} as JSON")
    .action(run);
}
