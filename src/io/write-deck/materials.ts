import type { Discretisation } from "../../fem/discretisation.ts";
import type { Material } from "../../fem/materials/material.ts";
import type { Region } from "../../fem/part.ts";
import type { Point } from "../../mesh/mesh.ts";
import { cellCentre } from "../../mesh/sets.ts";
import { type DeckLines, formatNumber, unwritable } from "./lines.ts";
import type { Numbering } from "./mesh.ts";

/** The lowest and the highest temperature that a problem reaches. */
export type TemperatureRange = readonly [low: number, high: number];

/** A keyword's TYPE, and a row of its constants for each temperature. */
interface Table {
  readonly type: string;
  readonly rows: readonly (readonly number[])[];
}

const TABLE_ROWS = 33;

/** Drops the noise of rounding, so that equal constants are seen to be equal. */
function rounded(values: readonly number[], digits: number): number[] {
  const noise = 10 ** -digits * Math.max(...values.map(Math.abs));
  return values.map((value) => (Math.abs(value) <= noise ? 0 : Number(value.toPrecision(digits))));
}

function tableOf(type: string, rows: readonly number[][], temperatures: readonly number[]): Table {
  const constant = rows.every((row) =>
    row.every((value, k) => Math.abs(value - rows[0][k]) <= 1e-9 * Math.abs(value)),
  );
  return {
    type,
    rows: (constant ? rows.slice(-1) : rows).map((row, k) => [...row, constant ? 0 : temperatures[k]]),
  };
}

/** A material is a function, so its constants are found by asking it. */
function elasticityAt(material: Material, position: Point, temperatures: readonly number[]): Table {
  const tangents = temperatures.map((temperature) => {
    const tangent = new Float64Array(36);
    material.respond(new Float64Array(6), new Float64Array(6), tangent, { position, temperature });
    return tangent;
  });
  const isIsotropic = (C: Float64Array): boolean =>
    C.every((value, k) => {
      const [i, j] = [Math.floor(k / 6), k % 6];
      const expected = (i < 3 && j < 3 ? C[1] : 0) + (i === j ? (i < 3 ? 2 : 1) * C[35] : 0);
      return Math.abs(value - expected) <= 1e-13 * C[0];
    });
  if (tangents.every(isIsotropic)) {
    const rows = tangents.map(({ 1: lambda, 35: mu }) =>
      [(mu * (3 * lambda + 2 * mu)) / (lambda + mu), lambda / (2 * (lambda + mu))].flatMap((value) =>
        rounded([value], 14),
      ),
    );
    return tableOf("ISO", rows, temperatures);
  }
  const upperByColumns = (C: Float64Array): number[] =>
    [0, 1, 2, 3, 4, 5].flatMap((j) => Array.from(C.subarray(6 * j, 7 * j + 1)));
  return tableOf(
    "ANISO",
    tangents.map((C) => rounded(upperByColumns(C), 13)),
    temperatures,
  );
}

/** Secant coefficients from the lowest temperature. */
function expansionAt(
  material: Material,
  position: Point,
  [low]: TemperatureRange,
  temperatures: readonly number[],
): Table {
  const strainAt = (temperature: number): readonly number[] =>
    material.thermalStrain?.({ position, temperature }) ?? [];
  const start = strainAt(low);
  const rows = temperatures.map((T) =>
    rounded(
      strainAt(T).map((strain, k) => (strain - start[k]) / (T - low) / (k < 3 ? 1 : 2)),
      11,
    ),
  );
  const sheared = rows.some((row) => row.slice(3).some((alpha) => alpha !== 0));
  const alike = rows.every(([x, y, z]) => x === y && y === z);
  const [type, count] = sheared ? ["ANISO", 6] : alike ? ["ISO", 1] : ["ORTHO", 3];
  return tableOf(
    type,
    rows.map((row) => row.slice(0, count)),
    temperatures,
  );
}

function tablesAt(
  material: Material,
  position: Point,
  range: TemperatureRange,
): { elastic: Table; expansion?: Table } {
  const [low, high] = range;
  if (low === high) return { elastic: elasticityAt(material, position, [low]) };
  // A secant needs a first row that lies a little above its own zero.
  const temperatures = Array.from(
    { length: TABLE_ROWS },
    (_, k) => low + ((high - low) * (k || 0.01)) / (TABLE_ROWS - 1),
  );
  return {
    elastic: elasticityAt(material, position, temperatures.with(0, low)),
    expansion: material.thermalStrain && expansionAt(material, position, range, temperatures),
  };
}

/** A region's cells by their constants, as JSON. */
function groupCells(
  { mesh }: Discretisation,
  { material, cells }: Region,
  range: TemperatureRange,
): Map<string, number[]> {
  const keyOf = (cell: number): string => JSON.stringify(tablesAt(material, cellCentre(mesh, cell), range));
  const uniform = material.uniformlyIsotropic && (range[0] === range[1] || !material.thermalStrain);
  if (uniform) return new Map([[keyOf(cells[0]), Array.from(cells)]]);
  const groups = new Map<string, number[]>();
  for (const cell of cells) {
    const key = keyOf(cell);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)?.push(cell);
  }
  return groups;
}

export function writeMaterials(
  out: DeckLines,
  space: Discretisation,
  numbering: Numbering,
  range: TemperatureRange,
): void {
  for (const region of space.regions) {
    if (!region.material.linear) throw unwritable(`the material of "${region.name}" is not linear.`);
    const groups = groupCells(space, region, range);
    if (groups.size > 1)
      out.note(`The material of "${region.name}" varies with position. Each cell has that of its centre.`);
    let count = 0;
    for (const [key, cells] of groups) {
      const { elastic, expansion }: ReturnType<typeof tablesAt> = JSON.parse(key);
      const name = out.name(groups.size > 1 ? `${region.name.slice(0, 30)} ${++count}` : region.name);
      out.keyword(`ELSET, ELSET=${name}`).rows(
        cells.map((cell) => numbering.cells[cell]),
        10,
      );
      out.keyword(`MATERIAL, NAME=${name}`).keyword(`ELASTIC, TYPE=${elastic.type}`);
      for (const row of elastic.rows) out.rows(row, 8);
      if (expansion) out.keyword(`EXPANSION, TYPE=${expansion.type}, ZERO=${formatNumber(range[0])}`);
      for (const row of expansion?.rows ?? []) out.rows(row, 8);
      if (elastic.rows.length > 1 || (expansion?.rows.length ?? 0) > 1) {
        out.note(
          `What varies with temperature in "${region.name}" is tabulated at ${TABLE_ROWS} temperatures.`,
        );
      }
      out.keyword(`SOLID SECTION, ELSET=${name}, MATERIAL=${name}`);
      if (region.isBar || (space.mesh.dimension === 2 && !space.kinematics.axisymmetric))
        out.data(region.section);
    }
  }
}
