import { Triangle, Vector3 } from "three";
import { boundaryFaces } from "../../mesh/boundary.ts";
import { CELL_TYPES } from "../../mesh/cell-types.ts";
import { blockSize, cellOf, type Mesh, nodeCount } from "../../mesh/mesh.ts";
import { type Pattern, patternOf, WHOLE_CELL } from "./patterns.ts";
import { Samples } from "./samples.ts";

/** Faces that meet at more than 50° make an edge of the outline. */
const CREASE_COSINE = Math.cos((50 * Math.PI) / 180);
/** A curve that turns 4° at each step looks smooth. */
const STEP_ANGLE = (4 * Math.PI) / 180;
const USUAL_TRIANGLES = 20_000;
const MOST_TRIANGLES = 250_000;

/** What is drawn of some cells, as indices of samples: triples for triangles, pairs for lines. */
export interface Skin {
  readonly samples: Samples;
  readonly triangles: number[];
  readonly edges: number[];
  /** Free edges and creases. */
  readonly outline: number[];
  readonly bars: number[];
  /** Samples that coincide where two curved faces meet without a crease. They are shaded alike. */
  readonly seams: number[];
}

export function emptySkin(): Skin {
  return { samples: new Samples(), triangles: [], edges: [], outline: [], bars: [], seams: [] };
}

/** All that can be seen from outside, as (cell, face) pairs: solids' free faces, 2D cells and bars. */
export function visibleFaces(mesh: Mesh): number[] {
  const pairs: number[] = [];
  const solids: number[] = [];
  let cell = 0;
  for (const block of mesh.blocks) {
    const solid = CELL_TYPES[block.type].dimension === 3;
    for (const end = cell + blockSize(block); cell < end; cell++) {
      if (solid) solids.push(cell);
      else pairs.push(cell, WHOLE_CELL);
    }
  }
  return solids.length > 0 ? pairs.concat(Array.from(boundaryFaces(mesh, solids))) : pairs;
}

/** The largest angle through which a side of these faces turns: twice that between the chords of its halves. */
function greatestBend(mesh: Mesh, faces: readonly number[]): number {
  const [from, middle, to] = [new Vector3(), new Vector3(), new Vector3()];
  let greatest = 0;
  for (let i = 0; i < faces.length; i += 2) {
    const { type, nodes } = cellOf(mesh, faces[i]);
    if (CELL_TYPES[type].order === 1) continue;
    const { sides, stations } = patternOf(type, faces[i + 1], 2);
    for (const side of sides) {
      for (const [k, point] of [from, middle, to].entries())
        point.fromArray(mesh.coordinates, 3 * nodes[stations[side[k]].locals[0]]);
      if (!from.equals(to)) greatest = Math.max(greatest, 2 * to.sub(middle).angleTo(middle.sub(from)));
    }
  }
  return greatest;
}

/** Steps along a quadratic side: enough for its bend and, on a coarse mesh, for its field; always its midpoint. */
export function divisionsFor(mesh: Mesh, faces: readonly number[]): number {
  const within = (triangles: number): number =>
    [8, 6, 4].find((steps) => steps * steps * faces.length <= triangles) ?? 2;
  const [least, most] = [within(USUAL_TRIANGLES), within(MOST_TRIANGLES)];
  return least === most
    ? least
    : Math.max(least, Math.min(most, 2 * Math.ceil(greatestBend(mesh, faces) / (2 * STEP_ANGLE))));
}

interface Side {
  readonly first: number;
  readonly stations: readonly number[];
  readonly normal: Vector3;
  smooth: boolean;
}

export function skinOf(
  mesh: Mesh,
  faces: number[],
  divisions: number,
  keep: (cell: number) => boolean,
): Skin {
  const skin = emptySkin();
  const sides = new Map<number, Side>();
  const count = nodeCount(mesh);
  for (let i = 0; i < faces.length; i += 2) {
    if (!keep(faces[i])) continue;
    const { type, nodes } = cellOf(mesh, faces[i]);
    const pattern = patternOf(type, faces[i + 1], divisions);
    const first = skin.samples.count;
    for (const station of pattern.stations) skin.samples.add(faces[i], nodes, station);
    if (pattern.triangles.length === 0) {
      addChain(skin.bars, first, pattern.sides[0]);
      continue;
    }
    for (const station of pattern.triangles) skin.triangles.push(first + station);
    const normal = normalOf(mesh, nodes, pattern);
    pattern.sides.forEach((stations, side) => {
      const from = nodes[pattern.corners[side]];
      const to = nodes[pattern.corners[(side + 1) % pattern.corners.length]];
      const key = Math.min(from, to) * count + Math.max(from, to);
      const other = sides.get(key);
      if (!other) sides.set(key, { first, stations, normal, smooth: false });
      else if (other.normal.dot(normal) > CREASE_COSINE) join(skin, other, first, stations);
    });
  }
  for (const { first, stations, smooth } of sides.values()) {
    addChain(smooth ? skin.edges : skin.outline, first, stations);
  }
  return skin;
}

/** Two faces run along their common side in opposite directions. */
function join({ seams }: Skin, side: Side, first: number, stations: readonly number[]): void {
  side.smooth = true;
  if (stations.length === 2 || stations.length !== side.stations.length) return;
  for (const [i, station] of stations.entries())
    seams.push(first + station, side.first + side.stations[stations.length - 1 - i]);
}

function addChain(lines: number[], first: number, stations: readonly number[]): void {
  for (let i = 1; i < stations.length; i++) lines.push(first + stations[i - 1], first + stations[i]);
}

const corners = new Triangle();

function normalOf({ coordinates }: Mesh, nodes: Int32Array, pattern: Pattern): Vector3 {
  corners.a.fromArray(coordinates, 3 * nodes[pattern.corners[0]]);
  corners.b.fromArray(coordinates, 3 * nodes[pattern.corners[1]]);
  corners.c.fromArray(coordinates, 3 * nodes[pattern.corners[2]]);
  return corners.getNormal(new Vector3());
}
