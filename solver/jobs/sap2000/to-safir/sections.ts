import type { Deck, DeckMaterial } from "../../../../parsers/safir/deck/schema.ts";
import { asWord } from "../../../../parsers/sap2000/model/reader.ts";
import type { SapFrame, SapModel, SapSection } from "../../../../parsers/sap2000/model/types.ts";
import { InputError, type Source } from "../../../../parsers/text/diagnostics.ts";
import { inner } from "../../../linalg/space.ts";
import type { Profile } from "../../../mesh/generate/profiles.ts";
import type { FrameDeckBuilder } from "../../frame/deck-builder.ts";
import { type GeneratedSection, generateSection } from "../../section/generate.ts";
import { describeProtection, parseBars, parseExposure, parseProfile, parseProtection } from "../../section/notation.ts";
import type { SectionRequest } from "../../section/specification.ts";
import { assignments, type FireOptions } from "./options.ts";

/** SAFIR shows this many characters of a section file's name. */
const LONGEST_STEM = 24;
/** A meshed property this far from SAP2000's is pointed out. */
const NOTABLE = 0.03;
/** m. A dimension beyond these is in the wrong unit, and meshing it would take minutes. */
const [THINNEST, WIDEST] = [1e-4, 20];
const BAR_STEEL: DeckMaterial = {
  name: "STEELEC2EN",
  comment: "bars",
  rows: [[2e11, 0.3, 5e8, 1200, 0, "HOTROLLED", "CLASS_B"]],
};

/** A name as a title or comment in a deck, where a line break would start a card. */
export const oneLine = (name: string): string => name.replace(/[\p{Cc}\u2028\u2029]+/gu, " ");

function profileOf({ shape, dimensions }: SapSection): Profile | undefined {
  const { t3: h = 0, t2: b = 0, tf = 0, tw = 0, t2b = b, tfb = tf, filletRadius: r = 0 } = dimensions;
  const plates = { h, b, tw, tf, r };
  const byShape: Record<string, Profile> = {
    "i/wide flange": { shape: "I", ...plates, ...((t2b !== b || tfb !== tf) && { bottom: { b: t2b, tf: tfb } }) },
    "box/tube": { shape: "tube", ...plates },
    channel: { shape: "channel", ...plates },
    angle: { shape: "angle", ...plates },
    tee: { shape: "tee", ...plates },
    pipe: { shape: "pipe", d: h, t: tw },
    rectangular: { shape: "rectangle", h, b },
    circle: { shape: "circle", d: h },
  };
  return Object.hasOwn(byShape, asWord(shape)) ? byShape[asWord(shape)] : undefined;
}

/** A frame's section as it is to be meshed, and the steel or concrete that it is of. */
export interface Choice {
  request: SectionRequest;
  material: DeckMaterial;
  /** From the node line to the centroid, along axes 2 and 3. */
  offset: [number, number];
}

/** Decides each frame's section, heating and material, and makes the decks of each different one once. */
export class Sections {
  readonly decks = new Map<string, Deck>();
  readonly choices = new Map<SapFrame, Choice>();
  private readonly made = new Map<string, { stem: string; section: GeneratedSection }>();
  private readonly types = new Map<string, number>();

  constructor(
    model: SapModel,
    options: FireOptions,
    heating: Pick<SectionRequest, "fire" | "duration">,
    private readonly source: Source,
    private readonly assumptions: Set<string>,
  ) {
    const [exposed, protect, named, bars, strength] = [
      options.exposed,
      options.protect,
      options.profile,
      options.bars,
      options.fy,
    ].map((texts) => assignments(model, texts));
    for (const frame of model.frames) {
      const { section, material } = frame;
      const chosen = named(frame).at(-1);
      const profile = chosen === undefined ? profileOf(section) : parseProfile(chosen);
      if (!profile)
        source.error(
          section,
          `section ${section.name} is ${section.shape}, which has no shape that can be heated. Name a profile: --profile ${section.name}=IPE400`,
        );
      const fy = strength(frame).at(-1);
      const isConcrete = fy === undefined && /^concrete$/i.test(material.type);
      const deckMaterial = this.materialOf(frame, fy, isConcrete, bars(frame).length > 0);
      if (!profile || !deckMaterial) continue;
      const request: SectionRequest = {
        title: oneLine(section.name),
        profile,
        material: isConcrete ? "concrete" : "steel",
        ...(!isConcrete && { elastic: [material.E, material.poisson] }),
        bars: isConcrete ? bars(frame).map(parseBars) : [],
        protection: parseProtection(protect(frame).at(-1) ?? "none"),
        exposed: parseExposure(exposed(frame).at(-1) ?? "4"),
        flipped: profile.shape === "channel" || profile.shape === "angle",
        ...heating,
      };
      this.choices.set(frame, { request, material: deckMaterial, offset: this.offsetOf(frame) });
    }
    source.throwIfErrors();
  }

  /** The frame's section type in the deck, its .TEM, and its polar moment of area. */
  typeOf(frame: SapFrame, builder: FrameDeckBuilder, prefix: string): { type: number; file: string; polar: number } {
    const { request, material, offset } = this.choices.get(frame) as Choice;
    const key = JSON.stringify([request, offset]);
    const { stem, section } = this.made.get(key) ?? this.make(key, frame, prefix);
    const typeKey = JSON.stringify([key, material]);
    if (!this.types.has(typeKey)) {
      const numberOf = (wanted: DeckMaterial): number =>
        builder.deck.materials.findIndex((known) => JSON.stringify(known) === JSON.stringify(wanted)) + 1 ||
        builder.material(wanted);
      const numbers = section.roles.map((role) =>
        numberOf(role === "protection" ? { name: "INSULATION", rows: [] } : role === "bars" ? BAR_STEEL : material),
      );
      this.types.set(typeKey, builder.section(`${stem}.TEM`, numbers, section.thermal.solidCount));
    }
    return {
      type: this.types.get(typeKey) as number,
      file: `${stem}.TEM`,
      polar: section.properties.yy + section.properties.zz,
    };
  }

  /** What stops the meshing is said at the section's line. */
  private generate(request: SectionRequest, section: SapSection): GeneratedSection {
    const { profile } = request;
    const bottom = profile.shape === "I" ? profile.bottom : undefined;
    for (const [name, size] of [...Object.entries(profile), ...Object.entries(bottom ?? {})])
      if (typeof size === "number" && name !== "r" && size > 0 && (size < THINNEST || size > WIDEST))
        this.source.fail(
          section,
          `section ${request.title} has a dimension of ${size} m, outside the limits of ${THINNEST} m and ${WIDEST} m. Check its unit`,
        );
    try {
      return generateSection(request);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const cause = error.message.replace("Give a larger size", "Check its dimensions and their unit");
      return this.source.fail(section, `section ${cause}`);
    }
  }

  private make(key: string, frame: SapFrame, prefix: string): { stem: string; section: GeneratedSection } {
    const { request, offset } = this.choices.get(frame) as Choice;
    const section = this.generate(request, frame.section);
    // Named after the frame's deck too, so that two conversions in one folder do not share sections.
    const base = `${prefix}-${frame.section.name}`
      .replace(/[^\w-]+/g, "_")
      .slice(0, Math.max(LONGEST_STEM, prefix.length + 4));
    const taken = (stem: string): boolean =>
      [...this.decks.keys()].some((name) => name.toLowerCase() === `${stem}.in`.toLowerCase());
    let stem = base;
    for (let count = 2; taken(stem) || taken(`${stem}-t`); count++) stem = `${base}_${count}`;
    const nodeLine = (section.thermal.nodeLine ?? [0, 0]).map((value, axis) =>
      Number((value - offset[axis]).toFixed(6)),
    ) as [number, number];
    this.decks
      .set(`${stem}.IN`, { ...section.thermal, nodeLine })
      .set(`${stem}-t.IN`, { ...section.torsion, nodeLine });
    this.made.set(key, { stem, section });

    const { protection, exposed } = request;
    this.assumptions.add(
      `${stem}: ${exposed.length === 0 ? "not heated" : `heated on ${exposed.length === 4 ? "all sides" : exposed.join(", ")}`}; ${protection ? describeProtection(protection) : "unprotected"}`,
    );
    if (request.flipped)
      this.source.warn(
        frame.section,
        `${frame.section.name} is taken to have its web on the +3 side; this is unverified, so check it in the viewer`,
      );
    const { area, yy, zz } = section.properties;
    for (const [name, ours, theirs] of [
      ["area", area, frame.section.area],
      ["I33", yy, frame.section.I33],
      ["I22", zz, frame.section.I22],
    ] as const) {
      if (theirs < 1e-9 * ours)
        this.source.warn(
          frame.section,
          `the ${name} of ${frame.section.name} is next to none in the model; that of its shape is used`,
        );
      else if (Math.abs(ours / theirs - 1) > NOTABLE)
        this.source.warn(
          frame.section,
          `the ${name} of ${frame.section.name} as meshed is ${(100 * (ours / theirs - 1)).toFixed(1)} % off the model's`,
        );
    }
    return { stem, section };
  }

  private materialOf(
    { material, section }: SapFrame,
    fy: string | undefined,
    isConcrete: boolean,
    hasBars: boolean,
  ): DeckMaterial | undefined {
    const { name, type, E, poisson, Fy, fc } = material;
    if (fy !== undefined && !(Number(fy) >= 50 && Number(fy) <= 2500))
      throw new InputError({ message: `a yield strength is in MPa, such as 355, not "${fy}"` });
    if (!(poisson > -1 && poisson <= 0.5))
      this.source.error(
        material,
        `U12 of material ${name} is Poisson's ratio, which lies above -1 and up to 0.5, not at ${poisson}`,
      );
    const strength = fy === undefined ? (/^(steel|coldformed)$/i.test(type) ? Fy : undefined) : 1e6 * Number(fy);
    if (strength) {
      this.assumptions.add(
        `${name}: carbon steel to EN 1993-1-2 with fy ${Number((strength / 1e6).toPrecision(4))} MPa, without local buckling or partial factors`,
      );
      return { name: "STEELEC3EN", comment: oneLine(name), rows: [[E, poisson, strength, 1200, 0]] };
    }
    if (isConcrete && fc && hasBars) {
      this.assumptions.add(
        `${name}: siliceous concrete to EN 1992-1-2 with fc ${Number((fc / 1e6).toPrecision(4))} MPa and no tensile strength; its bars are hot-rolled, of 500 MPa`,
      );
      return { name: "SILCONC_EN", comment: oneLine(name), rows: [[poisson, fc, 0]] };
    }
    if (isConcrete && fc)
      this.source.error(
        section,
        `section ${section.name} is concrete, and its reinforcement is not read. Give it: --bars ${section.name}=4x20@45`,
      );
    else
      this.source.error(
        material,
        `material ${name} (${type}) has no strength that can be used in fire. If it is steel, give one in MPa: --fy ${section.name}=355`,
      );
    return undefined;
  }

  private offsetOf(frame: SapFrame): [number, number] {
    const [start, end] = frame.offsets.map((arm) => frame.axes.map((axis) => Number(inner(arm, axis).toFixed(7)) + 0));
    if (start[0] !== 0 || start.join() !== end.join())
      this.source.error(
        frame,
        `the insertion point of frame ${frame.label} differs along it, which a SAFIR beam cannot have`,
      );
    if ((start[1] !== 0 || start[2] !== 0) && frame.releases.flat().some((value) => value !== null)) {
      this.source.warn(
        frame,
        "a released end lies at the centroid in SAP2000, but on the line between the joints in SAFIR, so the two differ a little",
      );
    }
    const { area, J, I22, I33 } = frame.modifiers;
    if ([area, J, I22, I33].some((factor) => factor !== 1))
      this.source.warn(
        frame,
        `the stiffness modifiers on section ${frame.section.name} are left out: the fibres have the real shape`,
      );
    return [start[1], start[2]];
  }
}
