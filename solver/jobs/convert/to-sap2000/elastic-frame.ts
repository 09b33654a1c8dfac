import type { StructuralDeck } from "../../../../parsers/safir/deck/schema.ts";
import { beamAxes, beamChord } from "../../../frame/definition/geometry.ts";
import type { FrameProblem, SectionDefinition } from "../../../frame/definition/problem.ts";
import { norm, type Vec3 } from "../../../linalg/space.ts";
import { atDeckLines, FrameSections, Functions, frameProblemOf, nodeRoles } from "../../analyses/index.ts";
import { type Loaded, stemOf } from "../../documents/index.ts";
import { axesAngle, inSapAxes, sixOf } from "./axes.ts";
import { coldSection, type ElasticSection, elasticSection } from "./sections.ts";

// A frame deck as the cold, linear structure that it is at one time, in SAP2000's axes and order of freedoms.
// Joints and frames keep the deck's numbers; trusses are T1, T2 and so on.

export interface NamedSection extends ElasticSection {
  name: string;
  GJ: number;
}

export interface ElasticMember {
  label: string | number;
  joints: readonly [number, number];
  section: NamedSection;
  /** Degrees, of its local axes. */
  angle: number;
  /** From the line of its joints to its centroid, in its local axes. */
  offset?: number[];
  /** Six at each end, Infinity where rigid. */
  releases: readonly number[];
}

/** A joint, and a value for each of its six freedoms. */
export type AtJoint<T = number> = readonly [joint: number, values: T[]];

export interface ElasticPattern {
  name: string;
  factor: number;
  forces: AtJoint[];
  spans: { frame: number; length: number; start: Vec3; end: Vec3 }[];
  displacements: AtJoint[];
}

export interface ElasticFrame {
  active: boolean[];
  joints: (readonly [joint: number, position: Vec3])[];
  jointMasses: AtJoint[];
  beams: { sections: NamedSection[]; members: ElasticMember[] };
  /** kg/m, by frame. */
  beamMasses: Map<number, number>;
  trusses: ElasticFrame["beams"];
  restraints: AtJoint<boolean>[];
  ties: { joints: readonly [number, number]; tied: boolean[] }[];
  springs: Map<number, number[]>;
  patterns: ElasticPattern[];
}

type Frame = Omit<FrameProblem, "sections">;
type Structural = Loaded<StructuralDeck>;

const PINNED = [Infinity, Infinity, Infinity, 0, 0, 0, Infinity, Infinity, Infinity, Infinity, 0, 0];
/** Where each of SAP2000's twelve releases stands among a beam's. */
const RELEASE_PLACES = { 2: [0, 1, -1, -1, -1, 2, 3, 4, -1, -1, -1, 5], 3: [0, 1, 2, 3, 4, 5, 7, 8, 9, 10, 11, 12] };

function sectionOf(
  { deck, source }: Structural,
  name: string,
  definition: SectionDefinition,
  place: object,
): NamedSection {
  const section = elasticSection(definition);
  if (deck.dimension === 3 && section.yz ** 2 > 1e-4 * section.yy * section.zz)
    source.warn(place, `the axes of ${name} are not its principal ones; its product of inertia is left out`);
  if (definition.fibres.some(({ residualStress }) => residualStress !== 0))
    source.warn(place, `the initial stress of ${name} is left out`);
  return { name, GJ: definition.GJ, ...section };
}

function beamsOf(loaded: Structural, frame: Frame, definitions: FrameSections): ElasticFrame["beams"] {
  const { deck, source } = loaded;
  const { dimension } = deck;
  const sections = (deck.beams?.sections ?? []).map((type, index, all) => {
    const fibres = coldSection(loaded, type);
    if (dimension === 3 && !fibres.torsion)
      source.fail(type, `${type.file} has no torsion data to take J from. Put its .TOR or its torsion deck beside it`);
    const isShared = all.some((other) => other !== type && other.file === type.file);
    return sectionOf(
      loaded,
      stemOf(type.file) + (isShared ? `-${index + 1}` : ""),
      definitions.beam(type, fibres, 1),
      type,
    );
  });
  const members = frame.beams.map(({ nodes, section: type, endStiffness }, index): ElasticMember => {
    const section = sections[type];
    const offset = [0, section.centroid[0], dimension === 3 ? section.centroid[1] : 0];
    const isOffset = Math.hypot(...offset) > 1e-4 * Math.sqrt(section.area);
    if (isOffset && endStiffness)
      source.warn(
        deck.beams?.elements[index],
        "a released end lies on the node line in SAFIR, but at the centroid in SAP2000, so the two differ a little",
      );
    return {
      label: index + 1,
      joints: [nodes[0] + 1, nodes[2] + 1],
      section,
      angle: axesAngle(dimension, beamAxes(frame, index)),
      ...(isOffset && { offset }),
      releases: RELEASE_PLACES[dimension].map((at) => endStiffness?.[at] ?? Infinity),
    };
  });
  return { sections, members };
}

function trussesOf(loaded: Structural, definitions: FrameSections): ElasticFrame["trusses"] {
  const { sections: types = [], elements = [] } = loaded.deck.trusses ?? {};
  const sections = types.map((type, index) =>
    sectionOf(loaded, `TRUSS${index + 1}`, definitions.truss(type, { at: () => 20 }), type),
  );
  const members = elements.map(
    ({ id, nodes: [a, b], type }): ElasticMember => ({
      label: `T${id}`,
      joints: [a, b],
      section: sections[type - 1],
      angle: 0,
      releases: PINNED,
    }),
  );
  return { sections, members };
}

function springsAt({ deck, source }: Structural, frame: Frame): ElasticFrame["springs"] {
  const springs = new Map<number, number[]>();
  for (const [index, { node, direction, stiffness }] of frame.springs.entries()) {
    const place = deck.springs?.elements[index];
    const axis = inSapAxes(deck.dimension, direction).findIndex((value) => Math.abs(value) > 1 - 1e-9);
    if (axis < 0) source.fail(place, "a spring that is not along a global axis cannot be written to a SAP2000 model");
    source.warn(place, "springs are written as linear: their force limits and initial forces are left out");
    const sums = springs.get(node + 1) ?? [0, 0, 0, 0, 0, 0];
    springs.set(node + 1, sums.with(axis, sums[axis] + stiffness));
  }
  return springs;
}

/** For each node of these supports, a value for each freedom. */
function bySupport(
  { dimension }: Frame,
  supports: Frame["supports"],
  value: (support: Frame["supports"][number]) => number,
): AtJoint[] {
  const joints = new Map<number, number[]>();
  for (const support of supports) {
    const values = joints.get(support.node + 1) ?? [];
    values[support.dof] = value(support);
    joints.set(support.node + 1, values);
  }
  return [...joints].map(([joint, values]) => [joint, sixOf(dimension, values)]);
}

function patternsOf({ deck }: Structural, frame: Frame, time: number): ElasticPattern[] {
  const { dimension } = deck;
  const patterns = frame.loads.map(
    ({ factor, nodal, distributed }, index): ElasticPattern => ({
      name: `${index + 1}-${deck.loads[index].function}`,
      factor: factor.at(time),
      forces: nodal.map(({ node, values }) => [node + 1, sixOf(dimension, values)]),
      spans: distributed.map(({ beam, start, end }) => ({
        frame: beam + 1,
        length: norm(beamChord(frame, beam)),
        start: inSapAxes(dimension, start),
        end: inSapAxes(dimension, end),
      })),
      displacements: [],
    }),
  );
  const moved = frame.supports.filter(({ displacement }) => displacement);
  const displacements = bySupport(frame, moved, ({ displacement }) => displacement?.at(time) ?? 0);
  return moved.length > 0
    ? [...patterns, { name: "IMPOSED", factor: 1, forces: [], spans: [], displacements }]
    : patterns;
}

export function elasticFrameOf(loaded: Structural, time: number): ElasticFrame {
  const { deck, file, source } = loaded;
  const { dimension } = deck;
  const frame = frameProblemOf(loaded, new Functions(file, source), {});
  for (const support of deck.obliqueSupports)
    source.fail(support, "oblique supports (INCLIN) cannot be written to a SAP2000 model");
  const definitions = new FrameSections(loaded);
  const beamMasses = new Map<number, number>();
  for (const { beam, mass } of frame.beamMasses) beamMasses.set(beam + 1, (beamMasses.get(beam + 1) ?? 0) + mass);

  return {
    active: sixOf(dimension, Array(6).fill(1)).map(Boolean),
    joints: [...nodeRoles(deck).joints]
      .sort((a, b) => a - b)
      .map((node) => [node, inSapAxes(dimension, frame.nodes[node - 1])]),
    jointMasses: frame.nodeMasses.map(({ node, values }) => [node + 1, sixOf(dimension, values).map(Math.abs)]),
    beams: atDeckLines(loaded, () => beamsOf(loaded, frame, definitions)),
    beamMasses,
    trusses: trussesOf(loaded, definitions),
    restraints: bySupport(frame, frame.supports, () => 1).map(([joint, six]) => [joint, six.map(Boolean)]),
    ties: deck.ties.map(({ slave, master, dofs }) => ({
      joints: [slave, master],
      tied: sixOf(dimension, dofs.map(Number)).map(Boolean),
    })),
    springs: springsAt(loaded, frame),
    patterns: patternsOf(loaded, frame, time),
  };
}
