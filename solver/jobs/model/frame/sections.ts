import type { Deck, DeckMaterial } from "../../../../parsers/safir/deck/schema.ts";
import type { FrameMember, MemberSection } from "../../../../parsers/structure/types.ts";
import { InputError, type Source } from "../../../../parsers/text/diagnostics.ts";
import { type GeneratedSection, generateSection } from "../sections/generate.ts";
import { describeProtection } from "../sections/notation.ts";
import type { SectionRequest } from "../sections/specification.ts";
import type { FrameDeckBuilder } from "./deck-builder.ts";
import { type HeatedSection, isOneSided } from "./model.ts";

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

/** File names keep to ASCII, for SAFIR. Names that differ only in other letters are told apart by a number. */
function inAscii(name: string): string {
  if (/^[ -~]*$/.test(name)) return name;
  const hash = [...name].reduce((sum, letter) => (31 * sum + (letter.codePointAt(0) ?? 0)) % 999_983, 0);
  return `${name.replace(/[^ -~]+/g, "_")}${hash}`;
}

/** Makes the decks of each different section once. */
export class Sections {
  readonly decks = new Map<string, Deck>();
  private readonly made = new Map<string, { stem: string; section: GeneratedSection }>();
  private readonly types = new Map<string, number>();

  constructor(
    private readonly choices: ReadonlyMap<FrameMember, HeatedSection>,
    private readonly source: Source,
    private readonly assumptions: Set<string>,
  ) {}

  /** The frame's section type in the deck, its .TEM, and its polar moment of area. */
  typeOf(frame: FrameMember, builder: FrameDeckBuilder, prefix: string): { type: number; file: string; polar: number } {
    const { request, material, offset } = this.choices.get(frame) as HeatedSection;
    const key = JSON.stringify([request, offset]);
    const { stem, section } = this.made.get(key) ?? this.make(key, frame, inAscii(prefix));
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
  private generate(request: SectionRequest, section: MemberSection): GeneratedSection {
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

  private make(key: string, frame: FrameMember, prefix: string): { stem: string; section: GeneratedSection } {
    const { request, offset } = this.choices.get(frame) as HeatedSection;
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
    const mirrors = [isOneSided(request.profile) && !request.flipped && 2, request.upsideDown && 3].filter(Boolean);
    this.assumptions.add(
      `${stem}: ${mirrors.length > 0 ? `mirrored about axis ${mirrors.join(" and ")}; ` : ""}${exposed.length === 0 ? "not heated" : `heated on ${exposed.length === 4 ? "all sides" : exposed.join(", ")}`}; ${protection ? describeProtection(protection) : "unprotected"}`,
    );
    if (isOneSided(request.profile))
      this.source.warn(
        frame.section,
        `${frame.section.name} is taken to have its web on the +3 side, before any Mirror2; this is unverified, so check it in the viewer`,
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
}
