import type { Source } from "../../../parsers/text/diagnostics.ts";
import { functionUses } from "../functions.ts";
import type { Loaded } from "../load-deck.ts";

// What fireframe solves, and SAFIR stops at.

/** SAFIR reads these lines in this order. Each kind of deck has some of them. */
const ORDER = `
  NNODE NDIM NDOFMAX TEMPERAT TORSION STATIC DYNAMIC STATICCOLD TETA TINITIAL NLOAD OBLIQUE COMEBACK NMAT ELEMENTS NODES
  NODELINE YC_ZC FIXATIONS NODOFBEAM NODOFSOLID FRONTIER SYMMETRY PRECISION LOADS MASS MATERIALS TIME EPSTH NOEPSTH
  IMPRESSION`
  .trim()
  .split(/\s+/);
const LONGEST_FUNCTION_NAME = 10;

export function inspectOrder(source: Source): void {
  const lineOf = (keyword: string): number => source.lineOf(keyword) ?? 0;
  if (lineOf("NDOFMAX") === 0) return; // a GmSAFIR project has its keys in any order
  const present = ORDER.filter((keyword) => lineOf(keyword) > 0);
  const early = present.findIndex((keyword, at) => at > 0 && lineOf(keyword) < lineOf(present[at - 1]));
  if (early > 0)
    source.warn(
      present[early],
      `${present[early]} comes before ${present[early - 1]}, and SAFIR stops at lines out of order. Write them as ${present.slice(Math.max(0, early - 3), early + 3).join(", ")}`,
      // Only of the opening lines is that known from a report.
      { severity: ORDER.indexOf(present[early]) <= ORDER.indexOf("NMAT") ? "error" : "warning" },
    );
}

/** For `check` alone: none of this matters to a run of ours. */
export function inspectForSafir({ deck, source }: Loaded): void {
  if (deck.generators) return;
  if (deck.analysis === "torsion" && deck.blocks.every((block) => source.isReadable(block)) && !source.hasErrors) {
    const used = new Set(deck.solids.flatMap(({ nodes }) => nodes));
    if (!deck.blocks.some(({ node, functions }) => functions[0] === "F0" && used.has(node)))
      source.warn(
        deck.blocks[0] ?? "FIXATIONS",
        "no node of the mesh is blocked, and SAFIR needs one to fix the warping. Add BLOCK with a node and F0, best on an axis of symmetry",
        { severity: "error" },
      );
  }
  for (const { name, place } of functionUses(deck))
    if (name.length > LONGEST_FUNCTION_NAME)
      source.warn(
        place,
        `${name} is longer than the ${LONGEST_FUNCTION_NAME} characters that SAFIR 2019 reads of a function's name. For SAFIR, give the file a shorter one`,
        { severity: "note" },
      );
}
