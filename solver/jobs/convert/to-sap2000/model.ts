import type { StructuralDeck } from "../../../../parsers/safir/deck/schema.ts";
import type { Tables } from "../../../../parsers/sap2000/table.ts";
import type { Loaded } from "../../documents/index.ts";
import {
  type ElasticFrame,
  type ElasticMember,
  type ElasticPattern,
  elasticFrameOf,
  type NamedSection,
} from "./elastic-frame.ts";
import { named, TableSet } from "./table-set.ts";

const MOVES = "U1 U2 U3 R1 R2 R3";
const DIRECTIONS = "UX UY UZ RX RY RZ";
const RELEASES = "PI V2I V3I TI M2I M3I PJ V2J V3J TJ M2J M3J";
const CASE = "SAFIR";
const GLOBAL = { CoordSys: "GLOBAL" };

/** Weight and mass are in the deck's loads and masses, so the materials have none. SAFIR's beams have no shear strain. */
function addSection(out: TableSet, { name, modulus, shearModulus, area, yy, zz, GJ }: NamedSection): void {
  const least = area ** 2 * 1e-6; // for a truss, and for what a plane frame does not use
  const [I33, I22] = [yy || least, zz || least];
  out.add("MATERIAL PROPERTIES 01 - GENERAL", {
    Material: name,
    Type: "Other",
    SymType: "Isotropic",
    TempDepend: false,
  });
  out.add("MATERIAL PROPERTIES 02 - BASIC MECHANICAL PROPERTIES", {
    Material: name,
    ...named("UnitWeight UnitMass E1 G12 U12 A1", [0, 0, modulus, shearModulus, modulus / shearModulus / 2 - 1, 0]),
  });
  out.add("FRAME SECTION PROPERTIES 01 - GENERAL", {
    SectionName: name,
    Material: name,
    Shape: "General",
    ...named(
      "t3 t2",
      [I33, I22].map((inertia) => Math.sqrt((12 * inertia) / area)),
    ),
    ...named("Area TorsConst I33 I22 AS2 AS3", [area, GJ / shearModulus || least, I33, I22, 0, 0]),
  });
}

function addMember(out: TableSet, { label: Frame, joints, section, angle, offset, releases }: ElasticMember): void {
  out.add("CONNECTIVITY - FRAME", { Frame, JointI: joints[0], JointJ: joints[1], IsCurved: false });
  out.add("FRAME SECTION ASSIGNMENTS", { Frame, AnalSect: section.name, MatProp: "Default" });
  out.add("FRAME AUTO MESH ASSIGNMENTS", { Frame, AutoMesh: false });
  if (angle !== 0) out.add("FRAME LOCAL AXES ASSIGNMENTS 1 - TYPICAL", { Frame, Angle: angle });
  if (offset)
    out.add("FRAME INSERTION POINT ASSIGNMENTS", {
      Frame,
      ...named("CardinalPt Mirror2 Mirror3 Transform CoordSys", ["10 (centroid)", false, false, true, "Local"]),
      ...named("JtOffsetXI JtOffsetYI JtOffsetZI JtOffsetXJ JtOffsetYJ JtOffsetZJ", [...offset, ...offset]),
    });
  const released = releases.map((value) => value < Infinity);
  const springs = releases.map((value) => (value > 0 && value < Infinity ? value : undefined));
  const PartialFix = springs.some(Boolean);
  if (released.includes(true))
    out.add("FRAME RELEASE ASSIGNMENTS 1 - GENERAL", { Frame, ...named(RELEASES, released), PartialFix });
  if (PartialFix) out.add("FRAME RELEASE ASSIGNMENTS 2 - PARTIAL FIXITY", { Frame, ...named(RELEASES, springs) });
}

function addPattern(out: TableSet, { name: LoadPat, factor, forces, spans, displacements }: ElasticPattern): void {
  out.add("LOAD PATTERN DEFINITIONS", { LoadPat, DesignType: "Other", SelfWtMult: 0 });
  out.add("CASE - STATIC 1 - LOAD ASSIGNMENTS", {
    Case: CASE,
    LoadType: "Load pattern",
    LoadName: LoadPat,
    LoadSF: factor,
  });
  for (const [Joint, six] of forces)
    out.add("JOINT LOADS - FORCE", { Joint, LoadPat, ...GLOBAL, ...named("F1 F2 F3 M1 M2 M3", six) });
  for (const { frame: Frame, length, start, end } of spans)
    for (const [axis, Dir] of ["X", "Y", "Z"].entries())
      if (start[axis] || end[axis])
        out.add("FRAME LOADS - DISTRIBUTED", {
          ...{ Frame, LoadPat, ...GLOBAL, Type: "Force", Dir, DistType: "RelDist" },
          ...named("RelDistA RelDistB AbsDistA AbsDistB FOverLA FOverLB", [0, 1, 0, length, start[axis], end[axis]]),
        });
  for (const [Joint, six] of displacements)
    out.add("JOINT LOADS - GROUND DISPLACEMENT", { Joint, LoadPat, ...GLOBAL, ...named(MOVES, six) });
}

function tablesOf(frame: ElasticFrame): Tables["tables"] {
  const out = new TableSet();
  const addFamily = ({ sections, members }: ElasticFrame["beams"]): void => {
    for (const section of sections) addSection(out, section);
    for (const member of members) addMember(out, member);
  };
  out.add("PROGRAM CONTROL", { ProgramName: "SAP2000", Version: "20.0.0", CurrUnits: "N, m, C" });
  out.add("ACTIVE DEGREES OF FREEDOM", named(DIRECTIONS, frame.active));
  for (const [Joint, position] of frame.joints)
    out.add("JOINT COORDINATES", { Joint, ...GLOBAL, CoordType: "Cartesian", ...named("XorR Y Z", position) });
  for (const [Joint, six] of frame.jointMasses)
    out.add("JOINT ADDED MASS ASSIGNMENTS", { Joint, ...GLOBAL, ...named("Mass1 Mass2 Mass3 MMI1 MMI2 MMI3", six) });
  addFamily(frame.beams);
  for (const [Frame, MassPerLen] of frame.beamMasses) out.add("FRAME ADDED MASS ASSIGNMENTS", { Frame, MassPerLen });
  addFamily(frame.trusses);
  for (const [Joint, held] of frame.restraints)
    out.add("JOINT RESTRAINT ASSIGNMENTS", { Joint, ...named(MOVES, held) });
  for (const [index, { joints, tied }] of frame.ties.entries()) {
    const Name = `SAME${index + 1}`;
    out.add("CONSTRAINT DEFINITIONS - EQUAL", { Name, ...GLOBAL, ...named(DIRECTIONS, tied) });
    for (const Joint of joints) out.add("JOINT CONSTRAINT ASSIGNMENTS", { Joint, Constraint: Name, Type: "Equal" });
  }
  for (const [Joint, six] of frame.springs)
    out.add("JOINT SPRING ASSIGNMENTS 1 - UNCOUPLED", { Joint, ...GLOBAL, ...named(MOVES, six) });
  out.add("LOAD CASE DEFINITIONS", { Case: CASE, Type: "LinStatic", InitialCond: "Zero", RunCase: true });
  for (const pattern of frame.patterns) addPattern(out, pattern);
  return out.tables;
}

/** The cold, linear model of a frame deck, with one case that holds the loads of `time`: by default, of the deck's last. */
export function modelTables(
  loaded: Loaded<StructuralDeck>,
  time: number = loaded.deck.time[loaded.deck.time.length - 1].until,
): Tables {
  const tables = tablesOf(elasticFrameOf(loaded, time));
  const lost = `fire, strengths${loaded.deck.dimension === 3 ? " and warping" : ""} are left out`;
  loaded.source.warn(
    undefined,
    `the SAP2000 model is cold and linear, with General sections and the loads at ${time} s; ${lost}. Importing it into SAP2000 is untried`,
  );
  return { title: `Converted from ${loaded.file.name}`, tables };
}
