import type { Source } from "../text/diagnostics.ts";
import { parseNumber, quote } from "../text/numbers.ts";
import type { Field } from "./fields.ts";
import { spellingOf } from "./keys.ts";
import { type Menu, numbered } from "./menus.ts";

// A key of GmSAFIR's menus starts with a digit that orders it, and a save removes that digit throughout the key.
// Each later load and save then misses the key, and adds it again with its default, as damaged as before.

interface Damage {
  /** In the order in which they are saved. */
  saved: string[];
  meant: string[];
}

const DAMAGES: Damage[] = [
  { saved: numbered(8, () => "Property"), meant: numbered(8, (at) => `Property${at}`) },
  { saved: ["X Pressure node"], meant: ["X Pressure node1"] },
  // In a tie on a surface in 3D, the menu itself repeats these names.
  { saved: [1, 2, 3, 1, 2, 3, 3].map((at) => `CTRAV(${at})`), meant: numbered(7, (at) => `CTRAV(${at})`) },
];

const isDefault = ({ value }: Field): boolean => parseNumber(value) === 0 || value.toUpperCase() === "NO";

function restore(lines: Field[], { saved, meant }: Damage, source: Source): Field[] {
  const among = (keys: string[]): Field[] => {
    const spellings = keys.map(spellingOf);
    return lines.filter(({ key }) => spellings.includes(spellingOf(key)));
  };
  const hit = among(saved);
  const keysOf = (fields: Field[]): string => fields.map(({ key }) => spellingOf(key)).join();
  const inOrder = keysOf(hit.slice(0, saved.length)) === saved.map(spellingOf).join();
  // Keys that are also sound ones are damaged only in that very order.
  if (meant.includes(saved[0]) ? !inOrder : hit.length === 0) return lines;
  const values = among(meant.filter((key) => !saved.includes(key))).length > 0 ? [] : hit.slice(0, saved.length);
  // One line more or fewer would move every later value to another place.
  if (!meant.includes(saved[0]) && values.length > 0 && hit.length % saved.length !== 0)
    source.fail(hit[0].line, `${quote(saved[0])} needs ${saved.length} lines, one for each value, not ${hit.length}`);
  for (const field of hit.slice(values.length))
    if (!isDefault(field))
      source.fail(
        field.line,
        `${quote(field.key)} is given above too. GmSAFIR repeats it only with its default, so ${quote(field.value)} has no place`,
      );
  const dropped = new Set(hit.slice(values.length));
  return lines.flatMap((field) => {
    const at = values.indexOf(field);
    return dropped.has(field) ? [] : { ...field, key: at < 0 ? field.key : meant[at] };
  });
}

const damagesOf = (menu: Menu): Damage[] =>
  DAMAGES.filter(({ meant }) => meant.every((key) => menu.has(spellingOf(key))));

export const isDamaged = (key: string, menu: Menu): boolean =>
  damagesOf(menu).some(({ saved }) => spellingOf(saved[0]) === spellingOf(key));

/** The lines of a block, under the keys that they had in GmSAFIR's window. */
export const withKeysRestored = (lines: Field[], menu: Menu, source: Source): Field[] =>
  damagesOf(menu).reduce((restored, damage) => restore(restored, damage, source), lines);
