import type { ThermalDeck } from "../../../../parsers/safir/deck/schema.ts";
import { boundaryFaces, faceNodes, type Mesh } from "../../../mesh/mesh.ts";
import { type SectionMaterial, type SectionSpecification, sectionDecks } from "../../model/index.ts";

export const E = 2.1e11;
export const G = E / 2.6;
export const STEEL_SECTION: SectionMaterial = { name: "STEELEC3EN", thermal: [25, 4, 0.7], elastic: [E, 0.3] };

type MaterialAt = (row: number, column: number) => number;

/** From 0 to `length`. With a `power` above 1 the steps shrink towards the far end. */
export function divided(length: number, count: number, power = 1): number[] {
  return Array.from({ length: count + 1 }, (_, at) =>
    power === 1 ? (length * at) / count : length * (1 - (1 - at / count) ** power),
  );
}

/** Quadrilaterals between these lines of y and z. */
export function lattice(ys: readonly number[], zs: readonly number[], materialAt: MaterialAt = () => 0): Mesh {
  return {
    nodes: ys.flatMap((y) => zs.map((z) => [y, z])),
    elements: ys.slice(1).flatMap((_, row) =>
      zs.slice(1).map((_, column) => {
        const first = row * zs.length + column;
        return {
          nodes: [first, first + 1, first + zs.length + 1, first + zs.length],
          material: materialAt(row, column),
        };
      }),
    ),
  };
}

/** Equal quadrilaterals on a rectangle with its corner at the origin. */
export function grid(height: number, width: number, rows: number, columns: number, materialAt?: MaterialAt): Mesh {
  return lattice(divided(height, rows), divided(width, columns), materialAt);
}

/** Unless told otherwise: steel, in ten minutes of standard fire on every side. */
export function decksOf(
  mesh: Mesh,
  specification: Partial<SectionSpecification> = {},
): ReturnType<typeof sectionDecks> {
  return sectionDecks({
    title: "test",
    mesh,
    materials: [STEEL_SECTION],
    exposure: () => "FISO",
    duration: 600,
    printStep: 60,
    ...specification,
  });
}

/** A section swept along a third axis, with its nodes first. Quadrilaterals become hexahedra, and triangles prisms. */
export function extrude({ nodes, elements }: Mesh, length: number, layers: number): Mesh {
  const levels = divided(length, layers);
  return {
    nodes: levels.flatMap((level) => nodes.map(([y, z]) => [z, y, level])),
    elements: levels.slice(1).flatMap((_, below) =>
      elements.map(({ nodes: corners, material }) => ({
        nodes: [below, below + 1].flatMap((at) => corners.map((node) => node + at * nodes.length)),
        material,
      })),
    ),
  };
}

/** A 3D thermal deck. `exposure` gives the gas at a face of the boundary from its corners. */
export function solidDeck(
  mesh: Mesh,
  exposure: (corners: (readonly number[])[]) => string | undefined,
  specification: Partial<SectionSpecification> = {},
): ThermalDeck {
  const { thermal } = decksOf(mesh, { ...specification, exposure: () => undefined });
  const { make, nodeLine, torsionCentre, ...deck } = thermal;
  return {
    ...deck,
    dimension: 3,
    solids: deck.solids.map((solid, index) => ({
      ...solid,
      nodes: Array.from({ length: 8 }, (_, at) => (mesh.elements[index].nodes[at] ?? -1) + 1),
    })),
    frontiers: boundaryFaces(mesh).flatMap(({ element, face }) => {
      const name = exposure(faceNodes(mesh, element, face).map((node) => mesh.nodes[node]));
      if (!name) return [];
      const faces = Array.from({ length: 6 }, (_, at) => (at === face ? name : "NO"));
      return [{ kind: "F" as const, element: element + 1, faces }];
    }),
  };
}
