import { reportProgress } from "../../support/progress.ts";
import type { SparseMatrix } from "../matrix.ts";
import { nestedDissection } from "../ordering/dissection.ts";
import type { SystemHints } from "../solver.ts";
import { countWork, type EliminationTree, eliminationTree } from "./elimination-tree.ts";
import { bytesBesideFactor, type DirectCost, refuseHopeless } from "./estimate.ts";
import { type Layout, layOutPanels, TILE_BYTES } from "./panels.ts";
import { findSupernodes } from "./supernodes.ts";

/** All that follows from a pattern alone. Its costs are exact, and count the padding. */
export interface Analysis extends DirectCost {
  readonly ordering: "minimum fill" | "nested dissection";
  /** The entries of L and the operations on them, without padding. */
  readonly fill: { readonly entries: number; readonly flops: number };
  readonly layout: Layout;
}

/**
 * Dissection takes about as long, for each block of the matrix, as this many operations in the kernels,
 * and saves about a third of them. With less work than that, the greedy order finishes first.
 */
const DISSECTION_FLOPS_PER_BLOCK = 2e4;
/** How many factorisations `SystemHints.repeated` is taken to promise. */
const REPEATS = 50;
/** From this many blocks on, ordering takes long enough to report, and to be spared if it would be in vain. */
const LONG_ORDERING = 5e5;

/** Orders the matrix and lays out its factor. */
export function analyzeDirect(matrix: SparseMatrix, hints: SystemHints = {}): Analysis {
  const { blockSize, blockRows, columns } = matrix;
  if (columns.length >= LONG_ORDERING) {
    refuseHopeless(matrix, hints);
    reportProgress(`Ordering ${(blockSize * blockRows).toLocaleString("en")} unknowns`);
  }
  const evaluate = (ordering: Analysis["ordering"], leafSize?: number): Candidate => {
    const tree = eliminationTree(matrix, nestedDissection(matrix, hints.points, leafSize));
    return { ordering, tree, fill: countWork(tree, blockSize) };
  };
  let best = evaluate("minimum fill", Number.POSITIVE_INFINITY);
  if (best.fill.flops * (hints.repeated ? REPEATS : 1) > DISSECTION_FLOPS_PER_BLOCK * columns.length) {
    const dissected = evaluate("nested dissection");
    if (dissected.fill.flops < best.fill.flops) best = dissected;
  }
  const layout = layOutPanels(findSupernodes(matrix, best.tree, blockSize), blockSize);
  const flops = layout.panels.reduce((sum, panel) => sum + panel.flops, 0);
  const bytes = TILE_BYTES * layout.tiles + layout.rows.byteLength + bytesBesideFactor(matrix);
  return { ordering: best.ordering, fill: best.fill, layout, flops, bytes };
}

interface Candidate extends Pick<Analysis, "ordering" | "fill"> {
  readonly tree: EliminationTree;
}
