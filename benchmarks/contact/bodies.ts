/** Meshes that the contact benchmarks share. */
import {
  arc,
  type CellType,
  type Mesh,
  mapMesh,
  mappedBlock,
  merge,
  nameCells,
  rectangle,
  renameSets,
} from "../../src/index.ts";

/** The mesh with its cells in a set `name`, and that name before each of its face sets: "upper top". */
export function part(name: string, mesh: Mesh): Mesh {
  const renamed = Object.keys(mesh.faceSets).map((side) => [side, `${name} ${side}`]);
  return nameCells(renameSets(mesh, Object.fromEntries(renamed)), name);
}

/** Named parts in one mesh, sharing no node. */
export function assembly(parts: Record<string, Mesh>): Mesh {
  return merge(
    Object.entries(parts).map(([name, mesh]) => part(name, mesh)),
    { weld: false },
  );
}

/** Stations from 0 to `end`: `count` equal cells up to `fine`, then cells that grow by `growth`. */
export function fineNear(count: number, fine: number, end: number, growth = 1.6): number[] {
  const stations = Array.from({ length: count + 1 }, (_, i) => (fine * i) / count);
  for (let size = (growth * fine) / count; stations.at(-1) + 1.5 * size < end; size *= growth) {
    stations.push(stations.at(-1) + size);
  }
  return [...stations, end];
}

/** The same stations on both sides of 0. */
export function bothWays(stations: readonly number[]): number[] {
  return [
    ...stations
      .slice(1)
      .map((x) => -x)
      .reverse(),
    ...stations,
  ];
}

/** A rectangle whose cells lie between the given coordinates. */
export function grid(xs: readonly number[], ys: readonly number[], type: CellType): Mesh {
  const [width, height] = [xs.at(-1) - xs[0], ys.at(-1) - ys[0]];
  return rectangle({ origin: [xs[0], ys[0]], width, height, cells: [xs, ys], type });
}

/** Bends the face y = 0 of a body that reaches to y = `depth` into a paraboloid of the given radius. */
export function crowned(mesh: Mesh, radius: number, depth: number): Mesh {
  return mapMesh(mesh, ([x, y, ...z]) => {
    const rise = (x ** 2 + (z[0] ?? 0) ** 2) / (2 * radius);
    return [x, y + Math.sign(depth) * rise * (1 - y / depth), ...z];
  });
}

/** A belt over the top half of a drum. Its faces: "bottom" on the drum, and the ends "left" and "right". */
export function halfRing(
  radius: number,
  thickness: number,
  cells: readonly [number, number],
  type: CellType,
): Mesh {
  return mappedBlock({
    bottom: arc([0, 0], radius, Math.PI, 0),
    top: arc([0, 0], radius + thickness, Math.PI, 0),
    cells,
    type,
  });
}
