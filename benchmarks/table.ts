/** What the benchmark scripts print. A missed target makes the script exit with 1. */

/** A computed value beside a target that the code did not produce. */
export interface Comparison {
  readonly name: string;
  readonly target: number;
  readonly computed: number;
  /** The largest error allowed: relative, unless `absolute`. */
  readonly tolerance: number;
  readonly absolute?: boolean;
}

/** A measured figure beside the bound that it should keep. */
export interface Goal {
  readonly name: string;
  readonly measured: number;
  readonly unit?: string;
  readonly atLeast?: number;
  readonly atMost?: number;
}

function formatCell(cell: string | number): string {
  if (typeof cell === "string" || Number.isInteger(cell)) return String(cell);
  return cell !== 0 && Math.abs(cell) < 1e-3 ? cell.toExponential(1) : String(Number(cell.toPrecision(5)));
}

/** Prints a Markdown table, with its columns aligned. */
export function printTable(header: readonly string[], rows: readonly (readonly (string | number)[])[]): void {
  const lines = [header, ...rows.map((row) => row.map(formatCell))];
  const widths = header.map((_, column) => Math.max(...lines.map((line) => line[column]?.length ?? 0)));
  lines.splice(
    1,
    0,
    widths.map((width) => "-".repeat(width)),
  );
  for (const line of lines)
    console.log(`| ${widths.map((width, i) => (line[i] ?? "").padEnd(width)).join(" | ")} |`);
  console.log();
}

export function errorOf({ target, computed, absolute }: Comparison): number {
  return Math.abs(absolute ? computed - target : computed / target - 1);
}

function verdict(met: boolean): string {
  if (!met) process.exitCode = 1;
  return met ? "met" : "MISSED";
}

export function printComparisons(comparisons: readonly Comparison[]): void {
  const rows = comparisons.map((row) => {
    const show = (error: number): string | number =>
      row.absolute ? error : `${Number((100 * error).toPrecision(2))} %`;
    return [
      row.name,
      row.target,
      row.computed,
      show(errorOf(row)),
      show(row.tolerance),
      verdict(errorOf(row) <= row.tolerance),
    ];
  });
  printTable(["Case", "Target", "Computed", "Error", "Allowed", ""], rows);
}

export function printGoals(goals: readonly Goal[]): void {
  const rows = goals.map(({ name, measured, unit = "", atLeast, atMost }) => {
    const show = (value: number): string => `${formatCell(Number(value.toPrecision(3)))} ${unit}`.trim();
    if (atLeast !== undefined)
      return [name, show(measured), `at least ${show(atLeast)}`, verdict(measured >= atLeast)];
    if (atMost !== undefined)
      return [name, show(measured), `at most ${show(atMost)}`, verdict(measured <= atMost)];
    return [name, show(measured)];
  });
  printTable(["Figure", "Measured", "Goal", ""], rows);
}

/** Runs work once, and gives its result and the seconds that it took. */
export function timed<T>(work: () => T): [T, number] {
  const start = performance.now();
  const result = work();
  return [result, (performance.now() - start) / 1000];
}
