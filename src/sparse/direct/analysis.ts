import { formatCount, reportProgress } from "../../support/progress.ts";
import type { SparseMatrix } from "../matrix.ts";
import { minimumFill, nestedDissection } from "../ordering/dissection.ts";
import { availableMemory, type Workspace } from "../runtime/workspace.ts";
import type { SystemHints } from "../solver.ts";
import { countWork, type EliminationTree, eliminationTree } from "./elimination-tree.ts";
import { bytesBesideFactor, type DirectCost, estimateDirect, requireMemory } from "./estimate.ts";
import { type Layout, layOutPanels, TILE_BYTES } from "./panels.ts";
import { findSupernodes } from "./supernodes.ts";

/** All that follows from a pattern alone. Its costs are exact, and count the padding. */
export interface Analysis extends DirectCost {
  readonly ordering: "minimum fill" | "nested dissection";
  /** The entries of L and the operations on them, without padding. */
  readonly fill: { readonly entries: number; readonly flops: number };
  readonly layout: Layout;
}

interface Candidate extends Pick<Analysis, "ordering" | "fill"> {
  readonly tree: EliminationTree;
}

/**
 * Dissection takes about as long, for each block of the matrix, as this many operations in the kernels,
 * and saves about a third of them. With less work than that, the greedy order finishes first.
 */
const DISSECTION_FLOPS_PER_BLOCK = 2e4;
/** Only a bulky mesh takes this many operations a block, and there the greedy order is not worth trying. */
const BULKY_FLOPS_PER_BLOCK = 5e4;
/** How many factorisations `SystemHints.repeated` is taken to promise. */
const REPEATS = 50;
/** From this many blocks on, ordering takes long enough to report, and to spare if it would be in vain. */
const LONG_ORDERING = 5e5;
/** A guess at the memory is trusted not to be this many times too large. */
const WORST_OVERESTIMATE = 3;
/** This share of the guess is nearly always needed. */
const SURE_SHARE = 0.8;

/**
 * Orders the matrix and lays out its factor. Refuses at once if that is far too large for the memory.
 * The idle threads of a `workspace` get the memory ready in the meantime.
 */
export function analyzeDirect(
  matrix: SparseMatrix,
  hints: SystemHints = {},
  workspace?: Workspace,
): Analysis {
  const { blockSize, blockRows, columns } = matrix;
  const unknowns = blockSize * blockRows;
  let bulky = false;
  if (columns.length >= LONG_ORDERING) {
    const guess = estimateDirect(matrix, hints);
    if (guess.bytes > WORST_OVERESTIMATE * availableMemory())
      requireMemory("cholesky", unknowns, guess.bytes);
    workspace?.expect(guess.flops, SURE_SHARE * guess.bytes);
    bulky = guess.flops > BULKY_FLOPS_PER_BLOCK * columns.length;
    reportProgress(`Ordering ${formatCount(unknowns)} unknowns`);
  }
  const { ordering, tree, fill } = chooseOrder(matrix, hints, bulky);
  const layout = layOutPanels(findSupernodes(matrix, tree, blockSize), blockSize);
  const flops = layout.panels.reduce((sum, panel) => sum + panel.flops, 0);
  const bytes = TILE_BYTES * layout.tiles + layout.rows.byteLength + bytesBesideFactor(matrix);
  return { ordering, fill, layout, flops, bytes };
}

function chooseOrder(matrix: SparseMatrix, { points, repeated }: SystemHints, bulky: boolean): Candidate {
  const evaluate = (ordering: Analysis["ordering"], order: Int32Array): Candidate => {
    const tree = eliminationTree(matrix, order);
    return { ordering, tree, fill: countWork(tree, matrix.blockSize) };
  };
  const greedy = bulky ? undefined : evaluate("minimum fill", minimumFill(matrix));
  const affordable = (DISSECTION_FLOPS_PER_BLOCK * matrix.columns.length) / (repeated ? REPEATS : 1);
  if (greedy && greedy.fill.flops <= affordable) return greedy;
  const dissected = evaluate("nested dissection", nestedDissection(matrix, points));
  return greedy && greedy.fill.flops <= dissected.fill.flops ? greedy : dissected;
}
