import { describe, expect, test } from "vitest";
import { assign, block, g4s, material, msh, steelSection } from "../support/gmsafir.ts";
import { outcomeOf } from "../support/gmsafir-words.ts";
import { folderOf } from "../support/memory.ts";
import {
  axes,
  BESIDE,
  frame,
  generic,
  made,
  numbers,
  PRISM,
  SAVED,
  SQUARE,
  STEEL,
  SURFACE,
  solid,
  spaceFrame,
  surfaceTie,
  trapezoid,
} from "../support/saved-projects.ts";

function convert(project, mesh = SQUARE) {
  const { deck, messages } = outcomeOf({ "m.g4s": project, "m.msh": mesh, ...BESIDE });
  return { deck, said: messages.join("\n") };
}
const [, [THERMAL], [TORSION], , [PLANE]] = SAVED;
const EIGHT = [1, 2, 3, 4, 5, 6, 7, 8];

test("a sound project gets no warning about its keys", () => {
  for (const [project, mesh] of SAVED)
    expect(convert(project, mesh).said).toMatch(/^$|^[^\n]*trapezoidal loads[^\n]*$/);
});

describe("stainless steel", () => {
  test.each(["Stainless_Steels", "Stainless Steels"])("saved as %s is SLS1.4301, and is solved", (name) => {
    const project = THERMAL.replace("Stainless_Steels", name);
    expect(convert(project)).toMatchObject({
      deck: { materials: [{ name: "SLS1.4301", rows: [[25, 4, 0.4]] }] },
      said: "",
    });
    const files = { "m.g4s": project, "m.msh": SQUARE, ...BESIDE };
    expect(folderOf(files).run("m.g4s")).toMatchObject([{ status: "completed" }]);
  });

  test("has its own values in 3D too, with a warning", () => {
    const steel = material("Volume", "g", "Stainless_Steels", { ...SURFACE, "Convection coeff hot": 35 });
    const { deck, said } = convert(solid(steel), PRISM);
    expect(deck.materials).toEqual([{ name: "SLS1.4301", rows: [[35, 4, 0.4]] }]);
    expect(said).toContain("GmSAFIR would write 25 4 0.4");
  });

  test("and aluminium keep GmSAFIR's names in torsion", () => {
    expect(convert(TORSION).deck.materials[0].name).toBe("STAINLESS_STEELS");
    expect(convert(TORSION.replace("Stainless_Steels", "Aluminum")).deck.materials[0].name).toBe("ALUMINUM");
  });
});

describe("a key that a save has damaged", () => {
  test.each([0, 8, 16])("gives a generic material its eight values, before %i defaults", (count) => {
    const { deck, said } = convert(solid(generic("Volume", EIGHT, Array(count).fill(0))), PRISM);
    expect([deck.materials[0].rows, said]).toEqual([[EIGHT], ""]);
  });

  test.each([
    [EIGHT.slice(1), "needs 8 lines"],
    [[...EIGHT.slice(1), ...Array(8).fill(0)], "needs 8 lines"],
    [[...EIGHT, ...EIGHT], '"1" has no place'],
  ])("is refused as %j", (values, message) => {
    expect(convert(solid(generic("Volume", values)), PRISM)).toEqual({ said: expect.stringContaining(message) });
  });

  test.each([
    ["Global", []],
    ["Local", [0]],
    ["Global", [0, 0]],
  ])("gives a %s trapezoid its first value, before %j", (kind, later) => {
    const project = spaceFrame(trapezoid(kind, ...later));
    for (const text of [project, project.replace("Pressure node :", "Pressure node1 :")])
      expect(convert(text).deck.loads[0].loads[0].values).toEqual([7, 0, -2, 9, 0, -4]);
  });

  test.each(["", " NO NO NO NO"])("ties the freedoms of a surface by their places", (later) => {
    const { deck, said } = convert(spaceFrame(surfaceTie(`YES NO NO NO YES NO YES${later}`)));
    expect([deck.ties[0].dofs.map(Number), said]).toEqual([[1, 0, 0, 0, 1, 0, 1], ""]);
  });

  test("is read in the releases of earlier versions", () => {
    const old = PLANE.replaceAll(" Stiffness[,Fu]", "").replace("Node1-Xlocal", "Node-Xlocal");
    expect(convert(old)).toEqual({ deck: convert(PLANE).deck, said: "" });
  });
});

test("a member of one element is released at both ends, without a warning", () => {
  const { deck, said } = convert(PLANE);
  expect([deck.releases, said]).toEqual([[{ element: 1, stiffness: [-1, -1, 500, -1, -1, 0] }], ""]);
});

test("a void in 3D is closed by the corners of a triangle", () => {
  const project = solid(generic("Volume", EIGHT));
  expect(convert(project, PRISM).deck).toMatchObject({
    solver: "NOSYM",
    maxVoidFaces: 1,
    voids: [[{ element: 1, face: 4 }]],
    symmetries: [{ kind: "SYMVOID", values: [7, 8, 9, 1] }],
  });
  expect(convert(project, PRISM.replace("15 2 0 9 9", "15 2 0 9 8")).said).toContain("a surface of three points");
});

test("materials are numbered as GmSAFIR sorts them", () => {
  // By character codes: "2" 50, ";" 59, "A" 65, "_" 95.
  const { deck } = convert(
    steelSection(...["s_", "sa", "S2"].map((name) => material("Surface", name, "Steelec3en", SURFACE))),
  );
  expect(deck.materials.map(({ comment }) => comment)).toEqual(["S2", "s", "sa", "s_"]);
});

describe("a material's values", () => {
  const withKeys = (keys, law = "STEELEC3EN") => convert(frame("Structural 2D", material("Curve", "t", law, keys)));
  const ROW = [2e11, 0.3, 3e8, 1200, 0];

  test("keep their places whatever their order, and beside an unknown key", () => {
    const { deck, said } = withKeys({ Density: 7850, ...Object.fromEntries(Object.entries(STEEL).reverse()) });
    expect(deck.materials[1].rows).toEqual([ROW]);
    expect(said).toContain('the key "Density" is not known');
  });

  test("do not move up when one is lost", () => {
    const { "Poisson coefficient": _, ...rest } = STEEL;
    expect(withKeys(rest)).toEqual({ said: expect.stringContaining('"Poisson coefficient" is missing') });
  });

  test("are taken in order, with a warning, if GmSAFIR has no such material", () => {
    const { deck, said } = withKeys({ b: 2, a: 1 }, "NEWSTEEL");
    expect([deck.materials[1].rows, said]).toEqual([[[2, 1]], expect.stringContaining("no material NEWSTEEL")]);
  });
});

const LOAD = { "Load Function": "F1", "X Pressure": 0, "Y Pressure": -1 };
const MASS = assign("Curve 1", "Mass on Beam", { "Distributed-Beam-Mass": 1 });
const inGroup = (text) => text.replace("(Curve 1)", "(Physical Curve 5)");
const GROUPED = msh(numbers("0 0, 2 0"), numbers("15 1 1, 1 1 1 2")).replace("1 2 0 1", "1 2 5 1");
const plane = (...blocks) => [frame("Structural 2D", ...blocks), GROUPED];

test.each([
  ['"Z Pressure" is not known', ...plane(assign("Curve 1", "Unif Distr Loads on Beam", { ...LOAD, "Z Pressure": -9 }))],
  ["Both act", ...plane(inGroup(assign("Curve 1", "Unif Distr Loads on Beam", LOAD)).repeat(2))],
  ["Both act", ...plane(MASS, inGroup(MASS))],
  ["ties nothing", ...plane(assign("Point 1", "SAME Constraint", { X: "YES", Y: "YES", "Theta-Z": "NO" }))],
  ['"TIMESTEP,UPTIME(1)" does not go with', ...plane("TIMESTEP,UPTIME(1) : 1,7200\n")],
  ['"TINITIAL C" is not known', THERMAL.replace("TINITIAL : 20", "TINITIAL C : 300"), SQUARE],
  ['"TINITIAL" is empty; 20 is used', THERMAL.replace("TINITIAL : 20", "TINITIAL :"), SQUARE],
  ['must be a number, not "2-100"', THERMAL.replace("TINITIAL : 20", "TINITIAL : 2-100"), SQUARE],
  ['"Type of calculation" does not go with', `${THERMAL}TEM-TSH : NOMAKE\nType of calculation : USE_CFD\n`, SQUARE],
  ["GmSAFIR would leave it out", steelSection(assign("Surface 1", "Block Constraint", { Temperature: "F20" })), SQUARE],
  ['GmSAFIR would take "setup"', spaceFrame(axes("setup")), SQUARE],
  ["expected 4 number(s)", THERMAL, SQUARE.replace("2 2 0 0", "2 2 0 0 5")],
  ['not "3 2.0-1.0 0"', THERMAL, SQUARE.replace("3 2 1 0", "3 2.0-1.0 0")],
  ["a second $Elements", THERMAL, `${SQUARE}$Elements\n0\n$EndElements\n`],
])("says: %s", (message, project, mesh) => {
  expect(convert(project, mesh).said).toContain(message);
});

test("the axis of a second void closes that void, where GmSAFIR would close the first", () => {
  const cavity = (curve, property, number) => assign(`Curve ${curve}`, property, { "Void number": number });
  const { deck, said } = convert(
    steelSection(
      cavity(1, "Void Constraint", 1),
      cavity(2, "Void Constraint", 2),
      cavity(3, "Void SymAxis Constraint", 2),
    ),
  );
  expect([deck.symmetries[0].values, said]).toEqual([[3, 4, 2], expect.stringContaining("would close block 1")]);
});

test("the freedoms that a truss lacks may be blocked, without a warning", () => {
  const truss = { Filename: "f.fct", "Cross sectional area": 1, "Residual Stress": 0, ...made("s") };
  const project = g4s(
    "Structural 2D",
    { Mode: "STATIC PURE NR" },
    block("Solver : PARDISO", { NCORES: 2 }),
    material("Curve", "s", "STEELEC3EN", STEEL),
    assign("Curve 1", "Truss Section Type", truss),
    assign("Point 1", "Block Constraint", { X: "F0", Y: "NO", "Theta-Z": "F0" }),
  );
  expect(convert(project)).toMatchObject({ deck: { blocks: [{ functions: ["F0", "NO"] }] }, said: "" });
});
