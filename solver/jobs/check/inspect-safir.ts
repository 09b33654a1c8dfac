import { functionUses, type Loaded } from "../documents/index.ts";

// What fireframe solves, and SAFIR stops at.

const LONGEST_FUNCTION_NAME = 10;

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
