import { expect, test, vi } from "vitest";
import { check, run } from "../../index.ts";
import { solveFrame } from "../../solver/frame/solve.ts";
import { Ldl } from "../../solver/linalg/ldl.ts";
import * as ordering from "../../solver/linalg/ordering.ts";
import { Pattern } from "../../solver/linalg/pattern.ts";
import { workspace } from "../support/command.ts";
import { folderOf } from "../support/memory.ts";
import { barOf, decksOf, ELASTIC, grid, rectangleTem, solve } from "../support/models.ts";
import { barFiles, cubeDeck } from "../support/too-large.ts";

test("the ordering gives up at exactly the fill that is allowed", () => {
  const { nodes, elements } = grid(1, 1, 17, 11);
  const pattern = new Pattern(
    nodes.length,
    elements.map((element) => element.nodes),
  );
  const { fill } = new Ldl(pattern);
  expect(ordering.fillReducingOrder(pattern, fill)).toHaveLength(nodes.length);
  expect(ordering.fillReducingOrder(pattern, fill - 1)).toBeUndefined();
});

test.each(["thermal", "torsion", "frame"])("too much fill is refused with the name of the %s deck", (kind) => {
  const decks = { ...decksOf(grid(1, 1, 2, 2)), frame: barOf(2, ELASTIC, 1, 1).deck };
  const folder = folderOf({ "a.IN": decks[kind], "s.TEM": rectangleTem(0.1, 0.1) });
  const spy = vi.spyOn(ordering, "fillReducingOrder").mockReturnValue(undefined);
  try {
    expect(() => folder.run("a.IN")).toThrow(/^a.IN(:\d+)?: the model is too large: the factors/);
    expect(folder.written.size).toBe(0);
  } finally {
    spy.mockRestore();
  }
});

test("a frame of too many fibres, or beams, is refused", () => {
  expect(() => solve(barOf(2, ELASTIC, 500, 2501).deck, rectangleTem(0.1, 0.1, { rows: 10_000 }))).toThrow(
    /^f.IN:\d+: the model is too large: its beams have 50020000 fibres/,
  );
  expect(() => solveFrame({ beams: new Array(100_001) })).toThrow("it has 100001 beams");
});

test.each([
  ["the factors", () => ({ "a.IN": cubeDeck(50) })],
  ["60000000 fibres", () => barFiles(10_000, 3000)],
])("a long deck is refused for %s before its lists are read", async (message, make) => {
  const files = make();
  // Reading in full would stop at this.
  const { path } = workspace({ ...files, "a.IN": files["a.IN"].replace(/^NODE 7 .*/m, "NODE 7 x y z") });
  await expect(run(path("a.IN"))).rejects.toThrow(
    new RegExp(`^[^\n]*a.IN:\\d+: the model is too large: .*${message}[^\n]*$`),
  );
  expect((await check(path("a.IN"))).problems).toMatchObject([{ cause: expect.stringContaining(message) }]);
});
