import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import * as api from "../../src/mesh/index.ts";

test("the examples of docs/meshing.md run, and make the shapes that they name", () => {
  const page = readFileSync(new URL("../../docs/meshing.md", import.meta.url), "utf8");
  const code = [...page.matchAll(/```ts\n(.*?)```/gs)]
    .map(([, block]) => block.replace(/^import .*/, ""))
    .join("\n");
  const meshes = new Function(...Object.keys(api), `${code}; return [strip, quarterPipe, plate, spring];`)(
    ...Object.values(api),
  );
  const exact = [33_000, 75 * Math.PI, 4000 - 25 * Math.PI, Math.PI * Math.hypot(96, 10)];
  expect(meshes.map((mesh, i) => api.measure(mesh) / exact[i])).toEqual(
    exact.map(() => expect.closeTo(1, 3)),
  );
});
