import type { SectionDeck } from "../../../../parsers/safir/deck/schema.ts";
import type { Mesh } from "../../../mesh/mesh.ts";
import { COINCIDENT, Mirror, withImage } from "../../../mesh/mirror.ts";
import type { Loaded } from "../../documents/index.ts";
import { tiesOf } from "./mesh.ts";

type InFile = Pick<Loaded<SectionDeck>, "deck" | "source">;
export type Symmetry = SectionDeck["symmetries"][number];

/** m. A node this near an axis was most likely meant to be on it. */
const NEAR = 1e-4;

export function mirrorOf({ deck, source }: InFile, symmetry: Symmetry): Mirror {
  if (symmetry.kind === "YSYM") return new Mirror([0, 0], [1, 0]);
  const [a, b] = symmetry.values.slice(0, 2).map((node) => deck.nodes[node - 1].coordinates);
  if (Math.hypot(b[0] - a[0], b[1] - a[1]) <= COINCIDENT)
    source.fail(symmetry, `the two nodes of ${symmetry.kind} are at the same point, and give no axis`);
  return new Mirror(a, b);
}

/** The lines that complete the section, in the order that they apply. */
export const sectionSymmetries = ({ symmetries }: SectionDeck): Symmetry[] =>
  ["REALSYM", "YSYM"].flatMap((wanted) => symmetries.filter(({ kind }) => kind === wanted));

/** The section that a deck stands for. The deck's own nodes and elements come first, then each image in the same order. */
export function wholeSectionOf(loaded: InFile, part: Mesh): { mesh: Mesh; ties: [number, number][] } {
  const { deck, source } = loaded;
  let [mesh, ties] = [part, tiesOf(deck)];
  for (const symmetry of sectionSymmetries(deck)) {
    const mirror = mirrorOf(loaded, symmetry);
    const axis = `the axis of ${symmetry.kind}${symmetry.kind === "YSYM" ? " (z = 0)" : ""}`;
    const corners = mesh.elements.flatMap(({ nodes }) => nodes.map((node) => mesh.nodes[node]));
    if (mirror.divides(corners))
      source.fail(
        symmetry,
        `the section lies on both sides of ${axis}, and would overlap its image. Mesh one side only`,
      );
    if (!corners.some((corner) => mirror.holds(corner)))
      source.warn(symmetry, `the section does not touch ${axis}: its image is a separate part`);
    if (corners.some((corner) => !mirror.holds(corner) && Math.abs(mirror.offset(corner)) < NEAR))
      source.warn(symmetry, `nodes lie just off ${axis}: the section is not joined to its image there`);
    source.warn(
      symmetry,
      `the section's fibres are mirrored about ${axis}. This reading is not checked against SAFIR`,
      { severity: "note" },
    );
    const { mesh: doubled, twins } = withImage(mesh, mirror);
    mesh = doubled;
    ties = [...ties, ...ties.map(([a, b]): [number, number] => [twins[a], twins[b]])];
  }
  return { mesh, ties };
}
