import { InputError } from "../../support/errors.ts";
import type { Discretisation } from "../discretisation.ts";
import type { Region } from "../part.ts";
import type { Contact } from "./contact.ts";
import { mortarCouplings } from "./mortar.ts";
import { checkInPlane, type RigidShape } from "./rigid.ts";
import { hasNodalStations, stationsOf } from "./stations.ts";
import { faceSizes, type Surface, surfaceOf } from "./surface.ts";
import {
  finiteMortarLink,
  finiteRigidLink,
  type Link,
  type Placement,
  smallMortarLink,
  smallRigidLink,
} from "./touch.ts";
import type { Vector } from "./vector.ts";

/** The geometry of a contact: which nodes it has, and what lies opposite each. */
export interface Pairing {
  readonly surface: Surface;
  /** The nodes of the surface and of a meshed obstacle. */
  readonly nodes: readonly number[];
  readonly finite: boolean;
  /** The width of the faces around a node. */
  readonly sizes: ReadonlyMap<number, number>;
  /** How far a node may move against the obstacle in one iteration, before its link means nothing. */
  reach(node: number): number;
  /** The links of the nodes that have some obstacle opposite. `tangentOf` is the first tangent that a node had last. */
  links(at: Placement, tangentOf: (node: number) => Vector): ReadonlyMap<number, Link>;
  /** The area that each node stands for with the mesh at `positions`. By default that of its link. */
  areas?(positions: Float64Array): ReadonlyMap<number, { readonly area: number }>;
  /** The share of a node's own area that its link covers. */
  coverage(node: number, link: Link): number;
}

function mapValues<T>(
  items: ReadonlyMap<number, T>,
  link: (item: T, node: number) => Link,
): Map<number, Link> {
  return new Map([...items].map(([node, item]) => [node, link(item, node)]));
}

export function deformed({ mesh }: Discretisation, displacement: Float64Array): Float64Array {
  return mesh.coordinates.map((x, dof) => x + displacement[dof]);
}

function rigidPairing(
  { mesh }: Discretisation,
  surface: Surface,
  shape: RigidShape,
  finite: boolean,
): Pairing {
  const nodal = hasNodalStations(surface, mesh.coordinates);
  const link = finite ? finiteRigidLink : smallRigidLink;
  const links = mapValues(stationsOf(surface, mesh.coordinates, nodal), (station) =>
    link(mesh, station, shape),
  );
  return {
    surface,
    nodes: [...surface.nodes],
    finite,
    sizes: faceSizes(surface, mesh.coordinates),
    reach: () => (finite && shape.radius > 0 ? shape.radius / 4 : Infinity),
    links: () => links,
    areas: finite ? (positions) => stationsOf(surface, positions, nodal) : undefined,
    coverage: () => 1,
  };
}

function mortarPairing(space: Discretisation, surface: Surface, obstacle: Surface, finite: boolean): Pairing {
  const { mesh } = space;
  const sizes = faceSizes(surface, mesh.coordinates);
  const whole = stationsOf(surface, mesh.coordinates, false);
  const opposite = [...faceSizes(obstacle, mesh.coordinates).values()].sort((a, b) => a - b);
  const fixed = finite
    ? undefined
    : mapValues(mortarCouplings(surface, obstacle, mesh.coordinates), (coupling) =>
        smallMortarLink(mesh, coupling),
      );
  return {
    surface,
    nodes: [...new Set([...surface.nodes, ...obstacle.nodes])],
    finite,
    sizes,
    reach: (node) => (finite ? (sizes.get(node) ?? 0) + opposite[opposite.length >> 1] : Infinity),
    links: (at, tangentOf) =>
      fixed ??
      mapValues(mortarCouplings(surface, obstacle, deformed(space, at.displacement)), (coupling, node) =>
        finiteMortarLink(mesh, coupling, at, tangentOf(node)),
      ),
    coverage: (node, { area }) => Math.min(1, area / (whole.get(node)?.area ?? area)),
  };
}

/** The pairing of a contact among the regions that are active. */
export function pairingOf(space: Discretisation, contact: Contact, active: readonly Region[]): Pairing {
  const { name, obstacle, sliding } = contact;
  if (space.components === 1)
    throw new InputError(`Contact "${name}" cannot act in anti-plane shear, where nothing presses.`);
  const finite = sliding === undefined ? space.largeDisplacement : sliding === "finite";
  const surface = surfaceOf(space, contact.surface, active);
  if (typeof obstacle !== "string") {
    if (surface.dimension === 2) checkInPlane(obstacle, name);
    return rigidPairing(space, surface, obstacle, finite);
  }
  const other = surfaceOf(space, obstacle, active);
  if (surface.madeOfBars || other.madeOfBars) {
    throw new InputError(`Contact "${name}" sets bars against a mesh. Bars can touch only rigid shapes.`);
  }
  const own = new Set(surface.faces.map(({ nodes }) => nodes.join()));
  if (other.faces.some(({ nodes }) => own.has(nodes.join()))) {
    throw new InputError(
      `"${contact.surface}" and "${obstacle}" share faces. For a body that touches itself, name its two sides apart.`,
    );
  }
  return mortarPairing(space, surface, other, finite);
}
