import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readDeck } from "../../parsers/safir/deck/read.ts";
import { writeDeck } from "../../parsers/safir/deck/write.ts";
import { Source } from "../../parsers/text/diagnostics.ts";
import { anyDeck } from "../support/deck-arbitrary.ts";

function read(lines) {
  const source = new Source("a.IN");
  const deck = source.attempt(() => readDeck(lines.join("\n"), source));
  return { deck: source.hasErrors ? undefined : deck, named: source.findings.flatMap((each) => [...each.lines]) };
}

const WORDS = ["FISO", "NO", "YES", "F0", "7", "-1", "2.5e3", "0", "-", "m", "#", "x.TEM", "END_FIX", "1,5"];
const change = fc.record({
  word: fc.option(fc.constantFrom(...WORDS), { freq: 3, nil: undefined }),
  place: fc.nat(),
});

test("a word that is put into any line of a deck, or taken out, changes the deck or gets a message there", () => {
  let changes = 0;
  fc.assert(
    fc.property(anyDeck, fc.array(change, { minLength: 50, maxLength: 50 }), (deck, edits) => {
      const lines = writeDeck(deck).split("\n");
      const before = read(lines);
      expect(before.deck).toBeDefined();
      for (let at = lines.indexOf("") + 1; at < lines.length - 1; at++) {
        const { word, place } = edits[at % edits.length];
        const [body, ...comment] = lines[at].split("!");
        const words = body.match(/"[^"]*"|\S+/g);
        const changed = word
          ? words.toSpliced(place % (words.length + 1), 0, word)
          : words.toSpliced(place % words.length, 1);
        const unpadded = (all) => all.join(" ").replace(/( 0)+$/, "");
        if (unpadded(changed) === unpadded(words)) continue;
        const after = read(lines.with(at, [changed.join(" "), ...comment].join(" !")));
        // A refusal leaves no deck; a line that is gone is missed at a line beside it.
        const noticed = !isDeepStrictEqual(after.deck, before.deck) || after.named.includes(at + 1);
        const missed = changed.length === 0 && after.named.length > before.named.length;
        expect(noticed || missed, `"${lines[at]}" as "${changed.join(" ")}"`).toBe(true);
        changes++;
      }
    }),
    { seed: 1, numRuns: 120, endOnFailure: true },
  );
  expect(changes).toBeGreaterThan(3000);
});
