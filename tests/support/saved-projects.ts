import { assign, block, g4s, material, msh, TEE } from "./gmsafir.ts";

// Projects with every key that GmSAFIR saves for their blocks, damaged where its save damages them.

export const numbers = (text) => text.split(",").map((row) => row.trim().split(" ").map(Number));
/** A block whose keys may repeat. */
export const repeating = (head, pairs) =>
  head.replace(/\}\n$/, `${pairs.map((pair) => `${pair.join(" : ")}\n`).join("")}}\n`);
const keysOf = (names, values) => Object.fromEntries(names.split(";").map((name, at) => [name, values[at]]));
const timed = (key, name, file = "") => ({ [key]: name, [`File for ${key}`]: file });
const held = (dofs, names) => Object.assign({}, ...dofs.split(" ").map((dof, at) => timed(dof, names[at] ?? "NO")));
const ELASTIC = { "Young module": 2e11, "Poisson coefficient": 0.3 };
export const SURFACE = { "Convection coeff hot": 25, "Convection coeff cold": 4, "Relative emission": 0.4 };
export const STEEL = {
  ...ELASTIC,
  "Yield strength": 3e8,
  "Max Temperature": 1200,
  "Rate Decrease of Yield strength": 0,
};
export const made = (name) => ({ "Material Name(s)": name });
const stressed = (name) => ({ ...made(name), "Residual Stress (Pa)": "0.0" });

export const generic = (shape, values, later = []) =>
  repeating(
    material(shape, "g", "Generic", { "Material Group Name": "Generic" }),
    [...values, ...later].map((value) => ["Property", value]),
  );

export const SQUARE = msh(
  numbers("0 0, 2 0, 2 1, 0 1"),
  numbers("15 1 1, 15 2 2, 1 1 1 2, 1 2 2 3, 1 3 3 4, 1 4 4 1, 3 1 1 2 3 4"),
);

const section = (general, ...blocks) =>
  g4s(
    "Thermal 2D",
    { TETA: 0.9, TINITIAL: 20, "Use matrix diag (DIAG CAPA)": "YES", "Global center (Xo)": 0, ...general },
    material("Surface", "s", "Stainless_Steels", { "Material Group Name": "Metal", ...SURFACE, ...ELASTIC }),
    assign("Surface 1", "Surface Material", stressed("s")),
    assign("Curve 1", "Frontier Constraint", timed("Temperature", "FISO")),
    assign("Curve 2", "Flux Constraint", timed("Flux", "User-defined", "f.fct")),
    assign("Curve 3", "SAME Constraint", { "CTRAV(1)": "YES" }),
    assign("Point 1", "Torsion Point Constraint", { Block: "F0", "File for Block function": "" }),
    ...blocks,
  );

/** A prism whose bottom looks into a void, which the loose triangle 8-9-7 closes. */
export const PRISM = msh(
  numbers("0 0 0, 1 0 0, 0 1 0, 0 0 1, 1 0 1, 0 1 1, 0 0 -1, 0 1 -1, 0 0 -2, 0 0.5 -1"),
  numbers("15 7 7, 15 8 8, 15 9 9, 2 1 1 2 3, 2 2 4 5 6, 2 3 8 9 10, 2 3 10 9 7, 6 1 1 2 3 4 5 6"),
);
export const solid = (...blocks) =>
  g4s(
    "Thermal 3D",
    {},
    assign("Volume 1", "Volume Material", stressed("g")),
    assign("Surface 2", "Block Constraint", timed("Temperature", "F100")),
    assign("Surface 1", "Void Constraint", { "Void number": 4 }),
    assign("Surface 3", "Void SymAxis Constraint", { "Void number": 4 }),
    ...blocks,
  );

export const frame = (type, ...blocks) =>
  g4s(
    type,
    { Mode: "DYNAMIC PURE NR", "Consider max displacement": "NO", "MAX DISPL": 999, "NG BEAM": 2 },
    "Thermal elongation : EPSTH\nPRECISION : 0.001\n",
    block("outputs : PRINT", { "PRINTFHE Print out of balance forces": "YES", "PRINTFHE Tstart": 0 }),
    material("Curve", "s", "STEELEC3EN", { "Material Group Name": "CARBON STEEL", ...STEEL }),
    assign("Curve 1", "Beam Section Type", { "TEM Filename": "b.tem", ...made("s") }),
    ...blocks,
  );

export const axes = (name) =>
  block(`Curve - New LAX Definition : ${name}`, {
    "Check=LAX from local angle, Uncheck=LAX from fix coords": "NO",
    "Rotation angle (deg) of y' around x'": 0,
    "Reverse x' axis": 0,
    "y'(dx,dy,dz)": "0,0,1",
  });
export const spaceFrame = (...blocks) =>
  frame("Structural 3D", axes("up"), assign("Curve 1", "Beam Section Local Axes", { "LAX Name": "up" }), ...blocks);

/** From (7, 0, -2) to (9, 0, -4). */
export const trapezoid = (kind, ...later) =>
  repeating(
    assign("Curve 1", `Beam Trapezoidal ${kind} Loads`, {
      ...timed("Load Function", "F1", "y.fct"),
      ...keysOf("X Pressure node;Y Pressure node1;Z Pressure node1", [7, 0, -2]),
      ...keysOf("X Pressure node2;Y Pressure node2;Z Pressure node2", [9, 0, -4]),
    }),
    later.map((value) => ["X Pressure node", value]),
  );

export const surfaceTie = (flags) =>
  repeating(
    assign("Surface 1", "SAME Constraint"),
    flags.split(" ").map((flag, at) => [`CTRAV(${[1, 2, 3, 1, 2, 3, 3, 1, 2, 3, 3][at]})`, flag]),
  );

const RELEASES = [1, 2].flatMap((node) => ["X", "Y", "thetaZ"].map((dof) => `Node${node}-${dof}local Stiffness[,Fu]`));
const PLANE = frame(
  "Structural 2D",
  assign("Point 1", "Block Constraint", held("X Y Theta-Z", ["F0", "F0"])),
  assign("Curve 2", "Truss Section Type", {
    ...keysOf("Filename;Cross sectional area;Residual Stress", ["f.fct", 0.001, 0]),
    ...made("s"),
  }),
  assign("Curve 1", "Relaxation Beam", keysOf(RELEASES.join(";"), [-1, -1, 500, -1, -1, 0])),
  assign("Point 2", "Spring", keysOf("Theta;FS;FI;K;area;ui;Fi", [0, 9, -9, 7, 1, 0, 0])),
  assign("Point 2", "Loads on Node", {
    ...timed("Load Function", "F1"),
    ...keysOf("X-Force;Y-Force;Z-Moment", [5, 0, 0]),
  }),
  assign("Point 2", "Oblique Support for displacements", { "Point2(x,y)": "1,1" }),
  assign("Point 2", "Mass on Node", keysOf("Translation X (kg);Translation Y (kg);Rotation Z (kgm)", [1, 1, 0])),
);

const SPACE = spaceFrame(
  "NG SHELLTHICK : 4\nNG SOLID : 0\n",
  trapezoid("Global", 0),
  surfaceTie("NO NO YES NO NO NO NO"),
  assign("Point 1", "Block Constraint", held("X Y Z Theta-X Theta-Y Theta-Z W", ["F0", "F0"])),
  material("Surface", "p", "STEELEC32D", STEEL),
  assign("Surface 1", "Shell Material", { Filename: "s.tsh", Thickness: 0.2, "Node level Z0": 0, ...made("p") }),
  assign("Surface 1", "Shell Rebar", {
    ...made("s s"),
    ...keysOf("Section(s);Level(s);Angle(s)", ["1e-4 2e-4", "-0.05 0.05", "0 N/A"]),
    ...keysOf("Normal-X(s);Normal-Y(s);Normal-Z(s)", ["N/A 1", "N/A 0", "N/A 0"]),
  }),
);

export const BESIDE = { "f.fct": "0 20\n60 500\n", "b.tem": "NFIBERBEAM 4\n" };

/** Each is a project and its mesh. */
export const SAVED = [
  [TEE["tee.g4s"], TEE["tee.msh"]],
  [section({}), SQUARE],
  [section({ "Run torsion analysis": "YES" }), SQUARE],
  [solid(generic("Volume", [1, 2, 3, 4, 5, 6, 7, 8], Array(8).fill(0))), PRISM],
  [PLANE, SQUARE],
  [SPACE, SQUARE],
];
