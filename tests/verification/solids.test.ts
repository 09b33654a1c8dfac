import { expect, test } from "vitest";
import { writeDeck } from "../../parsers/safir/deck/write.ts";
import { compareDatasets } from "../../solver/jobs/compare/measure/results.ts";
import { loadDataset } from "../../solver/jobs/documents/fields/dataset.ts";
import { within } from "../support/expect.ts";
import { folderOf } from "../support/memory.ts";
import { decksOf, grid } from "../support/models.ts";
import { extrude, solidDeck, tetrahedra, triangles } from "../support/solids.ts";

function heat(deck, files = {}) {
  const folder = folderOf({ "s.IN": deck, ...files });
  const [report] = folder.run("s.IN");
  return { folder, report, last: folder.result("s.XML").steps.at(-1).temperatures };
}
const lineOf = (deck, pattern) =>
  writeDeck(deck)
    .split("\n")
    .findIndex((line) => pattern.test(line)) + 1;
const sides = (corners) => (corners.every(([, , z]) => z === corners[0][2]) ? undefined : "FISO");

test.each([
  ["hexahedra", grid(0.1, 0.06, 6, 4), true],
  ["prisms", triangles(grid(0.1, 0.06, 6, 4)), false],
])("a section extruded into %s equals the section", (_, section, lumpedCapacity) => {
  const plane = heat({ ...decksOf(section).thermal, lumpedCapacity });
  const solid = heat({ ...solidDeck(extrude(section, 0.3, 3), sides), lumpedCapacity });
  expect(solid.report.warnings).toEqual([]);
  for (const [node, celsius] of solid.last.entries()) within(celsius, plane.last[node % section.nodes.length], 0.011);
});

test.each([
  ["hexahedra", (n) => extrude(grid(1, 1, n, n), 1, n)],
  ["prisms", (n) => extrude(triangles(grid(1, 1, n, n)), 1, n)],
  ["tetrahedra", (n) => tetrahedra(extrude(grid(1, 1, n, n), 1, n))],
])("an eighth of a cube of %s cools as the product of three slabs", (_, meshOf) => {
  // Biot 1, Fourier 0.5: the first root of x tan x = 1, and the second.
  const slab = [0.860334, 3.425618].reduce(
    (sum, x) => sum + ((4 * Math.sin(x)) / (2 * x + Math.sin(2 * x))) * Math.exp(-0.5 * x * x),
    0,
  );
  const outer = (corners) => ([0, 1, 2].some((axis) => corners.every((at) => at[axis] === 1)) ? "F0" : undefined);
  const materials = [{ name: "INSULATION", thermal: [1, 1, 1000, 0, 100, 120, 1, 1, 0] }];
  const [coarse, fine] = [4, 8].map((divisions) => {
    const deck = solidDeck(meshOf(divisions), outer, { materials, duration: 500, printStep: 500 });
    const time = [{ step: 10, until: 500 }];
    const { last, report } = heat({ ...deck, initialTemperature: 1000, theta: 0.5, lumpedCapacity: false, time });
    // Its first steps overshoot, as a consistent capacity does after a shock.
    expect(report.warnings.filter((warning) => !/at [12]0.0 s, which is impossible/.test(warning))).toEqual([]);
    return last[0];
  });
  within(fine + (fine - coarse) / 3, 1000 * slab ** 3, 2); // the error falls with the square of the size
});

test.each([
  [1, [0, 2, 4, 6]],
  [2, [2, 3, 6, 7]],
  [3, [1, 3, 5, 7]],
  [4, [0, 1, 4, 5]],
  [5, [0, 1, 2, 3]],
  [6, [4, 5, 6, 7]],
])("face %i of a hexahedron is SAFIR's", (face, heated) => {
  const faces = [1, 2, 3, 4, 5, 6].map((at) => (at === face ? "FISO" : "NO"));
  const deck = solidDeck(extrude(grid(0.2, 0.2, 1, 1), 0.2, 1), () => undefined);
  const { last } = heat({ ...deck, frontiers: [{ kind: "F", element: 1, faces }] });
  expect([...last.keys()].filter((node) => last[node] === Math.max(...last))).toEqual(heated);
});

test("a damaged solid is named at its line", () => {
  const mesh = extrude(grid(0.1, 0.1, 1, 1), 0.3, 3);
  const deck = solidDeck(mesh, sides);
  const line = lineOf(deck, /^\s*ELEM\s+2\s/);
  const reordered = (order) => ({
    ...deck,
    solids: deck.solids.map((solid) =>
      solid.id === 2 ? { ...solid, nodes: order.map((at) => solid.nodes[at]) } : solid,
    ),
  });
  expect(heat(reordered([4, 5, 6, 7, 0, 1, 2, 3])).report.warnings[0]).toContain(`s.IN:${line}: element 2 is inverted`);
  expect(() => heat(reordered([0, 1, 3, 2, 4, 5, 7, 6]))).toThrow(`s.IN:${line}: element 2 crosses itself`);
  const folded = mesh.nodes.map(([x, y, z], node) => [x, y, node >> 2 === 2 ? 0.05 : z]);
  expect(() => heat(solidDeck({ ...mesh, nodes: folded }, sides))).toThrow(`s.IN:${line}: element 2 overlaps`);
  const prisms = solidDeck(extrude(triangles(grid(0.1, 0.1, 1, 1)), 0.1, 1), sides);
  prisms.frontiers[0].faces[5] = "FISO";
  expect(() => heat(prisms)).toThrow(/s.IN:\d+: element 1 has 5 faces: face 6 must be NO/);
});

test("a solid's result is extracted, and compared on its own mesh only", () => {
  const [coarse, fine] = [1, 2].map((layers) =>
    heat({ ...solidDeck(extrude(grid(0.1, 0.1, 1, 1), 0.1, layers), sides), make: "MAKE.TEM" }),
  );
  expect([...coarse.folder.written.keys()]).toEqual(["s.XML"]);
  expect(coarse.report.warnings[0]).toContain("MAKE.TEM is ignored in 3D");
  within(coarse.folder.values("s.XML", { field: "T", element: 1, time: 600 })[0], coarse.last[0], 0.011);
  const [a, b] = [coarse, fine].map(({ folder }) => loadDataset(folder.file("s.XML")));
  expect(compareDatasets(a, a).fields[0].rms).toBe(0);
  expect(() => compareDatasets(a, b)).toThrow("only on the same mesh");
});
