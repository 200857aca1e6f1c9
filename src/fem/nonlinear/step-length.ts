/** How much of a Newton step to take. */
import type { Interface } from "../contact/interface.ts";
import { largestAt } from "../contact/vector.ts";
import type { Region, Space } from "../part.ts";

/** One iteration turns or stretches no cell by more than this. */
const LARGEST_DISTORTION = 0.5;
/** A node with nothing opposite may come upon the obstacle, and is still paired if it lands this many reaches deep. */
const BLIND_REACH = 3;

/** The most that a change of displacement turns or stretches any cell. */
export function distortion({ mesh }: Space, regions: readonly Region[], change: Float64Array): number {
  const { coordinates, dimension } = mesh;
  let worst = 0;
  for (const { nodes, size } of regions.flatMap((region) => region.couplings)) {
    for (let i = 0; i < nodes.length; i++) {
      const a = nodes[i] * dimension;
      const b = nodes[i - (i % size)] * dimension;
      let [moved, apart] = [0, 0];
      for (let axis = 0; axis < dimension; axis++) {
        moved += (change[a + axis] - change[b + axis]) ** 2;
        apart += (coordinates[a + axis] - coordinates[b + axis]) ** 2;
      }
      if (moved > worst * apart && apart > 0) worst = moved / apart;
    }
  }
  return Math.sqrt(worst);
}

/** The share of `change` over which the linearised cells still mean something. */
export function withinDistortion(space: Space, regions: readonly Region[], change: Float64Array): number {
  return space.largeDisplacement ? Math.min(1, LARGEST_DISTORTION / distortion(space, regions, change)) : 1;
}

/** The share of `change` that takes no node through its obstacle, or far along it. */
export function withinReach({ nodes, pairing, setting }: Interface, change: Float64Array): number {
  if (!pairing.finite) return 1;
  const farthest = largestAt(change, pairing.nodes, setting.dimension);
  let share = 1;
  for (const node of nodes) {
    const reach = pairing.reach(node.node);
    if (!node.touch) {
      share = Math.min(share, (BLIND_REACH * reach) / farthest);
      continue;
    }
    const [away, first, second] = node.motionUnder(change);
    const clear = node.closed ? 0 : Math.max(node.touch.motion[0], 0);
    share = Math.min(share, (clear + reach) / Math.hypot(node.closed ? 0 : Math.min(away, 0), first, second));
  }
  return share;
}
