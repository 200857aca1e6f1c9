import type { Panel } from "./panels.ts";

/** Subtrees for each thread, so that the last to finish leaves the others little to wait for. */
const SUBTREES_PER_THREAD = 8;
/** A subtree takes at most about a tenth of a second, so that progress can be reported. */
const MAX_SUBTREE_FLOPS = 2e9;

/** A range of panels that needs nothing from outside it. */
export interface Subtree {
  readonly from: number;
  readonly to: number;
  readonly flops: number;
}

/** Threads take whole subtrees, largest first. Then they share the rows of each panel above those. */
export interface Schedule {
  readonly subtrees: readonly Subtree[];
  readonly top: readonly number[];
}

export function schedulePanels(panels: readonly Panel[], totalFlops: number, threads: number): Schedule {
  const share = threads > 1 ? totalFlops / (SUBTREES_PER_THREAD * threads) : Number.POSITIVE_INFINITY;
  const limit = Math.min(share, MAX_SUBTREE_FLOPS);
  const flops = Float64Array.from(panels, (panel) => panel.flops);
  const subtrees: Subtree[] = [];
  const top: number[] = [];
  // Panels are in postorder, so a subtree runs from just after the last one found up to its root.
  let from = 0;
  panels.forEach(({ parent }, index) => {
    if (parent >= 0) flops[parent] += flops[index];
  });
  panels.forEach(({ parent }, index) => {
    if (flops[index] > limit) top.push(index);
    else if (parent >= 0 && flops[parent] <= limit) return;
    else {
      const last = subtrees.at(-1);
      const joined = last?.to === from && last.flops + flops[index] <= limit ? subtrees.pop() : undefined;
      subtrees.push({
        from: joined?.from ?? from,
        to: index + 1,
        flops: flops[index] + (joined?.flops ?? 0),
      });
    }
    from = index + 1;
  });
  return { subtrees: subtrees.sort((a, b) => b.flops - a.flops), top };
}
