import type { ThermalDeck } from "../../../../parsers/safir/deck/schema.ts";
import type { Source } from "../../../../parsers/text/diagnostics.ts";
import { setWord } from "../../../../parsers/text/edits.ts";
import type { Vec3 } from "../../../linalg/space.ts";
import type { Segment } from "./contacts.ts";

/** Whether a closed chain of edges, in this order, goes round clockwise with y up and z right. */
function runsClockwise(chain: readonly (readonly number[])[], points: ReadonlyMap<number, Vec3>): boolean {
  const corners = chain.map((ends, at) => points.get(ends.find((node) => chain.at(at - 1)?.includes(node)) ?? 0));
  let area = 0;
  for (const [at, corner] of corners.entries()) {
    const before = corners.at(at - 1);
    area += before && corner ? before[1] * corner[0] - before[0] * corner[1] : Number.NaN;
  }
  return area < 0;
}

/** A void's faces lie on the outline of the mesh, and are best listed along it. `cavitiesOf` sees that they close. */
export function inspectVoids(
  deck: ThermalDeck,
  outline: readonly (Segment<number> & { face: number })[],
  points: ReadonlyMap<number, Vec3>,
  source: Source,
): void {
  const edges = new Map(outline.map(({ owner, face, ends }) => [`${owner} ${face}`, ends]));
  const largest = Math.max(0, ...deck.voids.map(({ length }) => length));
  if ((deck.maxVoidFaces ?? largest) < largest)
    source.error("FRTIERVOID", `FRTIERVOID declares ${deck.maxVoidFaces} face(s), but a void lists ${largest}`, {
      edits: source.editAt("FRTIERVOID", (line) => setWord(line, 1, largest)),
    });
  for (const [index, faces] of deck.voids.entries()) {
    const name = `void ${index + 1}`;
    const chain = faces.flatMap((record) => {
      const ends = edges.get(`${record.element} ${record.face}`);
      if (!ends && record.element <= deck.solids.length)
        source.error(
          record,
          `face ${record.face} of element ${record.element} does not border ${name}: it is inside the mesh, or there is no such face. Give the face that looks into the void`,
          { group: `face of ${name}` },
        );
      return ends ? [ends] : [];
    });
    if (chain.length < faces.length) continue;
    const open = new Set<number>();
    for (const node of chain.flat()) if (!open.delete(node)) open.add(node);
    if (open.size > 0 && deck.symmetries.length === 0) continue; // a missing face is not a matter of order
    const jumps = faces.filter((_, at) => at > 0 && !chain[at].some((node) => chain[at - 1].includes(node)));
    if (jumps.length === 0 && open.size === 0 && runsClockwise(chain, points))
      source.warn(
        faces[0],
        `${name} runs clockwise with y up and z right, at which some versions of SAFIR stop (PROPVOID). List its faces the other way round`,
      );
    // GmSAFIR lists them by element number, so this alone is no damage.
    // Between two axes, a void has two walls that do not meet.
    if (jumps.length > Math.max(0, open.size / 2 - 1))
      source.warn(
        jumps[0],
        `${name} is listed out of order: this face does not adjoin the one before. If SAFIR rejects the void, list its faces anticlockwise round it`,
      );
  }
}
