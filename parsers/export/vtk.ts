import { strFromU8 } from "fflate";
import type { CellShape, Grid, GridField } from "./grid.ts";

const TYPES: Record<CellShape, number> = {
  line: 3,
  triangle: 5,
  quadrilateral: 9,
  tetrahedron: 10,
  hexahedron: 12,
  prism: 13,
};
/** VTK runs round a wedge's first triangle the other way from Gmsh. */
const WEDGE_ORDER = [0, 2, 1, 3, 5, 4];

const escaped = (text: string): string => text.replace(/[&<"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** VTK's inline binary form: the number of bytes, then the doubles. */
function encoded(values: ArrayLike<number>): string {
  const view = new DataView(new ArrayBuffer(4 + 8 * values.length));
  view.setUint32(0, 8 * values.length, true);
  for (let at = 0; at < values.length; at++) view.setFloat64(4 + 8 * at, values[at], true);
  return btoa(strFromU8(new Uint8Array(view.buffer), true));
}

/** Text, unless doubles hold a NaN or an infinity: not every version of VTK reads those as text. */
function array(type: string, name: string, values: ArrayLike<number>, components = 1): string {
  const list = Array.from(values);
  const isText = list.every(Number.isFinite);
  return `<DataArray type="${type}" Name="${escaped(name)}" NumberOfComponents="${components}" format="${isText ? "ascii" : "binary"}">\n${isText ? list.join(" ") : encoded(list)}\n</DataArray>\n`;
}

/** One step as an unstructured grid. */
export function* writeVtu({ points, cells }: Grid, fields: readonly GridField[]): Generator<string> {
  const data = (on: GridField["on"]): string =>
    fields
      .flatMap((field) => (field.on === on ? array("Float64", field.name, field.values, field.components) : []))
      .join("");
  let end = 0;
  yield '<?xml version="1.0"?>\n<VTKFile type="UnstructuredGrid" version="0.1" byte_order="LittleEndian">\n<UnstructuredGrid>\n';
  yield `<Piece NumberOfPoints="${points.length}" NumberOfCells="${cells.length}">\n<Points>\n${array("Float64", "Points", points.flat(), 3)}</Points>\n<Cells>\n`;
  yield array(
    "Int32",
    "connectivity",
    cells.flatMap((cell) => (cell.shape === "prism" ? WEDGE_ORDER.map((at) => cell.points[at]) : cell.points)),
  );
  yield array(
    "Int32",
    "offsets",
    cells.map((cell) => (end += cell.points.length)),
  );
  yield `${array(
    "UInt8",
    "types",
    cells.map(({ shape }) => TYPES[shape]),
  )}</Cells>\n<PointData>\n${data("point")}</PointData>\n`;
  yield `<CellData>\n${array(
    "Int32",
    "group",
    cells.map(({ group }) => group + 1),
  )}${data("cell")}</CellData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n`;
}

/** The files of a time series. A bare mesh is one file, at time zero. */
export function seriesOf({ steps }: Grid, stem: string): (Grid["steps"][number] & { name: string })[] {
  return (steps.length > 0 ? steps : [{ time: 0, fields: [] }]).map((step, index) => ({
    ...step,
    name: `${stem}_${String(index).padStart(4, "0")}.vtu`,
  }));
}

/** ParaView's list of the files of a time series. */
export function writePvd(files: readonly { time: number; name: string }[]): string {
  const entries = files.map(({ time, name }) => `<DataSet timestep="${time}" file="${escaped(name)}"/>\n`);
  return `<?xml version="1.0"?>\n<VTKFile type="Collection" version="0.1">\n<Collection>\n${entries.join("")}</Collection>\n</VTKFile>\n`;
}
