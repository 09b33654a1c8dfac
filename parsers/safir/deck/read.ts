import type { Source } from "../../text/diagnostics.ts";
import { readCommon } from "./read-common.ts";
import { readThermal, readTorsion } from "./read-section.ts";
import { readStructural } from "./read-structural.ts";
import { DeckReader } from "./reader.ts";
import { parseWithRecovery } from "./recover.ts";
import { scanDeck } from "./scan.ts";
import type { Deck } from "./schema.ts";
import { validateDeck } from "./validate.ts";

/**
 * Reads a .IN file. Damage that reading can get past stays in `source`, for the caller to add to:
 * call `source.throwIfErrors()` before using the deck.
 */
export function readDeck(text: string, source: Source): Deck {
  const { titles, cards } = scanDeck(text, source);
  const { tree, cutShort } = parseWithRecovery(cards, source);
  const reader = new DeckReader(tree, cards[0].line, cards[cards.length - 1].line, cutShort);
  const analysis = reader.settings.require("TEMPERAT", "TORSION", "STATIC", "DYNAMIC", "STATICCOLD");
  const common = readCommon(reader, titles);
  let deck: Deck;
  if (analysis.keyword === "TEMPERAT") deck = readThermal(reader, common);
  else if (analysis.keyword === "TORSION") deck = readTorsion(reader, common);
  else deck = readStructural(reader, common, analysis);
  reader.reportLeftovers(`a ${deck.analysis} deck with these ELEMENTS`);
  if (reader.generators.length > 0) deck.generators = reader.generators;
  if (reader.incomplete) source.throwIfErrors();
  // In a damaged deck, some lines have had no reader.
  if (!source.hasErrors) for (const card of cards) card.finish();
  if (deck.analysis !== "structural")
    for (const { line } of tree.cards("END_SYM")) source.error(line, "SYMMETRY is missing before this line");
  validateDeck(deck, source);
  return deck;
}

/** The first line with a comment that a deck does not keep: one that is neither a title nor a material's. */
export function firstLooseComment(text: string, deck: Deck, source: Source): number | undefined {
  const kept = new Set(deck.materials.map((material) => source.lineOf(material)));
  const start = source.lineOf("NNODE") ?? 0;
  const index = text.split("\n").findIndex((line, at) => at + 1 >= start && !kept.has(at + 1) && /!\s*\S/.test(line));
  return index < 0 ? undefined : index + 1;
}
