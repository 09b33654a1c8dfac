import { MOST_IN_TABLES } from "../limits.ts";
import type { TableName } from "./catalogue.ts";
import { placeFrame } from "./insertion.ts";
import { type ModelReader, Named, type Row } from "./reader.ts";
import type { Properties } from "./sections.ts";
import { splitFrames } from "./splits.ts";
import type { Systems } from "./systems.ts";
import type { SapFrame, SapJoint, Six } from "./types.ts";
import { between } from "./vectors.ts";

const { frameStations, modelStations } = MOST_IN_TABLES;

function stationsOf(row: Row | undefined, length: number, metres: number): SapFrame["stations"] {
  const spaces =
    row?.word("StationType") === "maxstaspcg"
      ? Math.ceil(length / (metres * row.notNegative("MaxStaSpcg")) - 1e-6)
      : Math.ceil(row?.number("MinNumSta", 3) ?? 3) - 1;
  if (spaces > frameStations) row?.fail(`this asks for more than ${frameStations} stations`);
  const count = Math.max(spaces, 1);
  return {
    distances: Array.from({ length: count + 1 }, (_, index) => length * (index / count)),
    atSplits: row?.flag("AddAtElmInt", true) ?? true,
    atPointLoads: row?.flag("AddAtPtLoad", true) ?? true,
  };
}

/** Frames by label. One that is left out is null. */
export type Frames = Named<{ frame: SapFrame | null }>;

export const framesOf = (frames: Frames): SapFrame[] => frames.all().flatMap(({ frame }) => frame ?? []);

export function readFrames(
  reader: ModelReader,
  systems: Systems,
  joints: Named<SapJoint>,
  properties: Properties,
): Frames {
  const { force, length } = reader.units;
  const connectivity = reader.index("CONNECTIVITY - FRAME", "Frame");
  const table = (name: TableName): Named<Row> => reader.index(name, "Frame", connectivity);
  const assignments = table("FRAME SECTION ASSIGNMENTS");
  const modifiers = table("FRAME PROPERTY MODIFIERS");
  const angles = table("FRAME LOCAL AXES ASSIGNMENTS 1 - TYPICAL");
  const releases = table("FRAME RELEASE ASSIGNMENTS 1 - GENERAL");
  const fixities = table("FRAME RELEASE ASSIGNMENTS 2 - PARTIAL FIXITY");
  const insertions = table("FRAME INSERTION POINT ASSIGNMENTS");
  const stations = table("FRAME OUTPUT STATION ASSIGNMENTS");
  const masses = table("FRAME ADDED MASS ASSIGNMENTS");
  for (const row of table("FRAME OFFSET ALONG LENGTH ASSIGNMENTS").all()) {
    const automatic = row.word("Type").startsWith("auto") && !row.optional("LengthI");
    if (automatic || row.numbers("LengthI LengthJ").some((value) => value !== 0))
      reader.unsupported(row, "end offsets are not supported", `frame ${row.text("Frame")}`);
  }
  const releasesAt = (label: string, end: string): Six<number | null> =>
    ["P", "V2", "V3", "T", "M2", "M3"].map((name, dof) =>
      releases.get(label)?.flag(name + end)
        ? (fixities.get(label)?.notNegative(name + end, 0) ?? 0) * (dof < 3 ? force / length : force * length)
        : null,
    );

  const frames: Frames = new Named();
  let stationCount = 0;
  for (const row of connectivity.all()) {
    const label = row.text("Frame");
    const ends = [row.find("JointI", joints), row.find("JointJ", joints)] as const;
    if (!(between(ends[0].position, ends[1].position) > 0)) row.fail(`frame ${label} has no length`);
    if (row.flag("IsCurved"))
      reader.unsupported(row, "curved frames are not supported", `frame ${label}`, "Taken as straight");
    const assignment = assignments.get(label) ?? row.fail(`frame ${label} is not in FRAME SECTION ASSIGNMENTS`);
    if (assignment.word("AnalSect") === "none") {
      reader.unsupported(assignment, "frames with no section, and their loads, are not supported", `frame ${label}`);
      frames.set(label, { frame: null });
      continue;
    }
    if (releases.get(label)?.flag("PartialFix") && !fixities.get(label))
      releases.get(label)?.fail(`frame ${label} has PartialFix=Yes, but no row of partial fixity`);
    const base = { label, joints: ends, ...properties.section(assignment, modifiers.get(label)) };
    const placed = placeFrame(base, angles.get(label)?.number("Angle", 0) ?? 0, insertions.get(label), reader, systems);
    const overridden = !["", "default"].includes(assignment.word("MatProp"));
    const frame: SapFrame = {
      ...base,
      ...placed,
      material: overridden ? properties.material(assignment, "MatProp") : base.section.material,
      releases: [releasesAt(label, "I"), releasesAt(label, "J")],
      splits: [],
      addedMass: ((masses.get(label)?.number("MassPerLen") ?? 0) * force) / length ** 2,
      stations: stationsOf(stations.get(label), placed.length, length),
      groups: [],
    };
    stationCount += frame.stations.distances.length;
    if (stationCount > modelStations)
      (stations.get(label) ?? row).fail(`the frames have more stations than the limit of ${modelStations}`);
    frames.set(label, { frame: row.mark(frame) });
  }
  splitFrames(reader, framesOf(frames), joints.all(), table("FRAME AUTO MESH ASSIGNMENTS"));
  return frames;
}
