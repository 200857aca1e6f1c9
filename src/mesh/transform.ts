import { InputError } from "../support/errors.ts";
import { rotated } from "../support/vectors.ts";
import { CELL_TYPES, type CellType } from "./cell-types.ts";
import { nodeAt } from "./derive.ts";
import { JacobianSampler } from "./jacobian.ts";
import { requirePoint } from "./limits.ts";
import { cellOf, type Mesh, nodeCount, nodePoint, type Point } from "./mesh.ts";
import { mapSets } from "./sets.ts";
import { add, dot, norm, subtract, unit } from "./vectors.ts";

/** Swapping ξ and η turns any solid cell inside out. These are the nodes and faces that swap. */
function reflectionOf(type: CellType): { nodes: number[]; faces: number[] } {
  const { natural, faces, dimension } = CELL_TYPES[type];
  const nodes = natural.map(([x, y, z], node) => (dimension === 1 ? node : nodeAt(type, [y, x, z])));
  return {
    nodes,
    faces: faces.map((face) =>
      faces.findIndex((other) => face.nodes.every((node) => other.nodes.includes(nodes[node]))),
    ),
  };
}

/** Turns every cell inside out if the mesh as a whole is. Cells that disagree are left for `checkMesh`. */
export function orient(mesh: Mesh): Mesh {
  let total = 0;
  for (const block of mesh.blocks) {
    if (CELL_TYPES[block.type].dimension !== mesh.dimension) continue;
    const sampler = new JacobianSampler(mesh, block, 1);
    for (let index = 0; index < sampler.cellCount; index++) total += sampler.sample(index);
  }
  if (!(total < 0)) return mesh;
  const reflections = Object.fromEntries(mesh.blocks.map(({ type }) => [type, reflectionOf(type)]));
  return {
    ...mesh,
    blocks: mesh.blocks.map(({ type, nodes }) => {
      const swap = reflections[type].nodes;
      return { type, nodes: nodes.map((_, i) => nodes[i - (i % swap.length) + swap[i % swap.length]]) };
    }),
    faceSets: mapSets(mesh.faceSets, (pairs) =>
      pairs.map((value, i) =>
        i % 2 === 0 ? value : reflections[cellOf(mesh, pairs[i - 1]).type].faces[value],
      ),
    ),
  };
}

/** Moves every node. If the map is a reflection, cells are renumbered to stay the right way out. */
export function mapMesh(mesh: Mesh, map: (point: Point) => Point): Mesh {
  const coordinates = new Float64Array(mesh.coordinates.length);
  for (let node = 0; node < nodeCount(mesh); node++) {
    const point = map(nodePoint(mesh, node));
    requirePoint("A mapped point", point, mesh.dimension);
    coordinates.set(point, node * mesh.dimension);
  }
  return orient({ ...mesh, coordinates });
}

/** Shifts every node by an offset. */
export function translate(mesh: Mesh, offset: Point): Mesh {
  requirePoint("The offset", offset, mesh.dimension);
  return mapMesh(mesh, (point) => add(point, offset));
}

function direction(name: string, vector: Point, dimension: number): number[] {
  requirePoint(name, vector, dimension);
  if (norm(vector) === 0) throw new InputError(`${name} must not be zero.`);
  return unit(vector);
}

/** Turns by `angle` radians, anticlockwise about an axis (z by default) through `centre` (the origin). */
export function rotate(mesh: Mesh, angle: number, options: { axis?: Point; centre?: Point } = {}): Mesh {
  const { axis = [0, 0, 1], centre = [0, 0, 0].slice(-mesh.dimension) } = options;
  const k = direction("The axis", axis, 3);
  requirePoint("The centre", centre, mesh.dimension);
  if (!Number.isFinite(angle)) throw new InputError(`The angle must be a number of radians, not ${angle}.`);
  if (mesh.dimension === 2 && (k[0] !== 0 || k[1] !== 0))
    throw new InputError("A 2D mesh can turn only about z.");
  return mapMesh(mesh, (point) => add(centre, rotated(subtract(point, centre), k, angle)));
}

/** The image in the line or plane with this normal through a point (the origin). `merge` joins the two. */
export function mirror(mesh: Mesh, normal: Point, options: { through?: Point } = {}): Mesh {
  const { through = [0, 0, 0].slice(-mesh.dimension) } = options;
  const n = direction("The normal", normal, mesh.dimension);
  requirePoint("The point on the mirror", through, mesh.dimension);
  return mapMesh(mesh, (point) => add(point, n, -2 * dot(subtract(point, through), n)));
}
