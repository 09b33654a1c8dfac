import type { Field, Fields } from "../../../../parsers/gmsafir/fields.ts";
import { foldKey } from "../../../../parsers/gmsafir/keys.ts";
import { DIRECTIONS } from "../../../../parsers/gmsafir/menus.ts";
import type { Project } from "../../../../parsers/gmsafir/project.ts";
import type { Property } from "../../../../parsers/gmsafir/properties.ts";
import type { Deck } from "../../../../parsers/safir/deck/schema.ts";
import { quote } from "../../../../parsers/text/numbers.ts";

// A key is used by the deck, or is listed here with the reason why it cannot change the answer, or gets a warning.

type Place = Property | "settings" | "material" | "axes";

interface Idle {
  /** Any, if there is none. */
  places?: Place[];
  /** Tested on `foldKey`. Any, if there is none. */
  keys?: RegExp;
  when?: (deck: Deck, field: Field) => boolean;
}

const isTorsion = ({ analysis }: Deck): boolean => analysis === "torsion";
const isThermal = ({ analysis }: Deck): boolean => analysis === "thermal";

function lacksFreedom({ dimension, maxDofs }: Deck, { key }: Field): boolean {
  const spare = DIRECTIONS[dimension].dofs.flatMap((dof, at) => (at < maxDofs ? [] : [dof, `CTRAV(${at + 1})`]));
  return spare.map(foldKey).includes(foldKey(key));
}

/** Each applies only to a key that the deck has not asked for. */
const IDLE: Idle[] = [
  // Where GmSAFIR puts its deck, how it sorts its menus, and how SAFIR is to solve its equations.
  { keys: /^(name of the input file|material group name|outputs|solver|ncores)$/ },
  // The file of a function that is not user-defined.
  { keys: /^file for / },
  // The value of a setting that is switched off.
  { keys: /^(max displ|print(depl|fhe) tstart)$/ },
  // The integration points of elements that the model does not have.
  { keys: /^ng / },
  // A freedom that none of the model's elements has.
  { places: ["Block Constraint", "SAME Constraint"], when: lacksFreedom },
  // Axes that no curve has, and the angle or the vector, whichever is not chosen.
  { places: ["axes"] },
  // A shell's section has no centres.
  { keys: /^(global center|center of torsion) / },
  // Without a result to store, only a local fire would have mattered.
  { keys: /^type of calculation$/, when: (_, { value }) => /^USE.CURVES$/i.test(value) },
  // One project serves both analyses of a section: heat has no part in torsion, nor stiffness in heat.
  { places: ["settings", "material", "Frontier Constraint", "Flux Constraint", "Block Constraint"], when: isTorsion },
  { places: ["material"], keys: /^(young module|poisson coefficient)$/, when: isThermal },
  { places: ["Torsion Point Constraint"], when: isThermal },
];

function review(fields: Fields, place: Place, deck: Deck): void {
  for (const field of fields.unasked) {
    const key = foldKey(field.key);
    const isIdle = IDLE.some(
      ({ places, keys, when }) =>
        (places?.includes(place) ?? true) && (keys?.test(key) ?? true) && (when?.(deck, field) ?? true),
    );
    const complaint = isIdle ? fields.complaintOf(field) : undefined;
    if (!isIdle)
      fields.source.warn(field.line, `${quote(field.key)} does not go with the other settings, and is ignored`);
    else if (complaint) fields.source.warn(field.line, `this deck does not need it, but ${complaint}`);
  }
}

/** Once the deck is built: reports each line that it has not taken, unless the line is sound and cannot matter. */
export function warnOfUnused({ general, materials, axes, assignments }: Project, deck: Deck): void {
  review(general, "settings", deck);
  for (const { fields } of materials) review(fields, "material", deck);
  for (const { fields } of axes) review(fields, "axes", deck);
  for (const { fields, property } of assignments) review(fields, property, deck);
}
