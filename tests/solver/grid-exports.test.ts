import { expect, test } from "vitest";
import { writeMsh } from "../../parsers/export/msh.ts";
import { writeVtu } from "../../parsers/export/vtk.ts";
import { gridOfResult } from "../../solver/jobs/convert/grid/grid.ts";
import { arrayOf } from "../support/vtu.ts";

const NONE = Number.NaN;
const common = { dimension: 2, maxDofs: 3, materials: ["ELASTIC"] };

// A beam 1-2-3, built in at node 1, and a tie from node 3 to node 4.
const FRAME = {
  ...common,
  type: "STATIC",
  nodes: [0, 1, 2, 3].map((x) => [x, 0]),
  fixations: [{ node: 1, dofs: [] }],
  beams: { gaussPoints: 1, maxFibres: 1, sections: ["s"], elements: [{ nodes: [1, 2, 3], type: 1 }] },
  trusses: [{ nodes: [3, 4], type: 1 }],
};
const STEP = {
  time: 1,
  displacements: [[0, 0, 0], [9], [1, 2, 3], [4, 5]],
  reactions: [{ node: 1, values: [6, 7, 8] }],
  beamForces: [[{ N: -2, Mz: -5 }]],
  trussForces: [11],
};

function exported(model, step) {
  const grid = gridOfResult({ model, steps: [step] });
  const text = [...writeVtu(grid, grid.steps[0].fields)].join("");
  return { vtu: (name) => arrayOf(text, name), msh: [...writeMsh(grid)].join("") };
}

test("a tie has no moment, and a middle node no displacement", () => {
  const { vtu, msh } = exported(FRAME, STEP);
  expect(["N", "Mz", "Vy"].map(vtu)).toEqual([[-2, 11], [-5, NONE], undefined]);
  expect(vtu("displacement")).toEqual([0, 0, 0, NONE, NONE, NONE, 1, 2, 0, 4, 5, 0]);
  expect(vtu("rotation").slice(6)).toEqual([0, 0, 3, NONE, NONE, NONE]);
  expect(vtu("reaction")).toEqual([6, 7, 0, NONE, NONE, NONE, 0, 0, 0, 0, 0, 0]);
  expect(msh).toContain('"displacement"\n1\n1\n3\n0\n3\n3\n1 0 0 0\n3 1 2 0\n4 4 5 0\n');
});

test("what was not printed is not made up, and moves no value to another element", () => {
  const { vtu } = exported(FRAME, { ...STEP, beamForces: undefined, reactions: undefined });
  expect(["N", "reaction"].map(vtu)).toEqual([[NONE, 11], undefined]);
});

test("a node of no element has no temperature, and an infinity stays one", () => {
  const model = { ...FRAME, beams: undefined, trusses: undefined, solids: [{ nodes: [1, 2, 3, 0], material: 1 }] };
  const { vtu } = exported(model, { time: 1, temperatures: [500, 600, Infinity, 20] });
  expect(vtu("T")).toEqual([500, 600, Infinity, NONE]);
});
