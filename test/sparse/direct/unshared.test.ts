import { expect, test, vi } from "vitest";
import { Workspace } from "../../../src/sparse/runtime/workspace.ts";
import { elasticGrid, KINDS, recoveryError } from "./matrices.ts";

vi.mock(
  "../../../src/sparse/runtime/threads.node.ts",
  () => import("../../../src/sparse/runtime/threads.browser.ts"),
);

test("without shared memory, whose growth empties every view, it solves on one thread", () => {
  const workspace = new Workspace(4);
  expect(workspace.threads).toBe(1);
  const view = workspace.f64(workspace.allocate(8), 1);
  const { matrix } = elasticGrid({ cells: [12, 12, 12] });
  for (const kind of KINDS) expect(recoveryError(matrix, kind)).toBeLessThan(1e-10);
  expect(view).toHaveLength(0);
});
