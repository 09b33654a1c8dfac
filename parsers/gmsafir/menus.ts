import { foldKey } from "./keys.ts";
import type { ProblemType, Property } from "./properties.ts";

// The keys that GmSAFIR saves for settings and assignments, as read in its version 2026-08-13.

/** That many numbers, one of these words, a yes or no, one word, or anything. */
export type Kind = 1 | 2 | 3 | readonly string[] | "flag" | "word" | "text";
export type Entry = readonly [key: string, kind: Kind];
/** The keys of one kind of block, by `foldKey`. */
export type Menu = ReadonlyMap<string, Entry>;

export const menuOf = (entries: readonly Entry[]): Menu => new Map(entries.map((entry) => [foldKey(entry[0]), entry]));
export const all = (kind: Kind, keys: readonly string[]): Entry[] => keys.map((key) => [key, kind]);
export const numbered = (count: number, key: (number: number) => string): string[] =>
  Array.from({ length: count }, (_, at) => key(at + 1));

export const CONVERGENCES = ["COMEBACK", "NOCOMEBACK"] as const;
export const RESULTS = ["MAKE.TEM", "MAKE.TSH", "NOMAKE"] as const;
export const CALCULATIONS = ["USE_CURVES", "USE_LOCAFI", "USE_HASEMI", "USE_CFD"] as const;

/** In the order in which GmSAFIR writes them. */
export const PRINT_FLAGS: Readonly<Record<string, string>> = {
  PRINTDEPL: "the increment of displacement or of temperature",
  PRINTTMPRT: "the temperature in the beam fibers",
  PRINTVELAC: "velocity and acceleration",
  PRINTFHE: "out of balance forces",
  PRINTREACT: "the reactions",
  PRINTMN: "the internal forces in beam elements",
  PRNEIBEAM: "the stiffness EI in beam elements",
  PRINTSHELL: "the stresses in shell elements",
  PRNNXSHELL: "the membrane forces in shell elements",
  PRNMXSHELL: "the bending moments in shell elements",
  PRNEASHELL: "the membrane stiffness EA in shell elements",
  PRNEISHELL: "the membrane stiffness EI in shell elements",
};

const SETTINGS: Entry[] = [
  ...all("text", ["Problem Type", "Title1", "Title2", "Name of the input File"]),
  ["Convergence", CONVERGENCES],
  ...all(1, ["PRECISION", "TIMESTEPMIN"]),
  ...all(2, ["TIMEPRINT,UPTIMEPRINT", "TIMESTEP,UPTIME", "TIMESTEP,UPTIME(1)", "TIMESTEP,UPTIME(2)"]),
  ["TIMESTEP,UPTIME,TIMESTEPMAX", 3],
  ["Solver", "word"],
  ["NCORES", 1],
];
const THERMAL: Entry[] = [...SETTINGS, ...all(1, ["TETA", "TINITIAL"]), ["Use matrix diag (DIAG CAPA)", "flag"]];
const STRUCTURAL: Entry[] = [
  ...SETTINGS,
  ...all("text", ["Mode", "Thermal elongation"]),
  ["Consider max displacement", "flag"],
  ...all(1, ["MAX DISPL", "NG BEAM", "NG SHELLTHICK", "NG SOLID", "PRINTDEPL Tstart", "PRINTFHE Tstart"]),
  ["outputs", ["PRINT"]],
  ...Object.entries(PRINT_FLAGS).map(([name, what]): Entry => [`${name} Print ${what}`, "flag"]),
];

export const GENERAL_MENUS: Readonly<Record<ProblemType, Menu>> = {
  "Thermal 2D": menuOf([
    ...THERMAL,
    ["Run torsion analysis", "flag"],
    ...all(1, ["Global center (Xo)", "Global center (Yo)", "Center of torsion (Xc)", "Center of torsion (Yc)"]),
    ["TEM-TSH", RESULTS],
    ["Type of calculation", CALCULATIONS],
    ["Expected name of the structural input File", "text"],
    ["IELEMTYPE", 1],
  ]),
  "Thermal 3D": menuOf(THERMAL),
  "Structural 2D": menuOf(STRUCTURAL),
  "Structural 3D": menuOf(STRUCTURAL),
};

export const AXES_MENU: Menu = menuOf([
  ...all("flag", ["Check=LAX from local angle, Uncheck=LAX from fix coords", "Reverse x' axis"]),
  ["Rotation angle (deg) of y' around x'", 1],
  ["y'(dx,dy,dz)", 3],
]);

/** The keys, or the parts of keys, that go with the axes of a plane or a space, in the order of a deck's values. */
export const DIRECTIONS = {
  2: {
    axes: ["X", "Y"],
    dofs: ["X", "Y", "Theta-Z"],
    releases: ["Xlocal", "Ylocal", "thetaZlocal"],
    loads: ["X-Force", "Y-Force", "Z-Moment"],
    masses: ["Translation X (kg)", "Translation Y (kg)", "Rotation Z (kgm)"],
    beamMasses: ["Distributed-Beam-Mass"],
    spring: ["Theta"],
    oblique: ["Point2(x,y)"],
  },
  3: {
    axes: ["X", "Y", "Z"],
    dofs: ["X", "Y", "Z", "Theta-X", "Theta-Y", "Theta-Z", "W"],
    releases: ["Xlocal", "Ylocal", "Zlocal", "thetaXlocal", "thetaYlocal", "thetaZlocal", "W"],
    loads: ["X-Force", "Y-Force", "Z-Force", "X-Moment", "Y-Moment", "Z-Moment"],
    masses: [
      ...["Translation X (kg)", "Translation Y (kg)", "Translation Z (kg)"],
      ...["Rotation X (kgm)", "Rotation Y (kgm)", "Rotation Z (kgm)", "Warping (-)"],
    ],
    beamMasses: ["Distributed-Beam-Mass", "Rotational-Inertia"],
    spring: ["cx", "cy", "cz"],
    oblique: ["Point2(x,y,z)", "Point3(x,y,z)"],
  },
} as const;

function entriesByProperty(type: ProblemType): Record<Property, Entry[]> {
  const dimension = type.endsWith("2D") ? 2 : 3;
  const thermal = type.startsWith("Thermal");
  const { axes, dofs, releases, loads, masses, beamMasses, spring, oblique } = DIRECTIONS[dimension];
  const timed = (key: string, file = `File for ${key}`): Entry[] => [...all("word", [key]), [file, "text"]];
  const load = (keys: readonly string[]): Entry[] => [...timed("Load Function"), ...all(1, keys)];
  const pressures = (ending = ""): string[] => axes.map((axis) => `${axis} Pressure${ending}`);
  const trapezoid = load([...pressures(" node1"), ...pressures(" node2")]);
  const mass = (keys: readonly string[]): Entry[] => all(1, [...keys, ...numbered(keys.length, (at) => `Mass${at}`)]);
  const made = (texts: string[], numbers: string[]): Entry[] => [
    ...all("text", ["Material Name(s)", ...texts]),
    ...all(1, numbers),
  ];
  const ends = [1, 2].flatMap((node) => releases.map((dof) => `Node${node}-${dof}`));
  const tied = thermal ? ["CTRAV(1)"] : [...dofs, ...numbered(dofs.length, (at) => `CTRAV(${at})`)];
  return {
    "Block Constraint": (thermal ? ["Temperature"] : dofs).flatMap((key) => timed(key)),
    "SAME Constraint": all("flag", tied),
    "Frontier Constraint": timed("Temperature"),
    "Flux Constraint": timed("Flux"),
    "Torsion Point Constraint": timed("Block", "File for Block function"),
    "Void Constraint": [["Void number", 1]],
    "Void SymAxis Constraint": [["Void number", 1]],
    "Real SymAxis Constraint": [],
    "Surface Material": made([], ["Residual Stress (Pa)"]),
    "Volume Material": made([], ["Residual Stress (Pa)"]),
    "Beam Section Type": made(["TEM Filename"], []),
    "Beam Section Local Axes": [["LAX Name", "text"]],
    "Truss Section Type": made(["Filename"], ["Cross sectional area", "Residual Stress"]),
    "Relaxation Beam": all(1, ends),
    "Loads on Node": load(loads),
    "Unif Distr Loads on Beam": load(pressures()),
    "Beam Trapezoidal Global Loads": trapezoid,
    "Beam Trapezoidal Local Loads": trapezoid,
    "Beam Hydrostatic Loads": load(["Specific weight"]),
    "Loads on Shell": load(pressures()),
    "Mass on Node": mass(masses),
    "Mass on Beam": mass(beamMasses),
    "Mass on Shell": mass(["Distributed-Shell-Mass"]),
    "Oblique Support for displ": all(dimension, oblique),
    "Oblique Support for rot": all(dimension, oblique),
    Spring: all(1, [...spring, "FS", "FI", "K", "area", "ui", "Fi"]),
    "Shell Material": made(["Filename"], ["Thickness", "Node level Z0"]),
    "Shell Rebar": made(["Section(s)", "Level(s)", "Angle(s)", ...axes.map((axis) => `Normal-${axis}(s)`)], []),
    "Solid Material": made(["Filename"], ["Res1", "Res2", "Res3"]),
  };
}

export function assignmentMenus(type: ProblemType): Record<Property, Menu> {
  const menus = Object.entries(entriesByProperty(type)).map(([property, entries]) => [property, menuOf(entries)]);
  return Object.fromEntries(menus);
}
