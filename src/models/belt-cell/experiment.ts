import type { Chart, Experiment, Figures, Series, Table } from "../../index.ts";
import { BELT_NAMES, BELTS } from "../belt/presets.ts";
import { type CellFactors, cellFactors, DEFAULT_DIVISIONS } from "./cell.ts";
import {
  claimsOf,
  compressionOverTable,
  PITCHES,
  PUBLISHED_FITS,
  PUBLISHED_TABLE,
  SHAPES,
  THICKNESSES,
} from "./claims.ts";
import { fitPolynomial, TERM_NAMES } from "./polynomial.ts";

const POISSON = 0.49;

/** Values in the order of `SHAPES`, as a row for each thickness. */
function rowsOf(values: readonly number[]): number[][] {
  return THICKNESSES.map((_, row) => values.slice(row * PITCHES.length, (row + 1) * PITCHES.length));
}

function againstTable(title: string, caption: string, label: string, values: readonly number[]): Chart {
  const series = rowsOf(values).flatMap((y, row): Series[] => {
    const group = `h/d = ${THICKNESSES[row]}`;
    return [
      { name: group, group, x: PITCHES, y },
      { name: `${group}, published`, group, x: PITCHES, y: PUBLISHED_TABLE[row], style: "points" },
    ];
  });
  return { kind: "curves", title, caption, x: { label: "t/d", unit: "" }, y: { label, unit: "" }, series };
}

function formulaTable(shear: readonly number[], compression: readonly number[]): Table {
  const fitted = (name: string, values: readonly number[]): (string | number)[] => {
    const { constants, maxRelativeError } = fitPolynomial(SHAPES, values);
    return [name, ...constants, 100 * maxRelativeError];
  };
  return {
    title: "Design formulas",
    caption:
      "Coefficients of the quadratic in η = d/(h − d) and τ = d/(t − d), for t/d from 1.2 to 2 and h/d from 1.7 to 2.7.",
    columns: ["Fit of", ...TERM_NAMES, "Largest error, %"],
    rows: [
      fitted("Computed shear factor", shear),
      fitted("Computed compression factor", compression),
      fitted("Published table", PUBLISHED_TABLE.flat()),
      ["G′ as published", ...PUBLISHED_FITS.torsion, null],
      ["B₀ as published", ...PUBLISHED_FITS.compression, null],
    ],
  };
}

function catalogueTable(divisions: number): Table {
  return {
    title: "Catalogue belts",
    columns: ["Belt", "d, mm", "t, mm", "h, mm", "Shear factor", "Compression factor"],
    rows: BELT_NAMES.map((name) => {
      const { cordDiameter, pitch, thickness } = BELTS[name];
      const { shearFactor, compressionFactor } = cellFactors({ ...BELTS[name], poisson: POISSON, divisions });
      return [name, cordDiameter, pitch, thickness, shearFactor, compressionFactor];
    }),
  };
}

export function cellExperiment(fine: boolean, { scenes }: Figures): Experiment {
  const divisions = (fine ? 3 : 1) * DEFAULT_DIVISIONS;
  const solveAll = (count: number): CellFactors[] =>
    SHAPES.map((shape) => cellFactors({ ...shape, cordDiameter: 1, poisson: POISSON, divisions: count }));
  const [computed, finer] = [solveAll(divisions), solveAll(2 * divisions)];
  const [shear, compression] = (["shearFactor", "compressionFactor"] as const).map((key) =>
    computed.map((own) => own[key]),
  );
  const change = Math.max(
    ...finer.flatMap((own, i) =>
      [own.shearFactor / shear[i], own.compressionFactor / compression[i]].map((ratio) =>
        Math.abs(ratio - 1),
      ),
    ),
  );
  const { ratio, scatter } = compressionOverTable(computed);
  return {
    ran: `The table's ${SHAPES.length} cells with ${8 * divisions} quadratic cells round the cord. Halving the cells changes no factor by more than ${(100 * change).toFixed(3)} %.`,
    findings: [
      `The published "torsional" table is not the shear that the paper describes: for the tightest cell it has ${PUBLISHED_TABLE[0][0]}, and shear gives ${shear[0].toFixed(3)}. The two meet only at the widest pitches, where their curves cross.`,
      `The table is the compression factor divided by ${ratio.toFixed(2)}, within ${(100 * scatter).toFixed(1)} %, but for one misprint. The paper's two polynomials are almost the same for that reason.`,
      `Over the table's range the cord stiffens the rubber ${Math.min(...shear).toFixed(2)} to ${Math.max(...shear).toFixed(2)} times in shear, and ${Math.min(...compression).toFixed(2)} to ${Math.max(...compression).toFixed(2)} times in compression.`,
    ],
    claims: claimsOf(computed),
    charts: [
      againstTable(
        "Shear does not give the published table",
        "Lines are computed and points are published.",
        "Shear factor",
        shear,
      ),
      againstTable(
        "Compression has the table's shape",
        "Lines are the computed compression factor, scaled by one number. Points are the same published table.",
        `Compression factor / ${ratio.toFixed(2)}`,
        compression.map((value) => value / ratio),
      ),
    ],
    tables: [formulaTable(shear, compression), catalogueTable(divisions)],
    scenes,
  };
}
