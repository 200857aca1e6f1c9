/** Told what long work is doing and, where it is known, how far along it is (0 to 1). */
export type ProgressListener = (message: string, fraction?: number) => void;

let listener: ProgressListener | undefined;

/** Reports to whoever is listening. Cheap enough to call at every stage or increment. */
export function reportProgress(message: string, fraction?: number): void {
  listener?.(message, fraction);
}

/** Runs synchronous work with its progress sent to `onProgress`. */
export function withProgress<T>(onProgress: ProgressListener, work: () => T): T {
  const outer = listener;
  listener = onProgress;
  try {
    return work();
  } finally {
    listener = outer;
  }
}

/** A count with commas between thousands. `toLocaleString` would load 20 ms of locale data first. */
export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}
