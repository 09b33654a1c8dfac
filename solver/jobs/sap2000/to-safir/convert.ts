import { MOST } from "../../../../parsers/limits.ts";
import type { StructuralDeck } from "../../../../parsers/safir/deck/schema.ts";
import { writeDeck } from "../../../../parsers/safir/deck/write.ts";
import { patternFactors } from "../../../../parsers/sap2000/model/cases.ts";
import { readFrameModel } from "../../../../parsers/sap2000/model/read.ts";
import { someOf } from "../../../../parsers/sap2000/model/reader.ts";
import type { PatternFactors, SapFrame, SapJoint, SapModel } from "../../../../parsers/sap2000/model/types.ts";
import type { Tables } from "../../../../parsers/sap2000/table.ts";
import { InputError, type Source } from "../../../../parsers/text/diagnostics.ts";
import { norm } from "../../../linalg/space.ts";
import { FrameDeckBuilder } from "../../frame/deck-builder.ts";
import { parseDuration, parseFire } from "../../section/notation.ts";
import { asInDeck } from "./as-in-deck.ts";
import { Choices, oneLine } from "./choices.ts";
import { connect, pinLoneEnd } from "./connections.ts";
import { tellOfInactive } from "./inactive.ts";
import { Loads } from "./loads.ts";
import { warnOfLosses } from "./losses.ts";
import { divide, loadPlaces, type Member, releaseLines } from "./members.ts";
import type { FireOptions } from "./options.ts";
import { isLopsided, planeOf, SPACE } from "./plane.ts";
import { Sections } from "./sections.ts";
import { holdSpins, refuseSway } from "./spins.ts";
import { addSupports, holdTwist } from "./supports.ts";

const DIVISIONS = 6;

export interface FireModel {
  deck: StructuralDeck;
  /** The files that go beside it, by name. */
  companions: Map<string, string>;
  assumptions: string[];
}

function chosenCase(
  model: SapModel,
  given: string | undefined,
  source: Source,
): { name: string; factors: PatternFactors } {
  const usable = [...model.cases, ...model.combinations.filter(({ type }) => type === "Linear Add")]
    .filter(({ notRun }) => !notRun)
    .map(({ name }) => name);
  const name =
    given ??
    (usable.length === 1
      ? usable[0]
      : source.fail(
          undefined,
          `say which loads act in the fire, with --case: ${usable.join(", ") || "the model has no linear static case"}`,
        ));
  return { name, factors: new Map([...patternFactors(model, name, source)].filter(([, factor]) => factor !== 0)) };
}

/** The decks that take a design model into fire. `stem` is the name of the structural deck. */
export function fireModelOf(tables: Tables, stem: string, options: FireOptions, source: Source): FireModel {
  const model = readFrameModel(tables, source, { leaveOut: options.leaveOut });
  const { divisions = DIVISIONS } = options;
  if (!Number.isInteger(divisions) || divisions < 1 || divisions > 1000)
    throw new InputError({ message: `the divisions are a whole number from 1 to 1000, not ${divisions}` });
  const elements = divisions * model.frames.reduce((sum, { splits }) => sum + splits.length + 1, 0);
  if (2 * elements > MOST.records)
    source.fail(
      undefined,
      `${divisions} divisions give ${elements} elements, and so more nodes than the limit of ${MOST.records}. Give fewer --divisions`,
    );
  const unsupported = (place: object, what: string): void =>
    options.leaveOut
      ? source.warn(place, `${what} is left out`, { explains: true })
      : source.error(place, `${what} cannot be written to a SAFIR deck. Use --leave-out to go on without it`);
  const { name, factors } = chosenCase(model, options.case, source);
  const heating = {
    fire: parseFire(options.fire ?? "FISO"),
    duration: parseDuration(String(options.duration ?? 3600)),
  };
  const assumptions = new Set([
    `the loads of ${name} come on over 20 s and then stay; the fire is ${heating.fire}, for ${heating.duration} s`,
  ]);
  for (const load of [...factors.keys()].flatMap(({ temperatures }) => temperatures))
    unsupported(load, "a temperature load");
  const choices = new Choices(model, options, heating, source, assumptions).byFrame;
  const sections = new Sections(choices, source, assumptions);
  const space = (!options.space && planeOf(model, factors, [...choices.values()])) || SPACE;

  const builder = new FrameDeckBuilder(
    `Converted from a SAP2000 model: ${oneLine(name)}`,
    space.dimension,
    heating.duration,
  );
  const { deck } = builder;
  const used = new Set(model.frames.flatMap(({ joints, splits }) => [...joints, ...splits.map(({ joint }) => joint)]));
  const joints = new Map(
    model.joints.filter((joint) => used.has(joint)).map((joint) => [joint, builder.node(space.vector(joint.position))]),
  );
  const nodeOf = (joint: SapJoint): number =>
    joints.get(joint) ?? source.fail(joint, `joint ${joint.label} is loaded, but no frame reaches it`);
  const places = loadPlaces(factors);
  const types = new Map(model.frames.map((frame) => [frame, sections.typeOf(frame, builder, stem)]));
  const members = new Map<SapFrame, Member>(
    [...types].map(([frame, { type }]) => [
      frame,
      divide(builder, space, frame, nodeOf, type, places.get(frame) ?? [], divisions),
    ]),
  );

  const turned = new Set(
    [...factors.keys()].flatMap(({ jointLoads }) =>
      jointLoads.filter(({ moment }) => norm(moment) > 0).map(({ joint }) => joint),
    ),
  );
  const connections = connect(model, space, (joint) => turned.has(joint), source);
  warnOfLosses(model, factors, source, unsupported);
  const functions = addSupports(builder, model, space, joints, factors, connections, unsupported);
  source.throwIfErrors();
  tellOfInactive(model, space, source, assumptions);
  const loads = new Loads(factors, members, nodeOf);
  // Holding the pins holds the twist of their frames too, which must not be what keeps the structure up.
  if (space.dimension === 3 && connections.pins.size > 0)
    refuseSway(model, asInDeck(model, space, { ...connections, pins: new Set() }, source), source);
  const structure = asInDeck(model, space, connections, source);
  for (const { joint, axis } of holdSpins(model, structure, { name, factors }, source, assumptions)) {
    const node = nodeOf(joint);
    holdTwist(builder, node, axis, () => !loads.hasMoment(node) && pinLoneEnd(model, connections, joint));
  }
  deck.releases = [...members]
    .flatMap(([frame, member]) => releaseLines(space, member, connections.releases.get(frame) ?? []))
    .sort((a, b) => a.element - b.element);
  deck.loads = [{ function: "FLOAD", loads: loads.lines(space) }];
  deck.masses = loads.masses(space, joints, (frame) => types.get(frame)?.polar ?? 0);
  const written = [
    ...[...deck.loads[0].loads, ...deck.masses].map(({ values }) => values),
    ...deck.nodes.map(({ coordinates }) => coordinates),
  ];
  if (!written.every((values) => values.every(Number.isFinite)))
    source.fail(
      undefined,
      `the loads or masses of ${name} overflow. Check the sizes of the loads, and that no section's Area is zero`,
    );
  if (deck.loads[0].loads.length === 0) source.warn(undefined, `${name} puts no load on the structure`);

  if (space.dimension === 2)
    source.warn(
      undefined,
      "the deck is a plane frame, which cannot buckle sideways, and that often comes first. Use --space, with the bracing in the model, to find out",
    );
  else
    assumptions.add(
      "warping is free at supports and pinned ends, and continuous through rigid joints; between its joints, nothing holds a member sideways",
    );
  const lopsided = space.dimension === 2 ? [...choices].filter(([, choice]) => isLopsided(choice)) : [];
  if (lopsided.length > 0)
    source.warn(
      lopsided[0][0],
      `frame ${someOf(lopsided.map(([{ label }]) => label))}: the section, its insertion point or its heating is not symmetric about the plane, so it bends sideways and twists between its joints. A plane deck leaves that out: use --space`,
    );
  if (connections.pins.size > 0)
    assumptions.add("a joint with only pinned ends is held against turning, which also holds those ends against twist");
  if (connections.retwisted.length > 0)
    assumptions.add(
      `torsion is released at both ends of frame ${someOf(connections.retwisted)}, which could spin; it is held at end J`,
    );
  assumptions.add(
    `${divisions} elements between joints, without shear deformation or imperfections; loads act on the line between the joints`,
  );
  assumptions.add(
    "the run is dynamic, with the mass of the downward loads, or the model's own mass where that is more",
  );

  const map = {
    plane: space.dimension === 2 ? (space.dofs[0][0] === 0 ? "XZ" : "YZ") : undefined,
    joints: [...joints].map(([{ label }, node]) => ({ label, node })),
    frames: [...members].map(([frame, { nodes, elements, reversed }]) => ({
      label: frame.label,
      section: types.get(frame)?.file,
      nodes,
      elements,
      reversed,
    })),
    assumptions: [...assumptions],
  };
  const companions = new Map([
    ...[...sections.decks].map(([file, made]) => [file, writeDeck(made)] as const),
    ...functions,
    [`${stem}.map.json`, `${JSON.stringify({ format: "fireframe", version: 1, kind: "map", content: map })}\n`],
  ]);
  return { deck, companions, assumptions: [...assumptions] };
}
