import type { ThermalDeck } from "../../../../parsers/safir/deck/schema.ts";
import { faceNodes, type Mesh, measure } from "../../../mesh/mesh.ts";
import { COINCIDENT, type Mirror } from "../../../mesh/mirror.ts";
import type { Cavity } from "../../../thermal/problem.ts";
import { periodOf, type Wall, wallsOf, withImages } from "../../../thermal/view-factors.ts";
import type { Loaded } from "../../documents/index.ts";
import { mirrorOf, type Symmetry, sectionSymmetries } from "../sections/symmetry.ts";

type Point = readonly number[];
type DeckVoid = ThermalDeck["voids"][number];

/** The work of a cavity grows with the cube of its faces. */
const MOST_FACES = 3000;

const coincide = (a: Point, b: Point): boolean =>
  Math.abs(a[0] - b[0]) <= COINCIDENT && Math.abs(a[1] - b[1]) <= COINCIDENT;

/** Where walls stop with no other to go on. By position, since parts that touch may have nodes of their own. */
function openEnds(walls: readonly Wall[]): { index: number; point: Point }[] {
  const unmet = [...walls];
  const stops = walls.filter(({ to }) => {
    const next = unmet.findIndex(({ from }) => coincide(from, to));
    if (next >= 0) unmet.splice(next, 1);
    return next < 0;
  });
  return [
    ...stops.map(({ index, to }) => ({ index, point: to })),
    ...unmet.map(({ index, from }) => ({ index, point: from })),
  ].sort((a, b) => a.index - b.index);
}

/** How many times the walls go round a point: once inside the cavity, and never inside the material. */
function winding(walls: readonly Wall[], y: number, z: number): number {
  let turns = 0;
  for (const { from, to } of walls) {
    if (from[1] <= z === to[1] <= z) continue;
    const crossing = from[0] + ((z - from[1]) / (to[1] - from[1])) * (to[0] - from[0]);
    if (crossing > y) turns += Math.sign(to[1] - from[1]);
  }
  return turns;
}

function checkFaces({ deck, source }: Loaded<ThermalDeck>): void {
  const inGas = new Set(
    deck.frontiers.flatMap(({ kind, element, faces }) =>
      faces.flatMap((name, face) => (kind === "F" && name !== "NO" ? `${element} ${face + 1}` : [])),
    ),
  );
  const listed = new Map<string, object>();
  for (const entry of deck.voids.flat()) {
    const key = `${entry.element} ${entry.face}`;
    const name = `face ${entry.face} of element ${entry.element}`;
    if (listed.has(key)) source.fail(entry, `${name} is already in a void, on line ${source.lineOf(listed.get(key))}`);
    if (inGas.has(key)) source.warn(entry, "a face of a void is also under FRONTIER; it exchanges heat with both");
    listed.set(key, entry);
  }
}

/** The mirrors that close a void: its own, and those of the section that it is open to. */
function mirrorsOf(loaded: Loaded<ThermalDeck>, faces: DeckVoid, id: number, mesh: Mesh, walls: Wall[]): Mirror[] {
  const { deck, source } = loaded;
  let open = openEnds(walls);
  const mirrors: Mirror[] = [];
  const own = deck.symmetries.filter(({ kind, values }) => kind === "SYMVOID" && values.at(-1) === id);
  const close = (symmetry: Symmetry, mirror: Mirror): void => {
    if (mirror.divides(walls.flatMap(({ from, to }) => [from, to])))
      source.fail(symmetry, `void ${id} has faces on both sides of the axis of ${symmetry.kind}`);
    if (!open.some(({ point }) => mirror.holds(point))) return;
    if (symmetry.kind !== "SYMVOID")
      source.warn(faces, `void ${id} is closed by the axis of ${symmetry.kind}. For SAFIR, add a SYMVOID line`);
    mirrors.push(mirror);
    open = open.filter(({ point }) => !mirror.holds(point));
  };
  for (const symmetry of [...own, ...sectionSymmetries(deck)]) close(symmetry, mirrorOf(loaded, symmetry));
  if (open.length > 0) {
    const [{ index, point }] = open;
    const { element, face } = faces[index];
    const node = faceNodes(mesh, element - 1, face - 1).find((end) => mesh.nodes[end] === point) ?? 0;
    source.fail(
      faces[index],
      `void ${id} is not closed: no face goes on from node ${node + 1}. List every face round it, or close it with SYMVOID`,
    );
  }
  const sectors = mirrors.length === 2 && !periodOf(mirrors) ? Math.PI / mirrors[0].angleTo(mirrors[1]) : 1;
  if (mirrors.length > 2 || !(sectors < 100 && Math.abs(sectors - Math.round(sectors)) < 1e-3 * sectors))
    source.fail(
      own.at(-1) ?? faces,
      `void ${id} can be closed by one axis, by two parallel ones, or by two that meet at 90, 60, 45 or another whole fraction of 180 degrees. Mesh more of it`,
    );
  return mirrors;
}

/** The voids of a deck, whose faces may come in any order. One that is not a closed hole in the material is refused. */
export function cavitiesOf(loaded: Loaded<ThermalDeck>, mesh: Mesh): Cavity[] {
  const { deck, source } = loaded;
  for (const symmetry of deck.symmetries) {
    const id = symmetry.values.at(-1) ?? 0;
    if (symmetry.kind === "SYMVOID" && id > deck.voids.length)
      source.fail(symmetry, `there is no void ${id}: the deck has ${deck.voids.length}`);
  }
  if (deck.voids.length === 0) return [];
  if (deck.dimension === 3) source.fail(deck.voids[0], "cavities (VOID) are not supported in 3D", { severity: "note" });
  checkFaces(loaded);
  const centres = mesh.elements.map((_, element) => measure(mesh, element));
  const cavities = deck.voids.map((listed, index): Cavity => {
    const id = index + 1;
    if (listed.length === 0 || listed.length > MOST_FACES)
      source.fail(listed, `void ${id} lists ${listed.length} faces; a void has from 1 to ${MOST_FACES}`);
    const faces = listed.map(({ element, face }) => ({ element: element - 1, face: face - 1 }));
    const walls = wallsOf(mesh, faces);
    const mirrors = mirrorsOf(loaded, listed, id, mesh, walls);
    const whole = withImages(walls, mirrors);
    // Between parallel mirrors the walls do not close, and are counted along the mirrors.
    const [dy, dz] = periodOf(mirrors) ?? [0, 1];
    const turned = ([y, z]: Point): number[] => [dz * y - dy * z, dy * y + dz * z];
    const round = whole.map((wall) => ({ ...wall, from: turned(wall.from), to: turned(wall.to) }));
    const advance = round.reduce((sum, { from, to }) => sum + to[1] - from[1], 0);
    if (periodOf(mirrors) && Math.abs(advance) > (dy * dy + dz * dz) / 2)
      source.fail(
        listed,
        `void ${id} is open on one side between its parallel axes. List the faces of both of its walls`,
      );
    for (const [element, { y, z }] of centres.entries()) {
      const turns = winding(round, ...(turned([y, z]) as [number, number]));
      if (turns > 0)
        source.fail(listed, `element ${element + 1} lies inside void ${id}. List the faces round it in the same VOID`);
      if (turns < 0)
        source.fail(
          listed,
          `the faces of void ${id} go round element ${element + 1} from outside, and enclose no cavity. List all the walls of a cavity in one VOID`,
        );
    }
    return { faces, mirrors };
  });
  source.warn(
    deck.voids[0],
    "cavities are checked against closed forms, not against SAFIR. Their convection uses each material's cold coefficient",
    { severity: "note" },
  );
  return cavities;
}
