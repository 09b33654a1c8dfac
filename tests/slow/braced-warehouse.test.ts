import { test } from "vitest";
import { close } from "../support/expect.ts";
import { folderOf } from "../support/memory.ts";
import { warehouseUntil } from "../support/warehouse.ts";

test("braced at every node, the space frame fails when the plane one does", () => {
  const decks = warehouseUntil(1100);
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
