export type CellShape = "line" | "triangle" | "quadrilateral" | "tetrahedron" | "hexahedron" | "prism";

/** Values for each point or each cell; `components` is 1 or 3. A place without a value holds NaN. */
export interface GridField {
  name: string;
  on: "point" | "cell";
  components: number;
  values: ArrayLike<number>;
}

/** A mesh and its results, as other programs take them. Indices count from 0; corners are in Gmsh's order. */
export interface Grid {
  points: readonly (readonly number[])[];
  /** `group` indexes `groups`: a material, or a section type. */
  cells: readonly { shape: CellShape; points: readonly number[]; group: number }[];
  groups: readonly string[];
  steps: readonly { time: number; fields: readonly GridField[] }[];
}
