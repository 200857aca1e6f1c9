import type { Claim } from "../../index.ts";
import { sum } from "../numerics.ts";
import type { CellFactors } from "./cell.ts";
import { fitPolynomial, polynomial, type Shape, TERM_NAMES } from "./polynomial.ts";
import { shearFactorBySeries } from "./series.ts";

export const PITCHES = [1.2, 1.3, 1.4, 1.6, 1.8, 2.0];
export const THICKNESSES = [1.7, 1.9, 2.1, 2.3, 2.5, 2.7];

/** The "torsional" factor G′: a row for each h/d and a column for each t/d. */
export const PUBLISHED_TABLE = [
  [4.172, 3.151, 2.642, 2.144, 1.895, 1.74],
  [3.725, 2.827, 2.369, 1.926, 1.702, 1.567],
  [3.388, 2.591, 2.182, 1.781, 1.525, 1.456],
  [3.117, 2.405, 2.038, 1.675, 1.49, 1.377],
  [2.893, 2.254, 1.92, 1.596, 1.421, 1.316],
  [2.702, 2.126, 1.821, 1.52, 1.363, 1.266],
];

/** The constants of G′ and of B₀. */
export const PUBLISHED_FITS = {
  torsion: [0.664, 0.518, 0.211, -0.156, 0.252, 0.002],
  compression: [0.66, 0.52, 0.21, -0.16, 0.24, 0.001],
};

/** The table's shapes, row after row. */
export const SHAPES: readonly Shape[] = THICKNESSES.flatMap((thickness) =>
  PITCHES.map((pitch) => ({ pitch, thickness })),
);

const ENTRIES = PUBLISHED_TABLE.flat();
const MISPRINT = ENTRIES.indexOf(1.525);

/** A finite-element table, or a fit of one, is taken to agree within this. */
const TOLERANCE = { relative: 0.05 };

const percent = (share: number): string => `${(100 * share).toFixed(1)} %`;
const largestError = (values: readonly number[], targets: readonly number[]): number =>
  Math.max(...values.map((value, i) => Math.abs(value / targets[i] - 1)));

/** The one number that best takes the computed compression factors to the table, and what error is left. */
export function compressionOverTable(computed: readonly CellFactors[]): { ratio: number; scatter: number } {
  const ratios = computed
    .map(({ compressionFactor }, i) => compressionFactor / ENTRIES[i])
    .toSpliced(MISPRINT, 1);
  const ratio = sum(ratios) / ratios.length;
  return { ratio, scatter: Math.max(...ratios.map((own) => Math.abs(own / ratio - 1))) };
}

function tableClaims(computed: readonly CellFactors[]): Claim[] {
  const { ratio, scatter } = compressionOverTable(computed);
  const cause = `The table is not shear: it is the compression factor over ${ratio.toFixed(2)}, within ${percent(scatter)}.`;
  return SHAPES.map((shape, i) => {
    const plate = shape.thickness / (shape.thickness - 1);
    const beyond =
      ENTRIES[i] > plate ? " Even a rigid plate in place of the cord gives less in shear: h/(h − d)." : "";
    return {
      claim: `Torsional factor G′ at t/d = ${shape.pitch}, h/d = ${shape.thickness}`,
      published: ENTRIES[i],
      computed: computed[i].shearFactor,
      tolerance: TOLERANCE,
      check: { by: "harmonic series", value: shearFactorBySeries({ ...shape, cordDiameter: 1 }) },
      cause: cause + beyond,
    };
  });
}

/** The entry that breaks its column, against what the entries above and below it and the computed trend give. */
function misprintClaim(computed: readonly CellFactors[]): Claim {
  const neighbours = [MISPRINT - PITCHES.length, MISPRINT + PITCHES.length];
  const scale = sum(neighbours.map((i) => ENTRIES[i] / computed[i].compressionFactor)) / 2;
  return {
    claim: "The entry at t/d = 1.8, h/d = 2.1 is in line with its neighbours",
    published: ENTRIES[MISPRINT],
    computed: scale * computed[MISPRINT].compressionFactor,
    tolerance: { relative: 0.01 },
    check: {
      by: "geometric mean of the two neighbours",
      value: Math.sqrt(ENTRIES[neighbours[0]] * ENTRIES[neighbours[1]]),
    },
    cause: "Probably a misprint: the rest of its column runs smoothly.",
  };
}

function fitClaims(computed: readonly CellFactors[]): Claim[] {
  const valuesOf = (constants: readonly number[]): number[] =>
    SHAPES.map((shape) => polynomial(constants, shape));
  const [torsion, compression] = [valuesOf(PUBLISHED_FITS.torsion), valuesOf(PUBLISHED_FITS.compression)];
  const ofTable = fitPolynomial(SHAPES, ENTRIES);
  const ofCell = fitPolynomial(
    SHAPES,
    computed.map(({ compressionFactor }) => compressionFactor),
  );
  const rms = Math.sqrt(sum(torsion.map((value, i) => (value - ENTRIES[i]) ** 2)) / ENTRIES.length);
  const constants = (name: string, published: number[], found: readonly number[], cause: string): Claim[] =>
    TERM_NAMES.map((term, k) => ({
      claim: `${name}: the coefficient of ${term}`,
      published: published[k],
      computed: found[k],
      tolerance: { ...TOLERANCE, absolute: 0.0005 },
      cause,
    }));
  return [
    {
      claim: "The polynomial G′ stands for the table: its largest error",
      unit: "%",
      published: { max: 100 * TOLERANCE.relative },
      computed: 100 * largestError(torsion, ENTRIES),
    },
    ...constants(
      "G′, the least-squares fit of the table",
      PUBLISHED_FITS.torsion,
      ofTable.constants,
      `The published constants are not the least-squares ones: their r.m.s. error is ${rms.toFixed(3)}, against ${ofTable.rmsError.toFixed(3)}.`,
    ),
    ...constants(
      "B₀, the fit of the compression factor",
      PUBLISHED_FITS.compression,
      ofCell.constants,
      `B₀ is within ${percent(largestError(compression, torsion))} of G′ and, like the table, is the compression factor over about ${compressionOverTable(computed).ratio.toFixed(2)}.`,
    ),
  ];
}

/** `computed` holds the factors of each of `SHAPES`. */
export function claimsOf(computed: readonly CellFactors[]): Claim[] {
  return [...tableClaims(computed), misprintClaim(computed), ...fitClaims(computed)];
}
