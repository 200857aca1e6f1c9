import { cellLabel, cellOf } from "../../mesh/mesh.ts";
import type { Region, Space } from "../part.ts";

/** Disjoint sets of the numbers 0 to count − 1. */
export class UnionFind {
  private readonly parent: Int32Array;

  constructor(count: number) {
    this.parent = new Int32Array(count);
    for (let i = 0; i < count; i++) this.parent[i] = i;
  }

  find(member: number): number {
    const { parent } = this;
    let root = member;
    while (parent[root] !== root) {
      parent[root] = parent[parent[root]];
      root = parent[root];
    }
    return root;
  }

  join(a: number, b: number): void {
    const first = this.find(a);
    const second = this.find(b);
    this.parent[Math.max(first, second)] = Math.min(first, second);
  }
}

/** Cells that hang together by their nodes. */
export interface Body {
  readonly nodes: number[];
  readonly centre: Float64Array;
  /** The root-mean-square distance of its nodes from its centre. */
  readonly radius: number;
}

/** The bodies that regions form, and each node's body (−1 if it is in no cell). */
export function findBodies(
  { mesh, dofCount, components }: Space,
  regions: readonly Region[],
): { bodies: Body[]; bodyOfNode: Int32Array } {
  const sets = new UnionFind(dofCount / components);
  const bodyOfNode = new Int32Array(dofCount / components).fill(-1);
  for (const { nodes, size } of regions.flatMap((region) => region.couplings)) {
    for (let first = 0; first < nodes.length; first += size) {
      for (let i = first; i < first + size; i++) {
        bodyOfNode[nodes[i]] = 0;
        sets.join(nodes[first], nodes[i]);
      }
    }
  }
  const members: number[][] = [];
  for (let node = 0; node < bodyOfNode.length; node++) {
    if (bodyOfNode[node] < 0) continue;
    const root = sets.find(node);
    bodyOfNode[node] = root === node ? members.push([]) - 1 : bodyOfNode[root];
    members[bodyOfNode[node]].push(node);
  }

  const { coordinates, dimension } = mesh;
  const bodies = members.map((nodes) => {
    const centre = new Float64Array(3);
    let square = 0;
    for (let k = 0; k < dimension; k++) {
      for (const node of nodes) centre[k] += coordinates[node * dimension + k] / nodes.length;
      for (const node of nodes) square += (coordinates[node * dimension + k] - centre[k]) ** 2 / nodes.length;
    }
    return { nodes, centre, radius: Math.sqrt(square) };
  });
  return { bodies, bodyOfNode };
}

/** A body as a message names it: by its materials' sets and its first cell. */
export function describeBody(
  { mesh }: Space,
  regions: readonly Region[],
  belongs: (node: number) => boolean,
): string {
  const found = regions.flatMap(({ name, cells }) => {
    const cell = cells.find((candidate) => belongs(cellOf(mesh, candidate).nodes[0]));
    return cell === undefined ? [] : [{ name, cell }];
  });
  const names = found
    .slice(0, 3)
    .map(({ name }) => `"${name}"`)
    .join(", ");
  return `The body made of ${names}${found.length > 3 ? " and more" : ""} (it holds cell ${cellLabel(mesh, found[0].cell)})`;
}
