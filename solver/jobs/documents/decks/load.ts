import { readDeck } from "../../../../parsers/safir/deck/read.ts";
import type { Deck } from "../../../../parsers/safir/deck/schema.ts";
import { refuseListing } from "../../../../parsers/safir/listing.ts";
import { Source } from "../../../../parsers/text/diagnostics.ts";
import { MOST } from "../../../../parsers/text/limits.ts";
import { headOf, type InputFile, readText } from "../files/files.ts";
import { inspectDeck } from "./inspect.ts";
import { checkFunctionNames } from "./names.ts";

/** An undamaged deck, with its file and the lines of its records. */
export interface Loaded<D extends Deck = Deck> {
  deck: D;
  file: InputFile;
  source: Source;
}

export function deckText(file: InputFile, source?: Source): string {
  refuseListing(headOf(file), source ?? new Source(file.path));
  return readText(file, source, MOST.deckBytes);
}

export function loadDeck(file: InputFile, source = new Source(file.path)): Loaded {
  const deck = readDeck(deckText(file, source), source);
  checkFunctionNames(deck, file, source);
  const loaded = { deck, file, source };
  // A damaged deck gets no further, so whatever else is wrong with it is looked for now.
  if (source.hasErrors) inspectDeck(loaded);
  source.throwIfErrors();
  return loaded;
}

export function isAnalysis<A extends Deck["analysis"]>(
  loaded: Loaded,
  analysis: A,
): loaded is Loaded<Extract<Deck, { analysis: A }>> {
  return loaded.deck.analysis === analysis;
}
