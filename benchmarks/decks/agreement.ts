import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { extrude, fixed, force, isotropic, parseMesh, solve } from "../../src/index.ts";
import { difference, parseDat } from "./dat.ts";
import { calculixDat, capstanDat } from "./programs.ts";

/** Where Debian's calculix-ccx-test puts CalculiX's own decks. They are GPL, so they are read there. */
const EXAMPLES = process.env.CALCULIX_EXAMPLES ?? "/usr/share/doc/calculix-ccx-test/examples/test";

/** Its linear solid decks and its frictionless contact decks that print displacements, by the error allowed. */
// biome-ignore format: lists
const GROUPS: readonly (readonly [tolerance: number, names: readonly string[]])[] = [
  [1e-5, [
    "achtel2", "achtel29", "achtel9", "achtelc", "achtelcas", "achteld", "achtelg", "achtelp", "beam10p", "beam20p",
    "beam20t", "beam8p", "beam8t", "beamd", "beamd2", "beamidset", "beamp2stage", "beampdepmpc", "beampfix", "beampic",
    "beampis", "beampo1", "beampo2", "beampset", "beamptied1", "beamptied2", "beamt", "beamt2", "beamt3", "beamt4",
    "c3d15", "disk2", "segment1", "segment2", "segmentf",
  ]],
  [0.01, ["axial", "planestrain", "planestrain2", "planestress", "planestress3"]],
  [0.02, ["contactenergy", "hueeber1", "hueeber2", "hueeber3", "hueeber4"]],
];

export const TOLERANCES = new Map(
  GROUPS.flatMap(([tolerance, names]) => names.map((name) => [name, tolerance])),
);

function example(file: string): string {
  const path = join(EXAMPLES, file);
  if (existsSync(path)) return readFileSync(path, "latin1");
  if (existsSync(`${path}.gz`)) return gunzipSync(readFileSync(`${path}.gz`)).toString("latin1");
  throw new Error(`${path} is missing. Install calculix-ccx-test, or set CALCULIX_EXAMPLES.`);
}

/** The largest difference from the deck's reference output, as a share of its largest value. */
export function differences(name: string): { displacements: number; stresses?: number; forces?: number } {
  const [ours, reference] = [capstanDat(example(`${name}.inp`), name), parseDat(example(`${name}.dat.ref`))];
  const of = (quantity: string): number | undefined =>
    [...reference.keys()].some((key) => key.startsWith(quantity))
      ? difference(ours, reference, quantity)
      : undefined;
  return { displacements: difference(ours, reference), stresses: of("stresses"), forces: of("forces") };
}

/** Decks that cannot agree, each with the reason, and the difference that is left once that cause is taken away. */
export const EXPLAINED: Readonly<Record<string, { reason: string; remainder(): number }>> = {
  beampic: {
    reason: "CalculiX's iterative solver stops early; compared with its direct solver",
    remainder(): number {
      const deck = example("beampic.inp");
      return difference(capstanDat(deck), calculixDat(deck.replace(",SOLVER=ITERATIVE CHOLESKY", "")));
    },
  },
  planestress3: {
    reason: "CalculiX solves CPS4 as a slab of C3D8, not as plane stress; Capstan given that slab",
    remainder(): number {
      const plate = parseMesh(example("planestress3.inp"));
      const slab = solve({
        mesh: extrude(plate, { length: 0.1, cells: 1 }),
        materials: { body: isotropic({ E: 9100, nu: 0.3 }) },
        constraints: [fixed("NRAND", "x", "y"), fixed([0, 0, 0], "z")],
        loads: [0, 0.1].map((z) => force([10, 5, z], [86.60254038 / 2, 50 / 2, 0])),
      });
      const [rows] = parseDat(example("planestress3.dat.ref")).values();
      const [x, y] = rows.get("5") ?? [];
      const [u, v] = slab.displacementAt([10, 5, 0.05]);
      return Math.max(Math.abs(u - x), Math.abs(v - y)) / x;
    },
  },
};
