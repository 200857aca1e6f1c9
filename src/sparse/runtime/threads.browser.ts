import { UNSHARED_KERNELS } from "../kernels.generated.ts";
import type { Platform } from "./platform.ts";

/** A page opened from disk has no shared memory, so it solves on one thread. */
export const platform: Platform = {
  shared: false,
  kernels: UNSHARED_KERNELS,
  threadCount: () => 1,
  memoryLimit: () => Number.POSITIVE_INFINITY,
  pool: () => undefined,
};
