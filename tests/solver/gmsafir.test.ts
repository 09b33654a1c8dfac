import { describe, expect, test } from "vitest";
import { readDeck } from "../../parsers/safir/deck/read.ts";
import { writeDeck } from "../../parsers/safir/deck/write.ts";
import { InputError, Source } from "../../parsers/text/diagnostics.ts";
import { projectDeck } from "../../solver/jobs/convert/gmsafir/project-deck.ts";
import { assign, block, g4s, material, msh, TEE } from "../support/gmsafir.ts";
import { folderOf } from "../support/memory.ts";

/** Also checks that the deck reads back from its text as it is. */
function convert(project, mesh, others = {}) {
  const { deck, source } = projectDeck(folderOf({ "m.g4s": project, "m.msh": mesh, ...others }).file("m.g4s"));
  const echo = new Source("m.IN");
  expect(readDeck(writeDeck(deck), echo)).toEqual(deck);
  echo.throwIfErrors();
  return { ...JSON.parse(JSON.stringify(deck)), warnings: source.warnings.map(({ message }) => message).join("\n") };
}

const numbers = (text) => text.split(",").map((row) => row.trim().split(" ").map(Number));
const keysOf = (names, values) => Object.fromEntries(names.map((name, at) => [name, values[at]]));
const SURFACE = { "Convection coeff hot": 25, "Convection coeff cold": 4, "Relative emission": 0.7 };

describe("a section", () => {
  const SQUARE = msh(numbers("0 0, 2 0, 2 1, 0 1"), numbers("15 1 1, 1 1 1 2, 1 2 2 3, 1 3 3 4, 1 4 4 1, 3 1 1 2 3 4"));
  const made = (name) =>
    assign("Surface 1", "Surface Material", { "Material Name(s)": name, "Residual Stress (Pa)": 5 });
  const steel = (name) => material("Surface", name, "Steelec3en", SURFACE);
  const section = (general, ...blocks) => g4s("Thermal 2D", general, steel("s"), made("s"), ...blocks);

  test("takes fluxes, blocks, ties, a symmetry axis and a local fire", () => {
    const deck = convert(
      section(
        {},
        block("Type of calculation : USE_HASEMI", { "Expected name of the structural .IN File": "f.IN", IELEMTYPE: 2 }),
        assign("Curve 1", "Frontier Constraint", { Temperature: "F20" }),
        assign("Curve 2", "Flux Constraint", { Flux: "HASEMI" }),
        assign("Curve 3", "Block Constraint", { Temperature: "User-defined", "File for Temperature": "t.fct" }),
        assign("Curve 1", "SAME Constraint", { "CTRAV(1)": "YES" }),
        assign("Curve 2", "SAME Constraint", { "CTRAV(1)": "YES" }),
        assign("Curve 4", "Real SymAxis Constraint"),
      ),
      SQUARE,
    );
    expect(deck).toMatchObject({
      make: "MAKE.TEMHA",
      localFire: { structure: "f.IN", family: "BEAM_TYPE", type: 2 },
      solids: [{ nodes: [1, 2, 3, 4], residualStress: [5] }],
      frontiers: [
        { kind: "FLUX", faces: ["NO", "HASEMI", "NO", "NO"] },
        { kind: "F", faces: ["F20", "NO", "NO", "NO"] },
      ],
      blocks: [3, 4].map((node) => ({ node, functions: ["t.fct"] })),
      ties: [2, 3].map((slave) => ({ slave, master: 1 })),
      symmetries: [{ kind: "REALSYM", values: [1, 4] }],
    });
    expect(deck.nodes[2].coordinates).toEqual([1, 2]);
    expect(convert(section({ "TEM-TSH": "NOMAKE" }), SQUARE).make).toBeUndefined();
  });

  test("tells apart names that share an ending or differ in case", () => {
    const used = (name, ...defined) => {
      const { materials, solids, warnings } = convert(g4s("Thermal 2D", {}, ...defined.map(steel), made(name)), SQUARE);
      return [materials[solids[0].material - 1].comment, warnings];
    };
    expect(used("Tube", "Tube", "aTube")).toEqual(["Tube", expect.stringContaining('would take "aTube"')]);
    expect(used("tube", "Tube", "tube")).toEqual(["tube", ""]);
    expect(used("TUBE", "Tube")).toEqual(["Tube", expect.stringContaining("taken to mean")]);
    expect(() => used("TUBE", "Tube", "tube")).toThrow("could mean");
  });

  test("reads a user material from its file", () => {
    const project = g4s("Thermal 2D", {}, material("Surface", "u", "User-defined", { Filename: "u.txt" }), made("u"));
    const rows = "20 1 900 40 5 100 110 25 4 0.8 1,1200 2 950 40";
    const { materials } = convert(project, SQUARE, { "u.txt": `USER1 2\n${rows.replace(",", "\n")}\n` });
    expect(materials).toEqual([{ name: "USER1", comment: "u", arguments: [2], rows: numbers(rows) }]);
    expect(() => convert(project, SQUARE, { "u.txt": "USER1 3\n1\n" })).toThrow("u.txt:1:");
  });

  test.each([
    ["TETA : 0.9", "TETA : 2", "m.g4s:5: TETA must be"],
    ["TINITIAL : 20", "TINITIAL : warm", 'm.g4s:6: "TINITIAL" must be a number'],
    ["(Curve 5)", "(Curve 50)", "m.g4s:32: the mesh has no elements of Curve 50"],
    ["Frontier Constraint(Curve", "Frontir Constraint(Curve", 'Did you mean "Frontier Constraint"'],
    [": Steelec3en", ": Torsion", "is not a SAFIR material"],
    [": FISO", ": -", "is no name of a file or function"],
    [": FISO", ": FIS0", "m.g4s:37: unknown function"],
    ["(s) : steel", "(s) : stel", 'm.g4s:43: the material "stel" is not defined'],
    ["(Curve 5)", "(Curve 4)", "Curve 4 has another Frontier Constraint on line 32"],
  ])("refuses %s as %s", (from, to, message) => {
    expect(() => convert(TEE["tee.g4s"].replace(from, to), TEE["tee.msh"])).toThrow(message);
  });

  test("meets any lost line with a deck or a message", () => {
    const without = (text, step) =>
      text.split("\n").flatMap((_, at, all) => (at % step === 0 ? all.toSpliced(at, 1).join("\n") : []));
    const pairs = [
      ...without(TEE["tee.g4s"], 1).map((project) => [project, TEE["tee.msh"]]),
      ...without(TEE["tee.msh"], 11).map((mesh) => [TEE["tee.g4s"], mesh]),
    ];
    for (const [project, mesh] of pairs)
      try {
        convert(project, mesh);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
  });

  test("warns of a mesh older than its geometry", () => {
    const project = folderOf(TEE).file("tee.g4s");
    const sibling = (name) => ({ ...project.sibling(name), modified: name.endsWith(".geo") ? 60_000 : 0 });
    expect(projectDeck({ ...project, sibling }).source.warnings[0].message).toContain("tee.msh is older than tee.geo");
  });
});

describe("a structure", () => {
  const LINE = msh(numbers("0 0, 4 0, 1 0"), numbers("15 1 1, 15 2 2, 1 1 1 3, 1 1 3 2"));
  const frame = (type, ...blocks) =>
    g4s(
      type,
      { Mode: "STATIC PURE NR" },
      material("Curve", "s", "ELASTIC", { "Young module": 2e11, "Poisson coefficient": 0.3 }),
      assign("Curve 1", "Beam Section Type", { "Filename of the TEM": "tee.tem", "Material Name(s)": "s" }),
      ...blocks,
    );
  const trapezoid = (axes, values) => ({
    "Load Function": "F1",
    ...keysOf(
      [1, 2].flatMap((node) => [...axes].map((axis) => `${axis} Pressure node${node}`)),
      values,
    ),
  });

  test("takes trapezoidal and hydrostatic loads, oblique supports and old masses", () => {
    const deck = convert(
      frame(
        "Structural 2D",
        assign("Curve 1", "Beam Trapezoidal Global Loads", trapezoid("XY", [0, 0, 0, -400])),
        assign("Curve 1", "Beam Hydrostatic Loads", { "Load Function": "F0", "Specific weight": 9810 }),
        assign("Point 2", "Oblique Support for displacements", { "Point2(x,y)": "1,1" }),
        assign("Point 1", "Oblique Support for rotations", { "Point2(x,y)": "0,1" }),
        assign("Point 2", "Mass on Node", { Mass1: 1, Mass2: 2, Mass3: 3 }),
      ),
      LINE,
    );
    expect(deck.loads[0].loads.map(({ values }) => values)).toEqual(numbers("0 0 0 -100, 0 -100 0 -400"));
    expect(deck.hydrostatic).toEqual([{ function: "F0", specificWeight: 9810, elements: [1, 2] }]);
    expect(deck.obliqueSupports.map(({ node, towards }) => [node, ...towards])).toEqual(numbers("2 6, -1 7"));
    expect(deck.nodes[5].coordinates).toEqual([5, 1]);
    expect(deck.masses).toEqual([{ kind: "M_NODE", target: 2, values: [1, 2, 3] }]);
  });

  test("releases and loads a reversed member from its ends", () => {
    const dofs = ["Xlocal", "Ylocal", "Zlocal", "thetaXlocal", "thetaYlocal", "thetaZlocal", "W"];
    const [rigid, hinge] = numbers("-1 -1 -1 -1 -1 -1 -1, -1 -1 -1 -1 -1 0 -1");
    const ends = [1, 2].flatMap((node) => dofs.map((dof) => `Node${node}-${dof}`));
    const spring = ["cx", "cy", "cz", "FS", "FI", "K", "area", "ui", "Fi"];
    const deck = convert(
      frame(
        "Structural 3D",
        block("Curve - New LAX Definition : a", {
          "Check=LAX from local angle, Uncheck=LAX from fix coords": "NO",
          "Reverse X' axis": 1,
          "Y'(dx,dy,dz)": "0,0,3",
        }),
        assign("Curve 1", "Beam Section Local Axes", { "LAX Name": "a" }),
        assign("Curve 1", "Relaxation Beam", keysOf(ends, [...hinge, ...rigid])),
        assign("Curve 1", "Beam Trapezoidal Local Loads", trapezoid("XYZ", [0, 0, 0, 0, 4, 0])),
        assign("Point 1", "Spring", keysOf(spring, [0, 0, 1, 9, -9, 7, 1, 0, 2])),
      ),
      LINE,
    );
    expect(deck.beams.elements.map(({ nodes }) => nodes)).toEqual(numbers("3 4 1 5, 2 6 3 5"));
    expect(deck.nodes[4].coordinates).toEqual([0.5, 0, 1]);
    expect(deck.releases[1]).toEqual({ element: 2, stiffness: [...hinge, ...rigid] });
    expect(deck.loads[0].loads.map(({ values }) => values)).toEqual(numbers("0 3 0 0 4 0, 0 0 0 0 3 0"));
    expect(deck.springs.elements).toMatchObject([{ direction: [0, 0, 1], lowerLimit: -9, initialForce: 2 }]);
    expect(deck.warnings).toContain("GmSAFIR would put them on inner nodes");
  });

  test("takes solids", () => {
    const { solids, maxDofs } = convert(
      g4s(
        "Structural 3D",
        { Mode: "DYNAMIC APPR NR", "NG SOLID": 0 },
        material("Volume", "s", "STEELEC33D", { "Young module": 2e11 }),
        assign("Volume 1", "Solid Material", { Filename: "b.OUT", "Material Name(s)": "s", Res1: 1, Res2: 2, Res3: 3 }),
      ),
      msh(numbers("0 0 0, 1 0 0, 0 1 0, 0 0 1, 1 0 1, 0 1 1"), numbers("6 1 1 2 3 4 5 6")),
    );
    const elements = [{ id: 1, nodes: [1, 2, 3, 4, 5, 6, 0, 0], material: 1, residualStress: [1, 2, 3] }];
    expect([maxDofs, solids]).toEqual([3, { count: 1, gaussPoints: 2, file: "b.OUT", elements }]);
  });

  test("is solved with the section that a project beside it gives", () => {
    const project = frame(
      "Structural 2D",
      assign("Point 1", "Block Constraint", { X: "F0", Y: "F0", "Theta-Z": "F0" }),
    );
    const runs = folderOf({ ...TEE, "m.g4s": project, "m.msh": LINE }).run("m.g4s");
    expect(runs.map(({ deck, status }) => `${deck} ${status}`)).toEqual(["tee.g4s completed", "m.g4s completed"]);
  });
});
