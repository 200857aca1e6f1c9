import { writeSync } from "node:fs";
import type { ProgressListener } from "../support/progress.ts";

const STDERR = 2;
const CLEAR_LINE = "\r\x1b[K";
/** Milliseconds before the first line of progress, and between lines, on a terminal and in a log. */
const PACE = { terminal: { first: 300, next: 100 }, log: { first: 2000, next: 5000 } };

let statusShown = false;

/** Writes at once, even while a solve blocks the event loop. */
function writeNow(text: string): void {
  try {
    writeSync(STDERR, text);
  } catch {
    process.stderr.write(text);
  }
}

/** Keeps users' text from moving the cursor or changing the colours. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, "\uFFFD");
}

export function clearProgress(): void {
  if (statusShown) writeNow(CLEAR_LINE);
  statusShown = false;
}

/** A line of results, on standard output. */
export function print(text: string): void {
  clearProgress();
  process.stdout.write(`${printable(text)}\n`);
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, null, 2));
}

/** A line for the user, on standard error. */
export function note(text: string): void {
  clearProgress();
  writeNow(`${printable(text)}\n`);
}

export function warn(text: string): void {
  note(`warning: ${text}`);
}

/** For `withProgress`: one changing line on a terminal, an occasional line in a log, nothing for short work. */
export function terminalProgress(): ProgressListener {
  let pace: { first: number; next: number } | undefined;
  let last = performance.now();
  let wait = PACE.terminal.first;
  return (message, fraction) => {
    if (performance.now() - last < wait) return;
    if (!pace) {
      pace = process.stderr.isTTY ? PACE.terminal : PACE.log;
      wait = pace.first;
      if (performance.now() - last < wait) return;
    }
    [last, wait] = [performance.now(), pace.next];
    const text = printable(fraction === undefined ? message : `${message} (${Math.floor(fraction * 100)} %)`);
    statusShown = pace === PACE.terminal;
    writeNow(statusShown ? CLEAR_LINE + text.slice(0, (process.stderr.columns || 80) - 1) : `${text}\n`);
  };
}

/** Rows in aligned columns. */
export function formatColumns(rows: readonly (readonly string[])[], indent = ""): string {
  const widths = rows[0]?.map((_, j) => Math.max(...rows.map((row) => row[j].length))) ?? [];
  return rows
    .map(
      (row) =>
        indent +
        row
          .map((cell, j) => cell.padEnd(widths[j]))
          .join("  ")
          .trimEnd(),
    )
    .join("\n");
}

export function formatDuration(seconds: number): string {
  if (seconds < 9.95) return `${seconds.toFixed(1)} s`;
  if (seconds < 100) return `${Math.round(seconds)} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}
