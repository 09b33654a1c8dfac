import type { StructuralDeck } from "../../../../parsers/safir/deck/schema.ts";
import type { Tables } from "../../../../parsers/sap2000/table.ts";
import { beamAxes } from "../../../frame/geometry.ts";
import type { FrameProblem, SectionDefinition } from "../../../frame/problem.ts";
import { norm, subtract } from "../../../linalg/space.ts";
import { stemOf } from "../../files.ts";
import { frameProblemOf } from "../../frame/problem.ts";
import { FrameSections } from "../../frame/sections.ts";
import { nodeRoles } from "../../frame/supports.ts";
import { Functions } from "../../functions.ts";
import { atDeckLines, type Loaded } from "../../load-deck.ts";
import { axesAngle, inSapAxes, sapDofs, sixOf } from "./axes.ts";
import { coldSection, type ElasticSection, elasticSection } from "./sections.ts";
import { named, TableSet } from "./table-set.ts";

type Frame = Omit<FrameProblem, "sections">;

const MOVES = "U1 U2 U3 R1 R2 R3";
const RELEASES = "PI V2I V3I TI M2I M3I PJ V2J V3J TJ M2J M3J";
const CASE = "SAFIR";

/** Writes a frame deck as SAP2000's tables. Joints and frames keep the deck's numbers; trusses are T1, T2 and so on. */
class ModelWriter {
  readonly out = new TableSet();
  private readonly frame: Frame;
  private readonly dimension: 2 | 3;

  constructor(
    private readonly loaded: Loaded<StructuralDeck>,
    private readonly time: number,
  ) {
    const { deck, file, source } = loaded;
    this.dimension = deck.dimension;
    this.frame = frameProblemOf(loaded, new Functions(file, source), {});
    for (const support of deck.obliqueSupports)
      source.fail(support, "oblique supports (INCLIN) cannot be written to a SAP2000 model");
    this.out.add("PROGRAM CONTROL", { ProgramName: "SAP2000", Version: "20.0.0", CurrUnits: "N, m, C" });
    this.out.add(
      "ACTIVE DEGREES OF FREEDOM",
      named("UX UY UZ RX RY RZ", sixOf(deck.dimension, Array(6).fill(1)).map(Boolean)),
    );
    this.joints();
    atDeckLines(loaded, () => this.members());
    this.supports();
    this.loads();
  }

  private joints(): void {
    for (const node of [...nodeRoles(this.loaded.deck).joints].sort((a, b) => a - b)) {
      this.out.add("JOINT COORDINATES", {
        Joint: node,
        CoordSys: "GLOBAL",
        CoordType: "Cartesian",
        ...named("XorR Y Z", inSapAxes(this.dimension, this.frame.nodes[node - 1])),
      });
    }
    for (const { node, values } of this.frame.nodeMasses) {
      this.out.add("JOINT ADDED MASS ASSIGNMENTS", {
        Joint: node + 1,
        CoordSys: "GLOBAL",
        ...named("Mass1 Mass2 Mass3 MMI1 MMI2 MMI3", sixOf(this.dimension, values).map(Math.abs)),
      });
    }
  }

  /** Weight and mass are in the deck's loads and masses, so the materials have none. SAFIR's beams have no shear strain. */
  private section(name: string, definition: SectionDefinition, place: object): ElasticSection {
    const section = elasticSection(definition);
    const { modulus, shearModulus, area, yy, zz, yz } = section;
    const { source } = this.loaded;
    if (this.dimension === 3 && yz ** 2 > 1e-4 * yy * zz)
      source.warn(place, `the axes of ${name} are not its principal ones; its product of inertia is left out`);
    if (definition.fibres.some(({ residualStress }) => residualStress !== 0))
      source.warn(place, `the initial stress of ${name} is left out`);
    const least = area ** 2 * 1e-6; // for a truss, and for what a plane frame does not use
    this.out.add("MATERIAL PROPERTIES 01 - GENERAL", {
      Material: name,
      Type: "Other",
      SymType: "Isotropic",
      TempDepend: false,
    });
    this.out.add("MATERIAL PROPERTIES 02 - BASIC MECHANICAL PROPERTIES", {
      Material: name,
      UnitWeight: 0,
      UnitMass: 0,
      E1: modulus,
      G12: shearModulus,
      U12: modulus / shearModulus / 2 - 1,
      A1: 0,
    });
    const properties = {
      Area: area,
      TorsConst: definition.GJ / shearModulus || least,
      I33: yy || least,
      I22: zz || least,
      AS2: 0,
      AS3: 0,
    };
    this.out.add("FRAME SECTION PROPERTIES 01 - GENERAL", {
      SectionName: name,
      Material: name,
      Shape: "General",
      t3: Math.sqrt((12 * properties.I33) / area),
      t2: Math.sqrt((12 * properties.I22) / area),
      ...properties,
    });
    return section;
  }

  private member(label: string | number, [start, end]: readonly number[], section: string): void {
    this.out.add("CONNECTIVITY - FRAME", { Frame: label, JointI: start + 1, JointJ: end + 1, IsCurved: false });
    this.out.add("FRAME SECTION ASSIGNMENTS", { Frame: label, AnalSect: section, MatProp: "Default" });
    this.out.add("FRAME AUTO MESH ASSIGNMENTS", { Frame: label, AutoMesh: false });
  }

  /** `stiffness` is for SAP2000's twelve, Infinity where rigid. */
  private release(label: string | number, stiffness: readonly number[]): void {
    if (stiffness.every((value) => value === Infinity)) return;
    const springs = stiffness.map((value) => (value > 0 && value < Infinity ? value : undefined));
    const partial = springs.some(Boolean);
    this.out.add("FRAME RELEASE ASSIGNMENTS 1 - GENERAL", {
      Frame: label,
      ...named(
        RELEASES,
        stiffness.map((value) => value < Infinity),
      ),
      PartialFix: partial,
    });
    if (partial)
      this.out.add("FRAME RELEASE ASSIGNMENTS 2 - PARTIAL FIXITY", { Frame: label, ...named(RELEASES, springs) });
  }

  private members(): void {
    const { loaded, frame, dimension, out } = this;
    const { deck, source } = loaded;
    const sections = new FrameSections(loaded);
    const types = (deck.beams?.sections ?? []).map((type, index, all) => {
      const fibres = coldSection(loaded, type);
      if (dimension === 3 && !fibres.torsion)
        source.fail(
          type,
          `${type.file} has no torsion data to take J from. Put its .TOR or its torsion deck beside it`,
        );
      const name =
        stemOf(type.file) + (all.some((other) => other !== type && other.file === type.file) ? `-${index + 1}` : "");
      return { name, ...this.section(name, sections.beam(type, fibres, 1), type) };
    });
    for (const [index, { nodes, section, endStiffness }] of frame.beams.entries()) {
      const Frame = index + 1;
      const { name, centroid, area } = types[section];
      this.member(Frame, [nodes[0], nodes[2]], name);
      const Angle = axesAngle(dimension, beamAxes(frame, index));
      if (Angle !== 0) out.add("FRAME LOCAL AXES ASSIGNMENTS 1 - TYPICAL", { Frame, Angle });
      const offset = [0, centroid[0], dimension === 3 ? centroid[1] : 0];
      if (Math.hypot(...offset) > 1e-4 * Math.sqrt(area)) {
        if (endStiffness)
          source.warn(
            deck.beams?.elements[index],
            "a released end lies on the node line in SAFIR, but at the centroid in SAP2000, so the two differ a little",
          );
        const offsets = named("JtOffsetXI JtOffsetYI JtOffsetZI JtOffsetXJ JtOffsetYJ JtOffsetZJ", [
          ...offset,
          ...offset,
        ]);
        out.add("FRAME INSERTION POINT ASSIGNMENTS", {
          Frame,
          CardinalPt: "10 (centroid)",
          Mirror2: false,
          Mirror3: false,
          Transform: true,
          CoordSys: "Local",
          ...offsets,
        });
      }
      const places =
        dimension === 2 ? [0, 1, -1, -1, -1, 2, 3, 4, -1, -1, -1, 5] : [0, 1, 2, 3, 4, 5, 7, 8, 9, 10, 11, 12];
      this.release(
        Frame,
        places.map((at) => endStiffness?.[at] ?? Infinity),
      );
    }
    const masses = new Map<number, number>();
    for (const { beam, mass } of frame.beamMasses) masses.set(beam, (masses.get(beam) ?? 0) + mass);
    for (const [beam, mass] of masses) out.add("FRAME ADDED MASS ASSIGNMENTS", { Frame: beam + 1, MassPerLen: mass });
    for (const [index, type] of (deck.trusses?.sections ?? []).entries())
      this.section(`TRUSS${index + 1}`, sections.truss(type, { at: () => 20 }), type);
    for (const [index, { nodes, section }] of frame.trusses.entries()) {
      this.member(`T${index + 1}`, nodes, `TRUSS${section - types.length + 1}`);
      this.release(`T${index + 1}`, [
        Infinity,
        Infinity,
        Infinity,
        0,
        0,
        0,
        Infinity,
        Infinity,
        Infinity,
        Infinity,
        0,
        0,
      ]);
    }
  }

  private supports(): void {
    const { frame, dimension, out } = this;
    const { deck, source } = this.loaded;
    const flags = (dofs: readonly number[]): boolean[] =>
      sixOf(
        dimension,
        sapDofs(dimension).map((_, dof) => Number(dofs.includes(dof))),
      ).map(Boolean);
    for (const node of new Set(frame.supports.map((support) => support.node))) {
      const own = frame.supports.filter((support) => support.node === node);
      out.add("JOINT RESTRAINT ASSIGNMENTS", { Joint: node + 1, ...named(MOVES, flags(own.map(({ dof }) => dof))) });
    }
    for (const [index, { slave, master, dofs }] of deck.ties.entries()) {
      const Name = `SAME${index + 1}`;
      out.add("CONSTRAINT DEFINITIONS - EQUAL", {
        Name,
        CoordSys: "GLOBAL",
        ...named("UX UY UZ RX RY RZ", flags([...dofs.keys()].filter((dof) => dofs[dof]))),
      });
      for (const Joint of [slave, master])
        out.add("JOINT CONSTRAINT ASSIGNMENTS", { Joint, Constraint: Name, Type: "Equal" });
    }
    const springs = new Map<number, number[]>();
    for (const [index, { node, direction, stiffness }] of frame.springs.entries()) {
      const place = deck.springs?.elements[index];
      const axis = inSapAxes(dimension, direction).findIndex((value) => Math.abs(value) > 1 - 1e-9);
      if (axis < 0) source.fail(place, "a spring that is not along a global axis cannot be written to a SAP2000 model");
      source.warn(place, "springs are written as linear: their force limits and initial forces are left out");
      springs.set(
        node,
        (springs.get(node) ?? [0, 0, 0, 0, 0, 0]).map((sum, at) => sum + (at === axis ? stiffness : 0)),
      );
    }
    for (const [node, values] of springs)
      out.add("JOINT SPRING ASSIGNMENTS 1 - UNCOUPLED", {
        Joint: node + 1,
        CoordSys: "GLOBAL",
        ...named(MOVES, values),
      });
  }

  private pattern(LoadPat: string, factor: number): void {
    this.out.add("LOAD PATTERN DEFINITIONS", { LoadPat, DesignType: "Other", SelfWtMult: 0 });
    this.out.add("CASE - STATIC 1 - LOAD ASSIGNMENTS", {
      Case: CASE,
      LoadType: "Load pattern",
      LoadName: LoadPat,
      LoadSF: factor,
    });
  }

  private loads(): void {
    const { frame, dimension, out, time } = this;
    out.add("LOAD CASE DEFINITIONS", { Case: CASE, Type: "LinStatic", InitialCond: "Zero", RunCase: true });
    for (const [index, { factor, nodal, distributed }] of frame.loads.entries()) {
      const LoadPat = `${index + 1}-${this.loaded.deck.loads[index].function}`;
      this.pattern(LoadPat, factor.at(time));
      for (const { node, values } of nodal)
        out.add("JOINT LOADS - FORCE", {
          Joint: node + 1,
          LoadPat,
          CoordSys: "GLOBAL",
          ...named("F1 F2 F3 M1 M2 M3", sixOf(dimension, values)),
        });
      for (const { beam, start, end } of distributed) {
        const [a, b] = [start, end].map((load) => inSapAxes(dimension, load));
        const { nodes } = frame.beams[beam];
        const along = {
          DistType: "RelDist",
          RelDistA: 0,
          RelDistB: 1,
          AbsDistA: 0,
          AbsDistB: norm(subtract(frame.nodes[nodes[2]], frame.nodes[nodes[0]])),
        };
        for (const [axis, Dir] of ["X", "Y", "Z"].entries()) {
          if (a[axis] || b[axis])
            out.add("FRAME LOADS - DISTRIBUTED", {
              Frame: beam + 1,
              LoadPat,
              CoordSys: "GLOBAL",
              Type: "Force",
              Dir,
              ...along,
              FOverLA: a[axis],
              FOverLB: b[axis],
            });
        }
      }
    }
    const moved = frame.supports.filter(({ displacement }) => displacement);
    if (moved.length > 0) this.pattern("IMPOSED", 1);
    for (const node of new Set(moved.map((support) => support.node))) {
      const values = sapDofs(dimension).map(
        (_, dof) => moved.find((support) => support.node === node && support.dof === dof)?.displacement?.at(time) ?? 0,
      );
      out.add("JOINT LOADS - GROUND DISPLACEMENT", {
        Joint: node + 1,
        LoadPat: "IMPOSED",
        CoordSys: "GLOBAL",
        ...named(MOVES, sixOf(dimension, values)),
      });
    }
  }
}

/** The cold, linear model of a frame deck, with one case that holds the loads of `time`: by default, of the deck's last. */
export function modelTables(
  loaded: Loaded<StructuralDeck>,
  time: number = loaded.deck.time[loaded.deck.time.length - 1].until,
): Tables {
  const { tables } = new ModelWriter(loaded, time).out;
  const lost = `fire, strengths${loaded.deck.dimension === 3 ? " and warping" : ""} are left out`;
  loaded.source.warn(
    undefined,
    `the SAP2000 model is cold and linear, with General sections and the loads at ${time} s; ${lost}. Importing it into SAP2000 is untried`,
  );
  return { title: `Converted from ${loaded.file.name}`, tables };
}
