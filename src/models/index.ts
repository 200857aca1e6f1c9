import type { AnyModel } from "../index.ts";

interface BuiltInModel {
  readonly load: () => Promise<{ readonly default: AnyModel }>;
  /** Roughly the seconds that its experiment takes, so that `reproduce` can start the longest first. */
  readonly cost: number;
}

/** The built-in models in the order of the report. Each is loaded only when it is asked for. */
export const builtInModels: Readonly<Record<string, BuiltInModel>> = {
  "rope-shell": { load: () => import("./rope-shell/model.ts"), cost: 20 },
  "belt-cell": { load: () => import("./belt-cell/model.ts"), cost: 2 },
  "winding-pack": { load: () => import("./winding-pack/model.ts"), cost: 8 },
  "winding-spiral": { load: () => import("./winding-spiral/model.ts"), cost: 5 },
  "winding-body": { load: () => import("./winding-body/model.ts"), cost: 70 },
  "winding-rings": { load: () => import("./winding-rings/model.ts"), cost: 12 },
  "bobbin-hoist": { load: () => import("./bobbin-hoist/model.ts"), cost: 4 },
  "drum-traction": { load: () => import("./drum-traction/model.ts"), cost: 45 },
  "rope-coupling": { load: () => import("./rope-coupling/model.ts"), cost: 15 },
  "control-cable": { load: () => import("./control-cable/model.ts"), cost: 3 },
};
