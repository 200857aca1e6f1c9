import { type Chart, type Figures, type Scene, type Series, sceneOf } from "../../index.ts";
import { type Bottom, type CompressedPack, isLoaded, type LoadedPack, type Pack } from "./pack.ts";

const CAPTIONS = {
  fixed: "The core keeps the lowest layers from spreading, which stiffens them.",
  sliding: "Every layer spreads alike.",
  ring: "Half the width, with the core on the left. The cords are hoops, and take up the load.",
};

export function compressionScene({ form }: Pack, { solution }: CompressedPack, bottom: Bottom): Scene {
  const ring = form === "axisymmetric";
  return sceneOf(solution, {
    title: `A pack pressed on a ${bottom} bottom`,
    caption: CAPTIONS[ring ? "ring" : bottom],
    field: "displacement",
    component: ring ? "y" : "x",
    mirrors: [{ axis: ring ? "y" : "x", at: 0 }],
    whole: !ring,
  });
}

export function sideSeries(name: string, { side }: CompressedPack): Series {
  return { name, x: side.heights, y: side.bulges };
}

export function sideChart(series: readonly Series[]): Chart {
  return {
    kind: "curves",
    title: "The side's bulge",
    x: { label: "Height above the core", unit: "mm" },
    y: { label: "Movement outwards", unit: "mm" },
    series,
  };
}

export interface SolvedPack {
  readonly fixed: CompressedPack;
  readonly sliding: CompressedPack;
  readonly sheared: LoadedPack;
}

export function packFigures(pack: Pack, bottom: Bottom, solved: SolvedPack): Figures {
  const { fixed, sliding, sheared } = solved;
  const rows = sheared.factors.map((inShear, i) => {
    const [onFixed, onSliding] = [fixed.factors[i], sliding.factors[i]];
    const compression = isLoaded(fixed, i) ? [onFixed, onSliding, onFixed / onSliding] : [null, null, null];
    return [i + 1, solved[bottom].pressures[i], ...compression, inShear];
  });
  const series = (name: string, column: number): Series => {
    const given = rows.filter((row) => row[column] !== null);
    return { name, x: given.map((row) => Number(row[0])), y: given.map((row) => Number(row[column])) };
  };
  const columns = [
    "Layer",
    "Pressure under it, MPa",
    "Compression, fixed bottom",
    "Compression, sliding bottom",
    "Edge factor k",
    "Shear",
  ];
  return {
    scenes: [compressionScene(pack, solved[bottom], bottom)],
    charts: [
      {
        kind: "curves",
        title: "Each layer's stiffness factor",
        x: { label: "Layer, from the core", unit: "" },
        y: { label: "Modulus over the rubber's", unit: "" },
        series: [2, 3, 5].map((column) => series(columns[column], column)),
      },
      sideChart([sideSeries("Fixed bottom", fixed), sideSeries("Sliding bottom", sliding)]),
    ],
    tables: [{ title: "Layers", columns, rows }],
  };
}
