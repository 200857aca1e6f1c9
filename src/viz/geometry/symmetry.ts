import { boundaryFaces } from "../../mesh/boundary.ts";
import { CELL_TYPES } from "../../mesh/cell-types.ts";
import { blockSize, type CellBlock, faceOf, nodeCount } from "../../mesh/mesh.ts";
import { AXES, type Body, boxOf } from "./body.ts";

/** A revolved section is left open by a quarter, to show the field inside. */
const SWEEP = 1.5 * Math.PI;
const SECTORS = 24;

/** The cells of a block on other nodes, turned inside out by swapping the first two natural axes. */
function reflected({ type, nodes }: CellBlock, image: Int32Array): CellBlock {
  const { natural, dimension, nodeCount: size } = CELL_TYPES[type];
  const order = natural.map(([xi, eta, zeta], node) =>
    dimension === 1 ? node : natural.findIndex(([a, b, c]) => a === eta && b === xi && c === zeta),
  );
  return { type, nodes: nodes.map((_, i) => image[nodes[i - (i % size) + order[i % size]]]) };
}

/** The body joined to its image in a plane of symmetry. */
export function mirrored(body: Body, plane: { axis: "x" | "y" | "z"; at: number }): Body {
  const { coordinates, blocks } = body.mesh;
  const axis = AXES.indexOf(plane.axis);
  const count = nodeCount(body.mesh);
  const tolerance = 1e-7 * boxOf(coordinates).diagonal;
  const copied: number[] = [];
  const image = new Int32Array(count).map((_, node) =>
    Math.abs(coordinates[3 * node + axis] - plane.at) <= tolerance ? node : count + copied.push(node) - 1,
  );

  function withImages<T extends Float32Array | Float64Array>(vectors: T, joined: T, at: number): T {
    joined.set(vectors);
    copied.forEach((node, i) => {
      for (let k = 0; k < 3; k++) joined[3 * (count + i) + k] = vectors[3 * node + k];
      joined[3 * (count + i) + axis] = 2 * at - vectors[3 * node + axis];
    });
    return joined;
  }

  const total = count + copied.length;
  return {
    mesh: {
      ...body.mesh,
      coordinates: withImages(coordinates, new Float64Array(3 * total), plane.at),
      blocks: [...blocks, ...blocks.map((block) => reflected(block, image))],
    },
    regions: body.regions,
    regionOf: new Int32Array(2 * body.regionOf.length).map((_, i) => body.regionOf[i % body.regionOf.length]),
    carry: (displacement) => withImages(body.carry(displacement), new Float32Array(3 * total), 0),
    spread(values, component) {
      // A component changes sign once for each of its indices that lies along the plane's normal.
      const indices = /^[xyz]{1,2}$/.test(component) ? [...component] : [];
      const sign = (-1) ** indices.filter((index) => index === plane.axis).length;
      const own = body.spread(values, component);
      return new Float32Array(total).map((_, i) => (i < count ? own[i] : sign * own[copied[i - count]]));
    },
  };
}

/** The surface of the solid that a plane section sweeps about the y axis. */
export function revolved(body: Body): Body {
  const { mesh } = body;
  const count = nodeCount(mesh);
  const last = 2 * SECTORS;
  const source: number[] = [];
  const angles: number[] = [];
  const known = new Map<number, number>();
  const nodeAt = (node: number, station: number): number => {
    const key = station * count + node;
    if (!known.has(key)) {
      known.set(key, source.push(node) - 1);
      angles.push((SWEEP * station) / last);
    }
    return known.get(key) as number;
  };
  const [, end] = [0, last].map((station) => new Int32Array(count).map((_, node) => nodeAt(node, station)));

  const swept = {
    bar2: { nodes: [] as number[], regions: [] as number[] },
    bar3: { nodes: [] as number[], regions: [] as number[] },
  };
  const edges = boundaryFaces(mesh);
  for (let i = 0; i < edges.length; i += 2) {
    const { type, nodes } = faceOf(mesh, edges[i], edges[i + 1]);
    const band = swept[type as "bar2" | "bar3"];
    const { natural } = CELL_TYPES[type === "bar2" ? "quad4" : "quad9"];
    // ξ runs back along the edge, so that the band faces outwards; η runs round the axis.
    const along = [nodes[1], nodes[2], nodes[0]];
    for (let middle = 1; middle < last; middle += 2) {
      for (const [xi, eta] of natural) band.nodes.push(nodeAt(along[xi + 1], middle + eta));
      band.regions.push(body.regionOf[edges[i]]);
    }
  }

  function turned<T extends Float32Array | Float64Array>(vectors: T, result: T): T {
    source.forEach((node, i) => {
      const [cos, sin] = [Math.cos(angles[i]), Math.sin(angles[i])];
      result[3 * i] = cos * vectors[3 * node] + sin * vectors[3 * node + 2];
      result[3 * i + 1] = vectors[3 * node + 1];
      result[3 * i + 2] = cos * vectors[3 * node + 2] - sin * vectors[3 * node];
    });
    return result;
  }

  const bands: CellBlock[] = [
    { type: "quad4", nodes: Int32Array.from(swept.bar2.nodes) },
    { type: "quad9", nodes: Int32Array.from(swept.bar3.nodes) },
  ];
  const ends = [...mesh.blocks, ...mesh.blocks.map((block) => reflected(block, end))];
  return {
    mesh: {
      ...mesh,
      coordinates: turned(mesh.coordinates, new Float64Array(3 * source.length)),
      blocks: [...ends, ...bands.filter((band) => blockSize(band) > 0)],
    },
    regions: body.regions,
    regionOf: Int32Array.from([
      ...body.regionOf,
      ...body.regionOf,
      ...swept.bar2.regions,
      ...swept.bar3.regions,
    ]),
    carry: (displacement) => turned(body.carry(displacement), new Float32Array(3 * source.length)),
    spread(values, component) {
      const own = body.spread(values, component);
      return Float32Array.from(source, (node) => own[node]);
    },
  };
}
