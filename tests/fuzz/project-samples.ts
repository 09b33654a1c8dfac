import { assign, block, g4s, material, msh } from "../support/gmsafir.ts";

const numbers = (text) => text.split(",").map((row) => row.trim().split(" ").map(Number));
const keysOf = (names, values) => Object.fromEntries(names.split(",").map((name, at) => [name, values[at] ?? 0]));
const ELASTIC = { "Young module": 2e11, "Poisson coefficient": 0.3 };
const SURFACE = { "Convection coeff hot": 25, "Convection coeff cold": 4, "Relative emission": 0.7 };
const MADE = { "Material Name(s)": "s" };

/** A square ring of four quadrangles, with physical groups. */
const RING = `$MeshFormat
4.1 0 8
$EndMeshFormat
$PhysicalNames
1
1 7 "void"
$EndPhysicalNames
$Entities
1 3 1 0
1 0 0 0 0
1 0 0 0 0.3 0 0 0 0
2 0.1 0.1 0 0.2 0.2 0 1 7 0
3 0 0 0 0 0.3 0 0 0
1 0 0 0 0.3 0.3 0 1 8 0
$EndEntities
$Nodes
2 8 1 8
0 1 0 1
1
0 0 0
2 1 0 7
${"2345678".split("").join("\n")}
${"0.3 0,0.3 0.3,0 0.3,0.1 0.1,0.2 0.1,0.2 0.2,0.1 0.2".replaceAll(",", " 0\n")} 0
$EndNodes
$Elements
5 11 1 11
0 1 15 1
1 1
1 1 1 1
2 1 2
1 2 1 4
3 5 6
4 6 7
5 7 8
6 8 5
1 3 1 1
7 4 1
2 1 3 4
8 1 2 6 5
9 2 3 7 6
10 3 4 8 7
11 4 1 5 8
$EndElements
`;

const ring = (general, ...blocks) =>
  g4s(
    "Thermal 2D",
    general,
    material("Surface", "s", "Steelec3en", { ...SURFACE, ...ELASTIC }),
    assign("Surface 8", "Surface Material", MADE).replace("(Surface", "(Physical Surface"),
    ...blocks,
  );

const THERMAL = ring(
  { Title1: "A ring", TETA: 0.9, TINITIAL: 20, "Global center (Xo)": 0.15 },
  material("Surface", "u", "User-defined", { Filename: "u.txt" }),
  assign("Curve 1", "Frontier Constraint", { Temperature: "FISO" }),
  assign("Curve 3", "Flux Constraint", { Flux: "User-defined", "File for Flux": "f.fct" }),
  assign("Curve 7", "Void Constraint", { "Void number": 1 }).replace("(Curve", "(Physical Curve"),
  assign("Point 1", "Block Constraint", { Temperature: "F20" }),
);

const TORSION = ring({ "Run torsion analysis": "YES" }, assign("Point 1", "Torsion Point Constraint", { Block: "F0" }));

const STRIP = g4s(
  "Thermal 2D",
  { "TEM-TSH": "MAKE.TSH" },
  material("Surface", "s", "Steelec3en", SURFACE),
  assign("Surface 1", "Surface Material", MADE),
  assign("Curve 1", "SAME Constraint", { "CTRAV(1)": "YES" }),
  assign("Curve 1", "Real SymAxis Constraint"),
);
const SQUARE = msh(numbers("0 0, 2 0, 2 1, 0 1"), numbers("15 1 1, 1 1 1 2, 3 1 1 2 3 4"));

const BLOCK = g4s(
  "Thermal 3D",
  {},
  material("Volume", "s", "Steelec3en", SURFACE),
  assign("Volume 1", "Volume Material", MADE),
  assign("Surface 1", "Frontier Constraint", { Temperature: "FISO" }),
);
const PRISM = msh(numbers("0 0 0, 1 0 0, 0 1 0, 0 0 1, 1 0 1, 0 1 1"), numbers("2 1 1 2 3, 6 1 1 2 3 4 5 6"));

const beam = (type, ...blocks) =>
  g4s(
    type,
    { Mode: "DYNAMIC PURE NR", "NG BEAM": 2, "PRINTMN Print the internal forces in beam elements": "YES" },
    material("Curve", "s", "ELASTIC", ELASTIC),
    assign("Curve 1", "Beam Section Type", { "TEM Filename": "b.tem", ...MADE }),
    ...blocks,
  );
const released = [1, 2].flatMap((node) => ["Xlocal", "Ylocal", "thetaZlocal"].map((dof) => `Node${node}-${dof}`));

const PLANE = beam(
  "Structural 2D",
  assign("Point 1", "Block Constraint", { X: "F0", Y: "F0", "Theta-Z": "F0" }),
  assign("Curve 2", "Truss Section Type", {
    Filename: "f.fct",
    "Cross sectional area": 1e-3,
    "Residual Stress": 0,
    ...MADE,
  }),
  assign("Curve 1", "Relaxation Beam", keysOf(released.join(), [-1, -1, 500, -1, -1, -1])),
  assign("Point 2", "Spring", keysOf("Theta,FS,FI,K,area,ui,Fi", [0, 9, -9, 7, 1])),
  assign("Point 2", "Loads on Node", keysOf("Load Function,X-Force,Y-Force,Z-Moment", ["F1", 5])),
  assign(
    "Curve 1",
    "Beam Trapezoidal Global Loads",
    keysOf("Load Function,X Pressure node1,Y Pressure node1,X Pressure node2,Y Pressure node2", ["FLOAD", 1, 2]),
  ),
  assign("Curve 1", "Beam Hydrostatic Loads", { "Load Function": "F0", "Specific weight": 9810 }),
  assign("Point 2", "Oblique Support for displacements", { "Point2(x,y)": "1,1" }),
  assign("Curve 1", "Mass on Beam", { "Distributed-Beam-Mass": 20 }),
);
const LINES = msh(numbers("0 0, 4 0, 1 0, 0 2"), numbers("15 1 1, 15 2 2, 1 1 1 3, 1 1 3 2, 1 2 2 4"));

const SPACE = beam(
  "Structural 3D",
  block("Curve - New LAX Definition : a", {
    "Check=LAX from local angle, Uncheck=LAX from fix coords": "NO",
    "Reverse X' axis": 1,
    "Y'(dx,dy,dz)": "0,0,3",
  }),
  assign("Curve 1", "Beam Section Local Axes", { "LAX Name": "a" }),
  assign("Surface 1", "Shell Material", { Filename: "s.tsh", Thickness: 0.2, "Node level Z0": 0, ...MADE }),
  assign("Surface 1", "Shell Rebar", { ...MADE, "Section(s)": 1e-4, "Level(s)": -0.05, "Angle(s)": 90 }),
  assign("Surface 1", "Loads on Shell", keysOf("Load Function,X Pressure,Y Pressure,Z Pressure", ["F1", 0, 0, -5])),
  assign("Point 1", "Block Constraint", keysOf("X,Y,Z,Theta-X,Theta-Y,Theta-Z,W", Array(7).fill("F0"))),
);

const SOLID = g4s(
  "Structural 3D",
  { Mode: "STATIC APPR NR", "NG SOLID": 2 },
  material("Volume", "s", "STEELEC33D", ELASTIC),
  assign("Volume 1", "Solid Material", { Filename: "b.OUT", ...MADE, Res1: 1, Res2: 2, Res3: 3 }),
);

export const BESIDE = {
  "f.fct": "0 20\n60 500\n",
  "u.txt": "USER1 2\n20 1 900 40 5 100 110 25 4 0.8 1\n1200 2 950 40\n",
  "b.tem": "NFIBERBEAM 4\n",
};

/** Each is a project and its mesh. */
export const PROJECTS = [
  [THERMAL, RING],
  [TORSION, RING],
  [STRIP, SQUARE],
  [BLOCK, PRISM],
  [PLANE, LINES],
  [SPACE, SQUARE],
  [SOLID, PRISM],
];
