/**
 * The drum is centred on the origin. The tight span comes up its left side, and the belt wraps it
 * clockwise. Angles are in radians from where the tight span meets the drum.
 */
import { type Mesh, mapMesh, type Point, rectangle, renameSets } from "../../index.ts";
import { linspace, radians } from "../numerics.ts";
import { pitchRadius } from "./formulas.ts";
import type { Drum } from "./parameters.ts";

export function radial(angle: number, length = 1): Point {
  return [-length * Math.cos(angle), length * Math.sin(angle)];
}

/** Along the belt, towards its slack end. */
export function forwards(angle: number, length = 1): Point {
  return [length * Math.sin(angle), length * Math.cos(angle)];
}

export function wrapLength(drum: Drum): number {
  return pitchRadius(drum) * radians(drum.wrapAngle);
}

/** Where a point of the belt lies on the drum: `run` is along its middle, `height` above its inner face. */
export function wrapped(drum: Drum, [run, height]: Point): Point {
  const onDrum = Math.min(Math.max(run, 0), wrapLength(drum));
  const angle = onDrum / pitchRadius(drum);
  const [out, along] = [radial(angle, drum.drumDiameter / 2 + height), forwards(angle, run - onDrum)];
  return [out[0] + along[0], out[1] + along[1]];
}

export function rowCount({ beltThickness, cellSize }: Drum): number {
  return Math.max(1, Math.round(beltThickness / cellSize));
}

/**
 * The belt in (run, height), with the face sets "tight", "slack" and "inner". Its nodes go row by row
 * from the inner face. The wrap has a node at each end and one in the middle.
 */
function beltStrip(drum: Drum, tightSpan = drum.spanLength): Mesh {
  const { cellSize, spanLength, beltThickness } = drum;
  const wrap = wrapLength(drum);
  const stretch = (from: number, to: number): number[] =>
    linspace(from, to, 2 * Math.ceil((to - from) / (2 * cellSize)) + 1).slice(1);
  const strip = rectangle({
    origin: [-tightSpan, 0],
    width: tightSpan + wrap + spanLength,
    height: beltThickness,
    cells: [
      [-tightSpan, ...stretch(-tightSpan, 0), ...stretch(0, wrap), ...stretch(wrap, wrap + spanLength)],
      rowCount(drum),
    ],
  });
  return renameSets(strip, { left: "tight", right: "slack", bottom: "inner" });
}

/** A belt that is free of stress on the drum. */
export function curvedBelt(drum: Drum): Mesh {
  return mapMesh(beltStrip(drum), (point) => wrapped(drum, point));
}

/** A straight belt in line with the tight span, and the displacement that wraps it. */
export function straightBelt(drum: Drum, tightSpan: number): { mesh: Mesh; wrap: (point: Point) => Point } {
  const radius = drum.drumDiameter / 2;
  return {
    mesh: mapMesh(beltStrip(drum, tightSpan), ([run, height]) => [-radius - height, run]),
    wrap: ([x, y]) => wrapped(drum, [y, -radius - x]).map((value, axis) => value - [x, y][axis]),
  };
}
