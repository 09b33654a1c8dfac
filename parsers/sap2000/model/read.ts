import type { Source } from "../../text/diagnostics.ts";
import { unitConflicts } from "../column-units.ts";
import { refuseCutModel } from "../cut-short.ts";
import type { Tables } from "../table.ts";
import { readCases, readCombinations } from "./cases.ts";
import { type Frames, framesOf, readFrames } from "./frames.ts";
import { readJoints } from "./joints.ts";
import { readLoads } from "./loads.ts";
import { ModelReader, Named } from "./reader.ts";
import { Properties } from "./sections.ts";
import { Systems } from "./systems.ts";
import type { SapGroup, SapJoint, SapModel } from "./types.ts";

function readGroups(reader: ModelReader, joints: Named<SapJoint>, frames: Frames): SapGroup[] {
  const groups = new Named<SapGroup>();
  const groupOf = (name: string): SapGroup => groups.get(name) ?? groups.set(name, { name, joints: [], frames: [] });
  const join = <T extends { groups: string[] }>(group: SapGroup, members: T[], member: T | null): void => {
    if (!member || member.groups.includes(group.name)) return;
    members.push(member);
    member.groups.push(group.name);
  };
  for (const row of reader.rows("GROUPS 1 - DEFINITIONS")) row.mark(groupOf(row.text("GroupName")));
  // The tables do not list the members of this one.
  const all = groupOf("ALL");
  for (const joint of joints.all()) join(all, all.joints, joint);
  for (const frame of framesOf(frames)) join(all, all.frames, frame);
  for (const row of reader.rows("GROUPS 2 - ASSIGNMENTS")) {
    const group = groupOf(row.text("GroupName"));
    if (row.word("ObjectType") === "joint") join(group, group.joints, row.find("ObjectLabel", joints));
    if (row.word("ObjectType") === "frame") join(group, group.frames, row.find("ObjectLabel", frames).frame);
  }
  return groups.all();
}

/** The frame model in a set of tables. What is not supported is refused, or with `leaveOut` is warned of. */
export function readFrameModel(tables: Tables, source: Source, options: { leaveOut?: boolean } = {}): SapModel {
  if (!tables.tables.some(({ name, rows }) => name === "CONNECTIVITY - FRAME" && rows.length > 0))
    source.fail(undefined, "these tables hold no frame model: CONNECTIVITY - FRAME is missing or empty");
  refuseCutModel(source);
  for (const conflict of unitConflicts(tables)) source.fail(undefined, conflict);
  const reader = new ModelReader(tables, source, options.leaveOut ?? false);
  for (const row of reader.rows("ANALYSIS OPTIONS")) {
    if (!["", "no", "none"].includes(row.word("GeomMod")))
      reader.unsupported(row, "geometry modified by a case (GeomMod) is not supported");
  }
  const [dofs] = reader.rows("ACTIVE DEGREES OF FREEDOM");
  const systems = new Systems(reader);
  const properties = new Properties(reader);
  const joints = readJoints(reader, systems);
  const frames = readFrames(reader, systems, joints, properties);
  const patterns = readLoads(reader, systems, joints, frames);
  const cases = readCases(reader, patterns);
  const model: SapModel = {
    active: ["UX", "UY", "UZ", "RX", "RY", "RZ"].map((field) => dofs?.flag(field, true) ?? true),
    joints: joints.all(),
    sections: properties.sections.all(),
    frames: framesOf(frames),
    groups: readGroups(reader, joints, frames),
    patterns: patterns.all(),
    cases: cases.all(),
    combinations: readCombinations(reader, cases),
  };
  reader.finish();
  return model;
}
