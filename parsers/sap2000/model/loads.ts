import type { TableName } from "./catalogue.ts";
import { type Frames, framesOf } from "./frames.ts";
import { type ModelReader, Named, type Row } from "./reader.ts";
import type { Systems } from "./systems.ts";
import { type SapFrame, type SapJoint, type SapPattern, type Vector, weightPerMetre } from "./types.ts";
import { dot, GLOBAL, times, toGlobal, toLocal, ZERO } from "./vectors.ts";

function readPatterns(reader: ModelReader): Named<SapPattern> {
  const patterns = new Named<SapPattern>();
  for (const row of reader.rows("LOAD PATTERN DEFINITIONS")) {
    const name = row.text("LoadPat");
    if (!["", "none"].includes(row.word("AutoLoad")))
      reader.unsupported(row, "automatic loads are not supported", `pattern "${name}"`);
    const loads = { jointLoads: [], groundDisplacements: [], points: [], distributed: [], temperatures: [] };
    patterns.define(row, "LoadPat", row.mark({ name, selfWeight: row.number("SelfWtMult", 0), ...loads }));
  }
  return patterns;
}

function isMoment(row: Row): boolean {
  const type = row.word("Type") || "force";
  if (type !== "force" && type !== "moment") row.fail(`Type must be Force or Moment, not ${row.text("Type")}`);
  return type === "moment";
}

/** What a load of 1 comes to, in global components on the member's own length. */
function directionOf(row: Row, frame: SapFrame, systems: Systems, reader: ModelReader): Vector {
  const match = /^(?:([123])|(x|y|z|grav(?:ity)?)( ?proj(?:ected)?)?)$/.exec(row.word("Dir"));
  if (!match) return row.fail(`Dir must be 1, 2, 3, X, Y, Z or Gravity, or a projection, not ${row.text("Dir")}`);
  const [, local, name, projected] = match;
  if (local) return systems.axes(row, frame.axes, frame.axes)[Number(local) - 1];
  const direction = name.length > 1 ? times(-1, GLOBAL[2]) : systems.axes(row, frame.axes)["xyz".indexOf(name)];
  if (!projected) return direction;
  const cos = Math.abs(dot(direction, frame.axes[0]));
  if (!isMoment(row)) return times(Math.sqrt(Math.max(0, 1 - cos ** 2)), direction);
  reader.unsupported(row, "projected moments are not supported", `frame ${frame.label}`);
  return ZERO;
}

function distanceOf(row: Row, end: string, frame: SapFrame, metres: number): number {
  const type = row.word("DistType") || (row.optional(`RelDist${end}`) ? "reldist" : "absdist");
  if (type !== "reldist" && type !== "absdist")
    row.fail(`DistType must be RelDist or AbsDist, not ${row.text("DistType")}`);
  const share =
    type === "reldist" ? row.number(`RelDist${end}`) : (metres * row.number(`AbsDist${end}`)) / frame.length;
  // A printed distance is rounded, and may pass the end by a little.
  if (share < -1e-3 || share > 1 + 1e-3) row.fail(`the load lies beyond the ends of frame ${frame.label}`);
  return frame.length * Math.min(1, Math.max(0, share));
}

function readJointLoads(
  reader: ModelReader,
  systems: Systems,
  patterns: Named<SapPattern>,
  joints: Named<SapJoint>,
  frames: SapFrame[],
): void {
  const { force, length } = reader.units;
  const attached = new Set(frames.flatMap((frame) => [...frame.joints, ...frame.splits.map(({ joint }) => joint)]));
  const isHeld = (joint: SapJoint, dof: number): boolean => joint.restraints[dof] || joint.springs[dof] > 0;
  const vectors = (row: Row, joint: SapJoint, along: number[], about: number[]): Vector[] =>
    [along, about].map((values) => toGlobal(systems.axes(row, joint.axes ?? GLOBAL), values));
  for (const row of reader.rows("JOINT LOADS - FORCE")) {
    const joint = row.find("Joint", joints);
    const [push, moment] = vectors(row, joint, row.numbers("F1 F2 F3", force), row.numbers("M1 M2 M3", force * length));
    if (attached.has(joint) || joint.springs.some((_, dof) => isHeld(joint, dof)))
      row.find("LoadPat", patterns).jointLoads.push(row.mark({ joint, force: push, moment }));
    else reader.unsupported(row, "loads on joints that no frame reaches cannot be carried", `joint ${joint.label}`);
  }
  for (const row of reader.rows("JOINT LOADS - GROUND DISPLACEMENT")) {
    const joint = row.find("Joint", joints);
    const given = vectors(row, joint, row.numbers("U1 U2 U3", length), row.numbers("R1 R2 R3")).flatMap((vector) =>
      toLocal(joint.axes ?? GLOBAL, vector),
    );
    if (given.some((value, dof) => Math.abs(value) > 1e-12 && !isHeld(joint, dof)))
      reader.source.warn(
        row.cells,
        `a ground displacement of joint ${joint.label} does nothing where it has no restraint or spring`,
      );
    const displacement = given.map((value, dof) => (isHeld(joint, dof) ? value : 0));
    row.find("LoadPat", patterns).groundDisplacements.push(row.mark({ joint, displacement }));
  }
}

export function readLoads(
  reader: ModelReader,
  systems: Systems,
  joints: Named<SapJoint>,
  frames: Frames,
): Named<SapPattern> {
  const { force, length, temperature } = reader.units;
  const patterns = readPatterns(reader);
  readJointLoads(reader, systems, patterns, joints, framesOf(frames));
  const each = (table: TableName, read: (row: Row, frame: SapFrame, pattern: SapPattern) => void): void => {
    for (const row of reader.rows(table)) {
      const { frame } = row.find("Frame", frames);
      if (frame) read(row, frame, row.find("LoadPat", patterns));
    }
  };
  each("FRAME LOADS - POINT", (row, frame, { points }) => {
    const direction = directionOf(row, frame, systems, reader);
    const load = isMoment(row)
      ? { force: ZERO, moment: times(force * length * row.number("Moment"), direction) }
      : { force: times(force * row.number("Force"), direction), moment: ZERO };
    points.push(row.mark({ frame, distance: distanceOf(row, "", frame, length), ...load }));
  });
  each("FRAME LOADS - DISTRIBUTED", (row, frame, { distributed }) => {
    const direction = directionOf(row, frame, systems, reader);
    const [field, unit] = isMoment(row) ? ["MOverL", force] : ["FOverL", force / length];
    const [a, b] = ["A", "B"]
      .map((end) => ({
        at: distanceOf(row, end, frame, length),
        value: times(unit * row.number(field + end), direction),
      }))
      .sort((p, q) => p.at - q.at);
    const [values, none] = [[a.value, b.value] as const, [ZERO, ZERO] as const];
    const load = isMoment(row) ? { force: none, moment: values } : { force: values, moment: none };
    if (b.at > a.at) distributed.push(row.mark({ frame, distances: [a.at, b.at] as const, ...load }));
  });
  each("FRAME LOADS - GRAVITY", (row, frame, { distributed }) => {
    const weight = toGlobal(
      systems.axes(row, frame.axes),
      row.numbers("MultiplierX MultiplierY MultiplierZ", weightPerMetre(frame)),
    );
    distributed.push(
      row.mark({ frame, distances: [0, frame.length], force: [weight, weight], moment: [ZERO, ZERO] } as const),
    );
  });
  each("FRAME LOADS - TEMPERATURE", (row, frame, { temperatures }) => {
    if (!["Temp", "TempGrad2", "TempGrad3"].some((field) => row.optional(field)))
      row.fail("Temp, TempGrad2 or TempGrad3 is missing");
    if (/grad/.test(row.word("Type")) && row.number("Temp", 0) !== 0)
      row.fail("a gradient is given by TempGrad2 or TempGrad3, not Temp");
    const [gradient2, gradient3] = row.numbers("TempGrad2 TempGrad3", temperature / length);
    temperatures.push(row.mark({ frame, change: temperature * row.number("Temp", 0), gradient2, gradient3 }));
  });
  return patterns;
}
