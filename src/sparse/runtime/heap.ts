import { SolveError } from "../../support/errors.ts";

const PAGE = 65_536;
const ALIGNMENT = 64;
const GROWTH_PAGES = 256;

/** The most that one WebAssembly memory can hold. */
export const HEAP_LIMIT = 65_535 * PAGE;

interface Gap {
  start: number;
  end: number;
}

/** A best-fit allocator over a WebAssembly memory. The first page is left to the kernels' constants. */
export class Heap {
  readonly memory: WebAssembly.Memory;
  /** Bytes now allocated. */
  used = 0;
  private readonly sizes = new Map<number, number>();
  /** Free ranges below `top`, in order of address, no two touching. */
  private readonly gaps: Gap[] = [];
  private top = PAGE;
  /** Memory from here on has never been handed out: it is zero and costs nothing until it is touched. */
  private untouched = PAGE;

  constructor(memory: WebAssembly.Memory) {
    this.memory = memory;
  }

  /** The address of `bytes` bytes. SIMD loads and stores may run up to 16 bytes past their end. */
  allocate(bytes: number, zeroed: boolean): number {
    const size = Math.ceil((bytes + 16) / ALIGNMENT) * ALIGNMENT;
    const start = this.takeGap(size) ?? this.extend(size);
    const dirty = Math.min(size, this.untouched - start);
    if (zeroed && dirty > 0) new Float64Array(this.memory.buffer, start, dirty / 8).fill(0);
    this.untouched = Math.max(this.untouched, start + size);
    this.sizes.set(start, size);
    this.used += size;
    return start;
  }

  free(start: number): void {
    const size = this.sizes.get(start);
    if (size === undefined) throw new Error(`Address ${start} is not allocated.`);
    this.sizes.delete(start);
    this.used -= size;
    const gap = { start, end: start + size };
    let index = this.gaps.findIndex((other) => other.start > start);
    if (index < 0) index = this.gaps.length;
    if (this.gaps[index]?.start === gap.end) gap.end = this.gaps.splice(index, 1)[0].end;
    if (this.gaps[index - 1]?.end === gap.start) gap.start = this.gaps.splice(--index, 1)[0].start;
    if (gap.end === this.top) this.top = gap.start;
    else this.gaps.splice(index, 0, gap);
  }

  /** Makes room for `bytes` more, and returns the range of it that has never been handed out. */
  freshRange(bytes: number): [from: number, to: number] {
    const end = Math.min(this.top + Math.ceil(bytes / PAGE) * PAGE, HEAP_LIMIT);
    this.growTo(end);
    return [this.untouched, end];
  }

  private takeGap(size: number): number | undefined {
    let best: Gap | undefined;
    for (const gap of this.gaps) {
      const length = gap.end - gap.start;
      if (length >= size && (!best || length < best.end - best.start)) best = gap;
    }
    if (!best) return undefined;
    best.start += size;
    if (best.start === best.end) this.gaps.splice(this.gaps.indexOf(best), 1);
    return best.start - size;
  }

  private extend(size: number): number {
    this.growTo(this.top + size);
    this.top += size;
    return this.top - size;
  }

  private growTo(end: number): void {
    if (end > HEAP_LIMIT) throw outOfMemory(end, "the 4.3 GB that WebAssembly can address");
    const pages = this.memory.buffer.byteLength / PAGE;
    const missing = Math.ceil(end / PAGE) - pages;
    try {
      if (missing > 0) this.memory.grow(Math.min(missing + GROWTH_PAGES, HEAP_LIMIT / PAGE - pages));
    } catch {
      throw outOfMemory(end, "this machine will give");
    }
  }
}

/** A size for a message. */
export function formatBytes(bytes: number): string {
  return bytes < 1e9 ? `${Math.ceil(bytes / 1e6)} MB` : `${(bytes / 1e9).toFixed(1)} GB`;
}

/** The problem does not fit in memory. */
export class OutOfMemoryError extends SolveError {
  override name = "OutOfMemoryError";
}

function outOfMemory(bytes: number, limit: string): OutOfMemoryError {
  return new OutOfMemoryError(
    `The solver needs ${formatBytes(bytes)} of memory, more than ${limit}. Use a coarser mesh, or symmetry.`,
  );
}
