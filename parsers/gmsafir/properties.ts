/** By dimension. */
export const SHAPES = ["Point", "Curve", "Surface", "Volume"] as const;

export const PROBLEM_TYPES = ["Thermal 2D", "Thermal 3D", "Structural 2D", "Structural 3D"] as const;
export type ProblemType = (typeof PROBLEM_TYPES)[number];

const ANY = [0, 1, 2, 3];

/** What can be assigned, and to shapes of which dimensions in each of `PROBLEM_TYPES`. */
export const PROPERTIES = {
  "Block Constraint": [ANY, ANY, ANY, ANY],
  "SAME Constraint": [ANY, ANY, ANY, ANY],
  "Frontier Constraint": [[1], [2], [], []],
  "Flux Constraint": [[1], [2], [], []],
  "Torsion Point Constraint": [[0], [], [], []],
  "Void Constraint": [[1], [2], [], []],
  "Void SymAxis Constraint": [[1], [2], [], []],
  "Real SymAxis Constraint": [[1], [], [], []],
  "Surface Material": [[2], [], [], []],
  "Volume Material": [[], [3], [], []],
  "Beam Section Type": [[], [], [1], [1]],
  "Beam Section Local Axes": [[], [], [], [1]],
  "Truss Section Type": [[], [], [1], [1]],
  "Relaxation Beam": [[], [], [1], [1]],
  "Loads on Node": [[], [], [0], [0]],
  "Unif Distr Loads on Beam": [[], [], [1], [1]],
  "Beam Trapezoidal Global Loads": [[], [], [1], [1]],
  "Beam Trapezoidal Local Loads": [[], [], [1], [1]],
  "Beam Hydrostatic Loads": [[], [], [1], [1]],
  "Loads on Shell": [[], [], [], [2]],
  "Mass on Node": [[], [], [0], [0]],
  "Mass on Beam": [[], [], [1], [1]],
  "Mass on Shell": [[], [], [], [2]],
  "Oblique Support for displ": [[], [], [0], [0]],
  "Oblique Support for rot": [[], [], [0], [0]],
  Spring: [[], [], [0], [0]],
  "Shell Material": [[], [], [], [2]],
  "Shell Rebar": [[], [], [], [2]],
  "Solid Material": [[], [], [], [3]],
} satisfies Record<string, number[][]>;

export type Property = keyof typeof PROPERTIES;

/** The shapes on which GmSAFIR's decks take these properties. On others it leaves them out. */
export const WRITTEN_BY_GMSAFIR: Partial<Record<Property, number[][]>> = {
  "Block Constraint": [
    [0, 1],
    [0, 1, 2],
    [0, 1],
    [0, 1],
  ],
  "SAME Constraint": [[0, 1, 2], ANY, [0, 1, 2], [0, 1, 2]],
};
