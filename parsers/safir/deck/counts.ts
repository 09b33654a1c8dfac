import type { Deck } from "./schema.ts";

/** The deck with the counts of its lists. Generation commands stand for records that are not listed, so theirs stay. */
export function withCounts(deck: Deck): Deck {
  if (deck.generators) return deck;
  const nodeCount = deck.nodes.length;
  if (deck.analysis === "torsion") return { ...deck, nodeCount, solidCount: deck.solids.length };
  if (deck.analysis === "thermal") {
    const { solids, voids, voidCount, maxVoidFaces = 0 } = deck;
    return {
      ...deck,
      nodeCount,
      solidCount: solids.length,
      ...((voids.length > 0 || voidCount !== undefined) && { voidCount: voids.length }),
      ...(voids.length > 0 && { maxVoidFaces: Math.max(maxVoidFaces, ...voids.map(({ length }) => length)) }),
    };
  }
  const counted = (["beams", "trusses", "shells", "solids", "springs"] as const).flatMap((key) => {
    const family = deck[key];
    return family ? [[key, { ...family, count: family.elements.length }]] : [];
  });
  return { ...deck, nodeCount, ...Object.fromEntries(counted) };
}
