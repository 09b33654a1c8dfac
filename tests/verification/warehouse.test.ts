import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { exampleDecks } from "../../fixtures/decks.ts";
import { filesUnder } from "../conformance/support.ts";
import { againstFigures, EXPECTED } from "../conformance/warehouse.ts";
import { ROOT, workspace } from "../support/command.ts";
import { folderOf } from "../support/memory.ts";
import { warehouseUntil } from "../support/warehouse.ts";

test("the example decks are what their scripts write", () => {
  for (const [path, text] of exampleDecks())
    expect(readFileSync(join(ROOT, "fixtures", path), "utf8") === text, path).toBe(true);
});

// The manual's test solves the frame, and holds it to its figures.
test.each(["IPEcp4C", "IPEsp3C"])("%s meets its figures", async (stem) => {
  vi.stubEnv("FIREFRAME_SCRATCH", workspace().folder);
  const decks = filesUnder(join(ROOT, "fixtures/warehouse")).filter((path) => path.endsWith(".IN"));
  const { rows } = await againstFigures(
    decks,
    stem,
    EXPECTED.figures.filter(({ deck }) => deck === stem),
  );
  expect(rows.length).toBeGreaterThan(0);
  expect(rows.filter(({ difference, limit }) => !(difference <= limit))).toEqual([]);
});

test("with its exactly symmetric mesh, the unbraced frame reports its instability", () => {
  const report = folderOf(warehouseUntil(30)).run("portal3d-unbraced.IN", { gjFactor: EXPECTED.gjFactor }).at(-1);
  expect(report).toMatchObject({
    fireResistance: { criterion: "instability", class: "below R15" },
    buckling: { plane: "out-of-plane" },
  });
});
