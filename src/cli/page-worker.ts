/** The script of a live page's worker: the library and the built-in models, answering requests to solve. */
import * as library from "../index.ts";
import { builtInModels } from "../models/index.ts";
import type { AnyModel } from "../study/model.ts";
import { ParameterError } from "../study/parameters.ts";
import { withProgress } from "../support/progress.ts";
import { checkFigures } from "../viz/check.ts";
import type { Reply, Request } from "../viz/messages.ts";
import { requireFor } from "./page-stand-ins.ts";

const PROGRESS_INTERVAL = 100;

/** Users' models follow this script, each as a call of `addModel`. */
const userModels = new Map<string, () => object>();
Object.assign(globalThis, {
  addModel(
    name: string,
    files: Record<string, string>,
    script: (module: object, require: (id: string) => unknown) => void,
  ): void {
    const module = { exports: {} };
    userModels.set(name, () => {
      script(module, requireFor(library, files));
      userModels.set(name, () => module.exports);
      return module.exports;
    });
  },
});

async function modelNamed(name: string): Promise<AnyModel> {
  const exported = userModels.get(name)?.() ?? (await builtInModels[name].load());
  return (Object.values(exported) as (AnyModel | undefined)[]).find(
    (value) => value?.name === name && "resolve" in value,
  ) as AnyModel;
}

function reply(message: Reply): void {
  postMessage(message);
}

async function answer({ model: name, given }: Request): Promise<void> {
  const model = await modelNamed(name);
  reply({ kind: "accepted", params: model.resolve(given) });
  let last = performance.now();
  const onProgress = (message: string): void => {
    if (performance.now() - last < PROGRESS_INTERVAL) return;
    last = performance.now();
    reply({ kind: "progress", message });
  };
  withProgress(onProgress, () => {
    const { params, results, provenance, figures: draw } = model.run(given);
    const figures = draw();
    checkFigures(figures);
    reply({ kind: "solved", outcome: { params, results, provenance, figures } });
  });
}

addEventListener("message", ({ data }) =>
  answer(data).catch((error) => {
    const parameter = error instanceof ParameterError ? error.parameter : undefined;
    reply({ kind: "failed", message: error instanceof Error ? error.message : String(error), parameter });
  }),
);
