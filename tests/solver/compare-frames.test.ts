import { expect, test } from "vitest";
import { compareDatasets } from "../../solver/jobs/compare/measure/results.ts";
import { loadDataset } from "../../solver/jobs/documents/fields/dataset.ts";
import { within } from "../support/expect.ts";
import { ALL, ELASTIC, frameOf, nodeLoads, rectangleTem, solve } from "../support/models.ts";

const SECTION = rectangleTem(0.1, 0.1, { rows: 6, columns: 6, GJ: 1e6 });

/** A cantilever of 3 m along x under forces at its tip, where statics gives every section force. */
function cantilever(dimension, divisions, { reversed = false, towards = [0, 1, 0], load = 1, gaussPoints = 2 } = {}) {
  const frame = frameOf(dimension, ELASTIC);
  const [root, tip] = [0, 3].map((x) => frame.node([x, 0, 0].slice(0, dimension)));
  frame.member(...(reversed ? [tip, root] : [root, tip]), divisions, 1, dimension === 3 ? towards : undefined);
  Object.assign(frame.deck.beams, { gaussPoints, maxFibres: 36 });
  frame.block(root, ALL[dimension].slice(0, 6)); // free to warp, so that the twist is linear on any mesh
  const forces = dimension === 2 ? [50, -10, 0] : [50, -10, 20, 30, 0, 0];
  nodeLoads(frame.deck, "F1", { [tip]: forces.map((force) => load * force) });
  return loadDataset(solve(frame.deck, SECTION).folder.file("f.XML"));
}

test.each([
  [2, { reversed: true }],
  [2, { gaussPoints: 3 }],
  [3, { reversed: true }],
  [3, { towards: [0, -1, 0] }],
  [3, { reversed: true, towards: [0, -1, 0] }],
])("in %iD, a finer model with %j has the same forces and displacements", (dimension, options) => {
  const { fields, gaps } = compareDatasets(cantilever(dimension, 3), cantilever(dimension, 6, options));
  expect(gaps).toEqual([]);
  expect(fields).toHaveLength(dimension === 2 ? 9 : 18);
  for (const { field, unit, largest } of fields)
    expect(Math.abs(largest.difference), field).toBeLessThan(unit.startsWith("N") ? 0.05 : 1e-7);
});

test("a tenth more load shows at the tip, and at the Gauss point nearest the root", () => {
  const { fields } = compareDatasets(cantilever(2, 3, { load: 1.1 }), cantilever(2, 4, { reversed: true }));
  const of = (name) => fields.find(({ field }) => field === name).largest;
  expect(of("Mz")).toMatchObject({ on: "element", id: 1, point: 1 });
  within(of("Mz").difference, -(3 - (1 - Math.sqrt(1 / 3)) / 2), 0.01);
  expect(of("RFy")).toMatchObject({ id: 1, difference: expect.closeTo(1) });
  expect(of("ux")).toMatchObject({ on: "node", id: 2 });
});

test("beams turned about their axes are a gap, and their axial force is still compared", () => {
  const { fields, gaps } = compareDatasets(cantilever(3, 2), cantilever(3, 2, { towards: [0, 0, 1] }), ["N", "Mz"]);
  expect(fields.map(({ field }) => field)).toEqual(["N"]);
  expect(gaps[0]).toContain("local axes are turned");
});

/** Beams along x between the given nodes, with the values of each field given outright. */
function line(xs, beams, fields) {
  const elements = beams.map(([start, end]) => ({ nodes: [start, start, end], type: 1 }));
  const model = { type: "STATIC", dimension: 2, nodes: xs.map((x) => [x, 0]), beams: { gaussPoints: 2, elements } };
  const packed = Object.entries(fields).map(([name, values]) => [name, Float64Array.from(values)]);
  return { name: "f.XML", model, frames: [{ time: 1, fields: Object.fromEntries(packed) }], warnings: [] };
}
const chain = (count) => Array.from({ length: count }, (_, i) => [i + 1, i + 2]);

test("each side of a hinge meets its own side", () => {
  const apart = [1, 3].map((start) => [start, start + 1]);
  const ours = line([0, 1, 1, 2], apart, { rz: [5, 5, -5, -5] });
  const reference = line([2, 1, 1, 0], apart, { rz: [-5, -5, 5, 5] });
  expect(compareDatasets(ours, reference)).toMatchObject({ fields: [{ rms: 0 }], gaps: [] });
});

test("a member or a support on one side only is a gap", () => {
  const none = Number.NaN;
  const short = line([0, 0.5, 1], chain(2), { uy: [0, 1, 2], RFy: [1, none, none] });
  const long = line([0, 1, 2], chain(2), { uy: [0, 2, 4], RFy: [1, 1, none] });
  expect(compareDatasets(short, long)).toMatchObject({
    fields: [{ rms: 0 }, { rms: 0 }],
    gaps: [
      "not compared: 1 beam element (2) of the reference, where we have none",
      "not compared: reactions at 1 node (2) of the reference alone",
    ],
  });
  expect(compareDatasets(long, short).difference.frames[0].fields.uy[2]).toBeNaN();
  const propped = line([0, 0.5, 1], chain(2), { RFy: [1, none, 1] });
  expect(compareDatasets(short, propped).gaps).toEqual([
    "not compared: RFy at 1 node (3), where only one side has a value",
    "not compared: uy, which the reference lacks",
  ]);
});

test("renumbered trusses are found by position", () => {
  const truss = (pairs, forces) => {
    const dataset = line([0, 1, 2], [], { Ntruss: forces });
    return { ...dataset, model: { ...dataset.model, trusses: pairs.map((nodes) => ({ nodes, type: 1 })) } };
  };
  const { fields } = compareDatasets(truss(chain(2), [10, 21]), truss(chain(2).reverse(), [20, 10]));
  expect(fields[0].largest).toMatchObject({ id: 2, difference: 1 });
});
