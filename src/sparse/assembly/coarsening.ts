// The numerical steps of smoothed aggregation. A node is `group` consecutive block rows. The near-null
// space B is stored as `modeGroup` blocks a row, and so is each aggregate's part of a row of P.
import { BlockMatrix, blockAt, findBlock, intAt, realAt, setInt, setReal, share } from "./blocks/matrix";
import { addProduct, clear, sumOfSquares } from "./blocks/products";

/**
 * A mode whose largest entry is 1 is absent from an aggregate where its mean square falls below this. What
 * is left is the rounding of coordinates, as on a plane of symmetry, and normalising it would blow P up.
 */
const NO_MODE: f64 = 1e-13;

/** Inverts each diagonal block by symmetric sweeps, leaving zero the rows and columns with no usable pivot. */
export function invertDiagonal(task: i32, _thread: i32, tasks: i32, matrix: usize, inverses: usize): void {
  const a = changetype<BlockMatrix>(matrix);
  const size = a.size;
  for (let row = share(a.rows, task, tasks); row < share(a.rows, task + 1, tasks); row++) {
    const block = blockAt(a.values, findBlock(a, row, row), size);
    const d = blockAt(inverses, row, size);
    for (let i = 0; i < size * size; i++) setReal(d, i, realAt(block, i));
    for (let k = 0; k < size; k++) {
      const pivot = realAt(d, k * size + k);
      const scale = pivot > 1e-13 * abs(realAt(block, k * size + k)) ? 1 / pivot : 0;
      setReal(d, k * size + k, 1);
      for (let j = 0; j < size; j++) setReal(d, k * size + j, scale * realAt(d, k * size + j));
      for (let i = 0; i < size; i++) {
        if (i === k) continue;
        const factor = realAt(d, i * size + k);
        setReal(d, i * size + k, 0);
        for (let j = 0; j < size; j++)
          setReal(d, i * size + j, realAt(d, i * size + j) - factor * realAt(d, k * size + j));
      }
    }
  }
}

/** For each block row, a bit for each of its unknowns that is coupled to another. */
export function findCoupled(task: i32, _thread: i32, tasks: i32, matrix: usize, masks: usize): void {
  const a = changetype<BlockMatrix>(matrix);
  const size = a.size;
  for (let row = share(a.rows, task, tasks); row < share(a.rows, task + 1, tasks); row++) {
    let mask = 0;
    for (let k = intAt(a.rowStart, row); k < intAt(a.rowStart, row + 1) && mask !== (1 << size) - 1; k++) {
      const block = blockAt(a.values, k, size);
      const diagonal = intAt(a.columns, k) === row;
      for (let i = 0; i < size; i++) {
        for (let j = 0; j < size; j++)
          if (realAt(block, i * size + j) !== 0 && !(diagonal && i === j)) mask |= 1 << i;
      }
    }
    store<u8>(masks + row, mask);
  }
}

function squaredDistance(points: usize, i: i32, j: i32): f64 {
  let sum = 0.0;
  for (let axis = 0; axis < 3; axis++) {
    const difference = realAt(points, 3 * i + axis) - realAt(points, 3 * j + axis);
    sum += difference * difference;
  }
  return sum;
}

/** For each node, ‖Aᵢᵢ‖² over its coupled unknowns, and the squared distance to its nearest neighbour. */
export function measureNodes(
  task: i32,
  _thread: i32,
  tasks: i32,
  matrix: usize,
  group: i32,
  masks: usize,
  points: usize,
  measures: usize,
): void {
  const a = changetype<BlockMatrix>(matrix);
  const nodes = a.rows / group;
  for (let node = share(nodes, task, tasks); node < share(nodes, task + 1, tasks); node++) {
    const row = node * group;
    const diagonal = blockAt(a.values, findBlock(a, row, row), a.size);
    let stiffness = 0.0;
    for (let i = 0; i < a.size; i++) {
      if ((load<u8>(masks + row) >> <u8>i) & 1) stiffness += sumOfSquares(diagonal + 8 * i * a.size, a.size);
    }
    let nearest = f64.MAX_VALUE;
    for (let k = intAt(a.rowStart, row); k < intAt(a.rowStart, row + 1); k += group) {
      const distance = squaredDistance(points, node, intAt(a.columns, k) / group);
      if (distance > 0 && distance < nearest) nearest = distance;
    }
    setReal(measures, 2 * node, stiffness);
    setReal(measures, 2 * node + 1, nearest);
  }
}

/**
 * Grades each link i → j. Grade 1: j is within `reach` times the spacing of the two nodes, and
 * ‖Aᵢⱼ‖ ≥ threshold ‖Aᵢᵢ‖. Grade 2: the same holds from j's side. Nodes of zero measure have no links.
 */
export function gradeLinks(
  task: i32,
  _thread: i32,
  tasks: i32,
  matrix: usize,
  group: i32,
  points: usize,
  measures: usize,
  reach: f64,
  threshold: f64,
  grades: usize,
): void {
  const a = changetype<BlockMatrix>(matrix);
  const nodes = a.rows / group;
  for (let node = share(nodes, task, tasks); node < share(nodes, task + 1, tasks); node++) {
    const own = realAt(measures, 2 * node);
    for (let k = intAt(a.rowStart, node * group); k < intAt(a.rowStart, node * group + 1); k += group) {
      const other = intAt(a.columns, k) / group;
      const theirs = realAt(measures, 2 * other);
      const spacing = sqrt(realAt(measures, 2 * node + 1)) * sqrt(realAt(measures, 2 * other + 1));
      let grade = 0;
      if (
        other !== node &&
        own > 0 &&
        theirs > 0 &&
        squaredDistance(points, node, other) <= reach * reach * spacing
      ) {
        const link = sumOfSquares(blockAt(a.values, k, a.size), a.size * a.size) / (threshold * threshold);
        if (link >= own) grade = link >= theirs ? 2 : 1;
      }
      store<u8>(grades + k, grade);
    }
  }
}

/** The place of entry (i, j) in a matrix made of blocks, `modeGroup` to a row. */
function placeOf(i: i32, j: i32, size: i32, modeGroup: i32): i32 {
  return (((i / size) * modeGroup + j / size) * size + (i % size)) * size + (j % size);
}

/** Takes `factor` times column j from column k of the column-major `columns`. */
function subtractColumn(columns: usize, height: i32, k: i32, j: i32, factor: f64): void {
  for (let i = 0; i < height; i++)
    setReal(
      columns,
      k * height + i,
      realAt(columns, k * height + i) - factor * realAt(columns, j * height + i),
    );
}

/** Copies an aggregate's rows of B, column by column. */
function gatherModes(members: BlockMatrix, aggregate: i32, modes: usize, modeGroup: i32, q: usize): void {
  const size = members.size;
  let at = 0;
  for (let j = 0; j < size * modeGroup; j++) {
    const offset = placeOf(0, j, size, modeGroup);
    for (let k = intAt(members.rowStart, aggregate); k < intAt(members.rowStart, aggregate + 1); k++) {
      const row = blockAt(modes, intAt(members.columns, k) * modeGroup, size);
      for (let i = 0; i < size; i++) setReal(q, at++, realAt(row, offset + i * size));
    }
  }
}

/**
 * B = QR on each aggregate by modified Gram–Schmidt. R, the coarse near-null space, and its inverse are
 * written to zeroed memory; a mode that depends on the earlier ones gets a zero column in the inverse.
 */
export function factorModes(
  task: i32,
  thread: i32,
  tasks: i32,
  aggregates: usize,
  modes: usize,
  modeGroup: i32,
  scratch: usize,
  scratchBytes: i32,
  factors: usize,
  inverses: usize,
): void {
  const members = changetype<BlockMatrix>(aggregates);
  const size = members.size;
  const width = size * modeGroup;
  const transform = scratch + thread * scratchBytes;
  const q = transform + 8 * width * width;
  for (let node = share(members.rows, task, tasks); node < share(members.rows, task + 1, tasks); node++) {
    const height = size * (intAt(members.rowStart, node + 1) - intAt(members.rowStart, node));
    const r = blockAt(factors, node, width);
    gatherModes(members, node, modes, modeGroup, q);
    clear(transform, width * width);
    for (let k = 0; k < width; k++) {
      const column = q + 8 * k * height;
      setReal(transform, k * width + k, 1);
      for (let j = 0; j < k; j++) {
        let overlap = 0.0;
        for (let i = 0; i < height; i++) overlap += realAt(q, j * height + i) * realAt(column, i);
        subtractColumn(q, height, k, j, overlap);
        subtractColumn(transform, width, k, j, overlap);
        setReal(r, placeOf(j, k, size, modeGroup), overlap);
      }
      const after = sumOfSquares(column, height);
      const scale = after > NO_MODE * height ? 1 / sqrt(after) : 0;
      setReal(r, placeOf(k, k, size, modeGroup), after * scale);
      for (let i = 0; i < height; i++) setReal(column, i, scale * realAt(column, i));
      for (let i = 0; i <= k; i++) {
        setReal(transform, k * width + i, scale * realAt(transform, k * width + i));
        setReal(
          blockAt(inverses, node, width),
          placeOf(i, k, size, modeGroup),
          realAt(transform, k * width + i),
        );
      }
    }
  }
}

/** Turns one aggregate's part of a row of P from S = Σ Aᵢⱼ Bⱼ into (own − ω D⁻¹ S) R⁻¹. */
function finishBlocks(
  size: i32,
  modeGroup: i32,
  blocks: usize,
  own: usize,
  omega: f64,
  d: usize,
  inverse: usize,
  scratch: usize,
): void {
  const count = modeGroup * size * size;
  for (let i = 0; i < count; i++) {
    setReal(scratch, i, own === 0 ? 0 : realAt(own, i));
    setReal(blocks, i, -omega * realAt(blocks, i));
  }
  for (let g = 0; g < modeGroup; g++)
    addProduct(size, blockAt(scratch, g, size), d, blockAt(blocks, g, size), false);
  clear(blocks, count);
  for (let h = 0; h < modeGroup; h++) {
    for (let g = 0; g <= h; g++) {
      addProduct(
        size,
        blockAt(blocks, h, size),
        blockAt(scratch, g, size),
        blockAt(inverse, g * modeGroup + h, size),
        false,
      );
    }
  }
}

/**
 * P = (I − ω D⁻¹ A) B R⁻¹ on a given pattern. A neighbour whose aggregate is outside the row's pattern
 * is taken to move with the row's own aggregate, so P still reproduces the near-null space.
 */
export function smoothProlongator(
  task: i32,
  thread: i32,
  tasks: i32,
  matrix: usize,
  diagonal: usize,
  omega: f64,
  aggregateOf: usize,
  modes: usize,
  modeGroup: i32,
  inverses: usize,
  scratch: usize,
  scratchBytes: i32,
  prolongator: usize,
): void {
  const a = changetype<BlockMatrix>(matrix);
  const p = changetype<BlockMatrix>(prolongator);
  const size = a.size;
  const blocks = scratch + thread * scratchBytes;
  const slots = blockAt(blocks, modeGroup, size) + 4; // slot −1, for rows in no aggregate, stays 0
  for (let row = share(a.rows, task, tasks); row < share(a.rows, task + 1, tasks); row++) {
    const first = intAt(p.rowStart, row);
    const end = intAt(p.rowStart, row + 1);
    if (first === end) continue;
    clear(blockAt(p.values, first, size), (end - first) * size * size);
    for (let k = first; k < end; k += modeGroup) setInt(slots, intAt(p.columns, k) / modeGroup, k + 1);
    const own = intAt(slots, intAt(aggregateOf, row));
    for (let k = intAt(a.rowStart, row); k < intAt(a.rowStart, row + 1); k++) {
      const column = intAt(a.columns, k);
      const slot = intAt(slots, intAt(aggregateOf, column));
      const target = blockAt(p.values, (slot === 0 ? own : slot) - 1, size);
      const block = blockAt(a.values, k, size);
      for (let g = 0; g < modeGroup; g++) {
        const mode = blockAt(modes, column * modeGroup + g, size);
        inline.always(addProduct(size, blockAt(target, g, size), block, mode, false));
      }
    }
    for (let k = first; k < end; k += modeGroup) {
      const aggregate = intAt(p.columns, k) / modeGroup;
      const mode = k === own - 1 ? blockAt(modes, row * modeGroup, size) : 0;
      const inverse = blockAt(inverses, aggregate, size * modeGroup);
      finishBlocks(
        size,
        modeGroup,
        blockAt(p.values, k, size),
        mode,
        omega,
        blockAt(diagonal, row, size),
        inverse,
        blocks,
      );
      setInt(slots, aggregate, 0);
    }
  }
}
