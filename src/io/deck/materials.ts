import { anisotropic, orientedExpansion, orthotropicStiffness } from "../../fem/materials/anisotropic.ts";
import type { Axes } from "../../fem/materials/axes.ts";
import { isotropic } from "../../fem/materials/isotropic.ts";
import type { Material, Property } from "../../fem/materials/material.ts";
import type { Point } from "../../mesh/mesh.ts";
import { InputError } from "../../support/errors.ts";
import { blameAt, errorAt, type Place } from "../source.ts";
import type { Card } from "./cards.ts";
import type { System } from "./frames.ts";
import { DataLines } from "./lines.ts";
import { Names } from "./names.ts";
import type { Entry } from "./outline.ts";
import { choice, numeric, required } from "./parameters.ts";
import type { Catalogue } from "./scope.ts";

/** Constants at one temperature. */
interface Row {
  readonly place: Place;
  readonly values: readonly number[];
  readonly temperature: number;
  /** The last constant and the temperature are written as in "0,3". */
  readonly splitDecimal: boolean;
}

/** Makes a material in the axes of a section. */
export type MaterialMaker = (system: System | undefined, isBar: boolean) => Material;

const PER_LINE = 8;

/** Rows of `count` constants and a temperature, eight numbers to a line. */
function readTable(card: Card, count: number): Row[] {
  const rows: Row[] = [];
  const lines = new DataLines(card).expect("its constants");
  do {
    const place = lines.place();
    const numbers: number[] = [];
    for (;;) {
      lines.atMost(
        count + 1 - numbers.length,
        `${count} constants and a temperature in all, with points for decimals`,
      );
      numbers.push(...lines.numbers(0, Math.max(lines.count, PER_LINE)));
      if (numbers.length >= count) break;
      lines.expect(`the rest of its ${count} constants`);
    }
    const temperature = numbers[count] ?? 0;
    if (rows.length > 0 && temperature <= rows[rows.length - 1].temperature) {
      throw errorAt(place, `the temperatures under ${card.title} must rise from line to line.`);
    }
    const splitDecimal = lines.tryLabel(count - 1) === 0 && lines.tryLabel(count) > 0;
    rows.push({ place, values: numbers.slice(0, count), temperature, splitDecimal });
  } while (lines.next());
  return rows;
}

/** Linear between the rows, and constant beyond them. */
function interpolated(rows: readonly Row[]): Property<readonly number[]> {
  if (rows.length === 1) return rows[0].values;
  return (temperature) => {
    const above = rows.findIndex((row) => row.temperature > temperature);
    if (above <= 0) return (rows.at(above) as Row).values;
    const [low, high] = [rows[above - 1], rows[above]];
    const share = (temperature - low.temperature) / (high.temperature - low.temperature);
    return low.values.map((value, k) => value + share * (high.values[k] - value));
  };
}

function mapped<T>(table: Property<readonly number[]>, pick: (values: readonly number[]) => T): Property<T> {
  return typeof table === "function" ? (temperature: number): T => pick(table(temperature)) : pick(table);
}

/** The 6 × 6 matrix whose upper triangle is listed column by column. */
function symmetricOf(upper: readonly number[]): number[] {
  return Array.from({ length: 36 }, (_, k) => {
    const [row, column] = [Math.floor(k / 6), k % 6].sort();
    return upper[(column * (column + 1)) / 2 + row];
  });
}

type Triple = [number, number, number];
const tripleAt = (values: readonly number[], at: number): Triple => [
  values[at],
  values[at + 1],
  values[at + 2],
];

/** For each anisotropic TYPE, its number of constants and the stiffness that they give. */
const STIFFNESS: Readonly<Record<string, [count: number, (values: readonly number[]) => number[]]>> = {
  ORT: [9, (d) => symmetricOf([...d.slice(0, 6), 0, 0, 0, d[6], 0, 0, 0, 0, d[7], 0, 0, 0, 0, 0, d[8]])],
  ENG: [9, (c) => orthotropicStiffness(tripleAt(c, 0), tripleAt(c, 3), tripleAt(c, 6))],
  ANI: [21, symmetricOf],
};
const ELASTIC_TYPES = [
  "ISO",
  "ISOTROPIC",
  "ORTHO",
  "ORTHOTROPIC",
  "ENGINEERING CONSTANTS",
  "ANISO",
  "ANISOTROPIC",
];

function axesOf(system: System): Axes {
  const at = (point: Point): [Point, Point] => system.at(point).slice(0, 2) as [Point, Point];
  return system.uniform ? at([0, 0, 0]) : at;
}

function optionOf(material: Entry, keyword: string): Card | undefined {
  const [card, second] = material.options.filter((option) => option.keyword === keyword);
  if (second)
    throw errorAt(second, `the material "${required(material, "NAME")}" has ${second.title} twice.`);
  return card;
}

/** Each row is checked here, so that a bad constant is blamed on its own line. */
function readElastic(card: Card): { isIsotropic: boolean; rows: Row[] } {
  const kind = STIFFNESS[choice(card, "TYPE", ELASTIC_TYPES).slice(0, 3)];
  const rows = readTable(card, kind?.[0] ?? 2).map((row) =>
    blameAt(row.place, () => {
      const values = kind ? kind[1](row.values) : row.values;
      if (!kind && row.splitDecimal) {
        throw new InputError(
          `this reads as ν = 0 at the temperature ${row.temperature}. Is it a decimal comma? If not, write "0.".`,
        );
      }
      if (kind) anisotropic({ stiffness: values });
      else isotropic({ E: values[0], nu: values[1] });
      return { ...row, values };
    }),
  );
  return { isIsotropic: !kind, rows };
}

function readDensity(card: Card): number {
  const [first, ...others] = readTable(card, 1);
  const other = others.find((row) => row.values[0] !== first.values[0]);
  if (other)
    throw errorAt(other.place, "a *DENSITY that varies with temperature is not supported. Give one value.");
  return first.values[0];
}

function readMaterial(card: Entry, thermal: boolean, { warnings }: Catalogue): MaterialMaker {
  const [elasticCard, expansionCard, densityCard] = ["ELASTIC", "EXPANSION", "DENSITY"].map((key) =>
    optionOf(card, key),
  );
  const elastic = elasticCard && readElastic(elasticCard);
  const density = densityCard && readDensity(densityCard);
  const alike = !expansionCard || choice(expansionCard, "TYPE", ELASTIC_TYPES.slice(0, 4)).startsWith("ISO");
  const alphas = expansionCard && interpolated(readTable(expansionCard, alike ? 1 : 3));
  const referenceTemperature = expansionCard && numeric(expansionCard, "ZERO");

  return (system, isBar) => {
    if (!elastic) throw errorAt(card, `the material "${required(card, "NAME")}" has no *ELASTIC.`);
    if (isBar && !(elastic.isIsotropic && alike)) throw errorAt(card, "a truss needs an isotropic material.");
    if (!thermal && elastic.rows.length > 1) {
      warnings.add(elastic.rows[0].place, "the deck gives no temperatures, so a table's first row is used.");
    }
    const table = interpolated(thermal ? elastic.rows : elastic.rows.slice(0, 1));
    const oriented = {
      axes: system && axesOf(system),
      expansion:
        alphas &&
        mapped(alphas, (alpha): Triple => (alike ? [alpha[0], alpha[0], alpha[0]] : tripleAt(alpha, 0))),
      referenceTemperature,
      density,
    };
    if (!elastic.isIsotropic) return anisotropic({ ...oriented, stiffness: table });
    const material = isotropic({
      E: mapped(table, ([E]) => E),
      nu: isBar ? 0 : mapped(table, ([, nu]) => nu),
      expansion: alphas && mapped(alphas, ([alpha]) => alpha),
      referenceTemperature,
      density,
    });
    return alike ? material : { ...material, thermalStrain: orientedExpansion(oriented) };
  };
}

export function readMaterials(catalogue: Catalogue, thermal: boolean): Names<MaterialMaker> {
  const materials = new Names<MaterialMaker>("material");
  const cards = new Set(catalogue.cards("MATERIAL").map(({ card }) => card));
  for (const card of cards) {
    new DataLines(card).finish();
    materials.define(card, required(card, "NAME"), readMaterial(card, thermal, catalogue));
  }
  return materials;
}
