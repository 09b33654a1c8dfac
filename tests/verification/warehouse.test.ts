import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { exampleDecks } from "../../fixtures/decks.ts";
import { warehouseDecks } from "../../fixtures/warehouse/decks.ts";
import { filesUnder } from "../conformance/support.ts";
import { againstFigures, EXPECTED } from "../conformance/warehouse.ts";
import { ROOT, workspace } from "../support/command.ts";
import { close } from "../support/expect.ts";
import { folderOf } from "../support/memory.ts";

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

function until(seconds) {
  const decks = Object.fromEntries(warehouseDecks());
  for (const { time } of Object.values(decks)) if (time) time[0].until = seconds;
  return decks;
}

test("with its exactly symmetric mesh, the unbraced frame reports its instability", () => {
  const report = folderOf(until(30)).run("portal3d-unbraced.IN", { gjFactor: EXPECTED.gjFactor }).at(-1);
  expect(report).toMatchObject({
    fireResistance: { criterion: "instability", class: "below R15" },
    buckling: { plane: "out-of-plane" },
  });
});

// This takes over a minute: FIREFRAME_SLOW=1 npm test
test.runIf(process.env.FIREFRAME_SLOW)("braced at every node, the space frame fails when the plane one does", () => {
  const decks = until(1100);
  const braced = decks["portal3d-unbraced.IN"];
  const ends = new Set(braced.beams.elements.flatMap(({ nodes }) => [nodes[0], nodes[2]]));
  for (const { node } of braced.blocks) ends.delete(node);
  for (const node of ends) braced.blocks.push({ node, functions: ["F0", "NO", "NO", "NO", "F0", "F0", "F0"] });
  for (const name of ["portal2d.IN", "portal3d-unbraced.IN"]) decks[name].time[0].maxStep = 8;
  const [plane, space] = folderOf(decks)
    .run(["portal2d.IN", "portal3d-unbraced.IN"])
    .slice(-2)
    .map(({ events }) => events.find(({ kind }) => kind === "deflection-limit").time);
  close(space, plane, 0.01);
});
