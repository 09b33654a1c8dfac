import { expect, test } from "vitest";
import { InputError } from "../../parsers/text/diagnostics.ts";
import { measureFigures } from "../../solver/jobs/compare/measure/figures.ts";
import { compareFunctions } from "../../solver/jobs/compare/measure/functions.ts";
import { compareDatasets } from "../../solver/jobs/compare/measure/results.ts";
import { fibreDataset, inTriangles, thermalDataset } from "../support/datasets.ts";
import { within } from "../support/expect.ts";
import { grid } from "../support/models.ts";

const plane = (y, z, time) => 20 + 1000 * y + 400 * z + time;
const square = grid(0.1, 0.1, 2, 2);
const largest = (ours, reference) => Math.abs(compareDatasets(ours, reference).fields[0].largest.difference);

test("the largest difference is signed and placed, and the RMS counts every node and time", () => {
  const [ours, reference] = [0, 1].map(() => thermalDataset(square, [10, 20], plane));
  ours.frames[1].fields.T[4] -= 3;
  const { fields, warnings, difference } = structuredClone(compareDatasets(ours, reference));
  expect(fields[0].largest).toEqual({ difference: -3, time: 20, on: "node", id: 5, ours: 107, reference: 110 });
  within(fields[0].rms, Math.sqrt(9 / 18), 1e-9);
  expect(warnings).toEqual([]);
  expect([...difference.frames[1].fields.T]).toEqual([0, 0, 0, 0, -3, 0, 0, 0, 0]);
});

test("ours is interpolated to the reference's times", () => {
  const ours = thermalDataset(square, [0, 10], (_y, _z, time) => time ** 2);
  const reference = thermalDataset(square, [0, 2, 5, 10], (_y, _z, time) => time ** 2);
  expect(compareDatasets(ours, reference).fields[0].largest).toMatchObject({ difference: 25, time: 5 });
});

test.each([
  ["ends early", [100, 500], [100, 500, 1000], 1],
  ["ends late", [100, 500, 1000], [100, 500], 1],
  ["ends within 1 %", [100, 995], [100, 500, 1000], 0],
  ["has a longer print step", [500, 1000], [100, 500, 1000], 0],
  ["starts late", [900, 1000], [100, 500, 1000], 1],
])("a result that %s has its span stated", (_, own, other, gapCount) => {
  const { warnings, gaps } = compareDatasets(thermalDataset(square, own, plane), thermalDataset(square, other, plane));
  expect(warnings).toEqual([expect.stringContaining(`ours runs from ${own[0]} s to ${own.at(-1)} s`)]);
  expect(gaps).toHaveLength(gapCount);
});

test("results without a common time are refused", () => {
  const attempt = () => compareDatasets(thermalDataset(square, [1, 2], plane), thermalDataset(square, [3, 4], plane));
  expect(attempt).toThrow(InputError);
  expect(attempt).toThrow("no common time");
});

test("shape functions carry a plane between distorted quadrilaterals and triangles", () => {
  const distorted = grid(0.3, 0.1, 3, 3);
  distorted.nodes[5] = [0.13, 0.02];
  distorted.nodes.push([5, 5]);
  const [a, b] = [distorted, inTriangles(grid(0.3, 0.1, 7, 6))].map((mesh) => thermalDataset(mesh, [1], plane));
  // Five digits of 0.3 m are 5e-6 m, on a slope of 1000 K/m.
  for (const value of [largest(a, b), largest(b, a)]) within(value, 0, 0.01);
  const { warnings, difference } = compareDatasets(a, b);
  expect(warnings).toEqual([expect.stringContaining("the meshes differ")]);
  expect(difference.frames[0].fields.T.at(-1)).toBeNaN();
});

test("a quadrilateral is bilinear", () => {
  const [a, b] = [5, 1].map((n) => thermalDataset(grid(1, 1, n, n), [1], (y, z) => 100 * y * z));
  within(largest(a, b), 0, 1e-9);
});

test("a node just outside takes the nearest point, and one far outside is a gap", () => {
  const reference = thermalDataset(square, [1], plane);
  const near = compareDatasets(thermalDataset(grid(0.101, 0.1, 1, 1), [1], plane), reference);
  within(near.fields[0].largest.difference, 1, 1e-9);
  expect(near.warnings.join()).toContain("2 nodes of ours lay outside the reference's mesh, by up to 1 mm");
  expect(near.gaps).toEqual([]);
  const tall = thermalDataset(grid(0.2, 0.1, 2, 1), [1], plane);
  expect(compareDatasets(tall, reference).gaps).toEqual([expect.stringContaining("2 nodes (5, 6) of ours")]);
  expect(compareDatasets(reference, tall).gaps).toEqual([expect.stringContaining("2 nodes (5, 6) of the reference")]);
});

test("fibres meet a mesh by its corner means, either way round", () => {
  const curved = (y) => 1e4 * y * y;
  const mesh = thermalDataset(square, [1], curved);
  const fibres = fibreDataset([0.1, 0.1, 2, 2], [1], curved);
  // The mean of a parabola's ends lies above its middle by a (h/2)^2.
  const { fields, difference } = compareDatasets(mesh, fibres);
  expect(fields[0].largest).toMatchObject({ on: "element", difference: 6.25 });
  expect([...difference.frames[0].fields.T]).toEqual(Array(9).fill(expect.closeTo(6.25)));
  expect(compareDatasets(fibres, mesh).fields[0].largest.difference).toBe(-6.25);
});

test("other fibres carry a plane, a single row its slope, and no plane crosses materials", () => {
  const between = (own, other, field) => largest(fibreDataset(own, [1], field), fibreDataset(other, [1], field));
  within(between([0.2, 0.1, 13, 7], [0.2, 0.1, 8, 4], plane), 0, 1e-6);
  within(between([0.2, 0.1, 33, 1], [0.2, 0.1, 20, 1], plane), 0, 1e-6);
  const layered = (rows) => [0.2, 0.1, rows, 5, (row) => Number(row >= rows / 2)];
  const kinked = (y) => Math.max(100, 5000 * y - 400);
  within(between(layered(14), layered(8), kinked), 0, 1e-6);
  const renumbered = [0.2, 0.1, 8, 5, (row) => Number(row < 4)];
  within(between(layered(14), renumbered, kinked), 0, 1e-6);
});

test("GJ and warping are compared, and torsion on one side only is a gap", () => {
  const plain = fibreDataset([0.1, 0.1, 2, 1], [1], plane);
  const twisted = (GJ, w) => ({
    ...plain,
    section: { ...plain.section, torsion: { GJ, warping: [0, w].map((value) => [value, 0, 0]) } },
  });
  expect(compareDatasets(twisted(900, 0.003), twisted(1000, 0.001)).fields.slice(1)).toMatchObject([
    { field: "w", unit: "m2", largest: { difference: 0.002, id: 2 } },
    { field: "GJ", unit: "N.m2", largest: { difference: -100 } },
  ]);
  expect(compareDatasets(plain, twisted(1, 1)).gaps).toEqual(["not compared: w, GJ, which ours lacks"]);
  expect(compareDatasets(thermalDataset(grid(0.1, 0.1, 2, 1), [1], plane), twisted(1, 1)).gaps).toEqual([]);
});

test("time functions are compared at the corners of both, and on each side of a jump", () => {
  const table = (...values) => ({ points: values.flatMap((time, i) => (i % 2 ? [] : [[time, values[i + 1]]])) });
  const worst = (a, b) => compareFunctions(a, b).fields[0].largest;
  expect(worst(table(0, 0, 4, 9, 10, 10), table(0, 0, 10, 10))).toMatchObject({ difference: 5, time: 4 });
  expect(worst(table(0, 0, 5, 0, 5, 8, 10, 1), table(0, 0, 10, 0))).toMatchObject({ difference: 8, time: 5 });
});

test("the mean of steel is by area, from a mesh or from fibres, and only within the result's span", () => {
  const deck = { materials: [{ name: "STEELEC3EN" }, { name: "INSULATION" }] };
  const figures = [15, 21].map((time) => ({ quantity: "steel-mean", time, value: 100, absolute: 1, relative: 0.1 }));
  const layout = [0.3, 0.1, 3, 1, (row) => Number(row === 2)];
  const uneven = grid(...layout);
  for (const node of [2, 3]) uneven.nodes[node][0] = 0.02;
  for (const dataset of [thermalDataset(uneven, [10, 20], plane), fibreDataset(layout, [10, 20], plane)])
    expect(measureFigures(figures, deck, dataset)).toMatchObject([
      { value: expect.closeTo(plane(0.1, 0.05, 15)), expected: 100, limit: 11 },
      { value: undefined },
    ]);
});

test("a displacement is passed at the first stored time, or never", () => {
  const frames = [1, 2, 3].map((time) => ({
    time,
    fields: { ux: Float64Array.of(-time / 10, Number.NaN, 0), uy: Float64Array.of(5, Number.NaN, -time) },
  }));
  const figures = [
    { quantity: "down", metres: 1.5 },
    { quantity: "sideways", metres: 0.25 },
    { quantity: "down", metres: 4 },
    { quantity: "uy", node: 3, time: 1.5 },
    { quantity: "GJ" },
  ];
  expect(measureFigures(figures, { dimension: 2 }, { frames }, 7)).toMatchObject([
    { value: 2, node: 3 },
    { value: 3, node: 1 },
    { value: undefined },
    { value: -1.5 },
    { value: 7 },
  ]);
});
