import { expect, test } from "vitest";
import { calculixDat } from "../../../benchmarks/decks/programs.ts";
import { formatDeck, solve } from "../../../src/index.ts";
import { displacementError, PROBLEMS } from "../../io/problems.ts";

test.each(Object.entries(PROBLEMS))(
  "ccx solves the deck of %s to the same answer",
  (_, { problem, tolerance = 1e-5 }) => {
    expect(displacementError(solve(problem), calculixDat(formatDeck(problem)))).toBeLessThan(tolerance);
  },
);
