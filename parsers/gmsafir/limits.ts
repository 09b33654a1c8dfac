/** How large a GmSAFIR project and its mesh may be, beside the shared limits on nodes and on a file's size. */
export const MOST_IN_PROJECT = {
  /** Of all dimensions, and in format 2.2 once for each of their groups. */
  meshElements: 5_000_000,
  meshLineCharacters: 1_000_000,
  /** Metres. A double then still holds the six decimals of a deck. */
  coordinate: 1e9,
  /** Materials, and sets of local axes. */
  definitions: 10_000,
  gaussPoints: 100,
  /** The elements of each assignment's shapes, summed. */
  assignedElements: 5_000_000,
} as const;
