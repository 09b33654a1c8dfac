import type { Property } from "../../../../parsers/gmsafir/properties.ts";
import type { DeckSolid, Frontier, ThermalDeck } from "../../../../parsers/safir/deck/schema.ts";
import { faceNodes, type Mesh, meshFromSolids, shapeOf } from "../../../mesh/mesh.ts";
import { sortedEndsOf } from "./curves.ts";
import { type Numbering, nodesOf } from "./fixations.ts";
import { append, functionOf, type Model, shapeName, type Use } from "./model.ts";

type Face = { element: number; face: number };

const keyOf = (ids: number[]): string => ids.toSorted((a, b) => a - b).join();

/** What a thermal project gives to the faces of its elements. */
export class Boundaries {
  private readonly faces = new Map<string, Face[]>();

  constructor(
    private readonly model: Model,
    nodes: Mesh["nodes"],
    solids: DeckSolid[],
    private readonly idOf: Numbering,
  ) {
    const mesh = meshFromSolids(nodes, solids);
    for (const element of mesh.elements.keys())
      for (const face of shapeOf(mesh, element).faces.keys()) {
        const key = keyOf(faceNodes(mesh, element, face).map((node) => node + 1));
        append(this.faces, key, { element: element + 1, face: face + 1 });
      }
  }

  /** By element, then by face. */
  private facesWith(property: Property): (Face & { use: Use })[] {
    const found = this.model.each(property).flatMap((use) =>
      use.entity.elements.flatMap((nodes) => {
        const faces = this.faces.get(keyOf(nodes.map(this.idOf))) ?? [];
        const where = `${shapeName(use.entity)} ${faces.length === 0 ? "borders no element, so its" : "lies inside the mesh, so the elements on both sides get its"}`;
        if (faces.length !== 1)
          this.model.source.warn(use.fields.line, `${where} ${property}${faces.length === 0 ? " does nothing" : ""}`);
        return faces.map((face) => ({ ...face, use }));
      }),
    );
    return found.sort((a, b) => a.element - b.element || a.face - b.face);
  }

  frontiers(): Frontier[] {
    const kinds = [
      ["FLUX", "Flux Constraint", "Flux"],
      ["F", "Frontier Constraint", "Temperature"],
    ] as const;
    return kinds.flatMap(([kind, property, key]) => {
      const lines = new Map<number, Frontier>();
      for (const { element, face, use } of this.facesWith(property)) {
        const faces = Array<string>(2 * this.model.dimension).fill("NO");
        const line = lines.get(element) ?? this.model.mark({ kind, element, faces }, use.fields);
        line.faces[face - 1] = functionOf(use.fields, key);
        lines.set(element, line);
      }
      return [...lines.values()];
    });
  }

  /** By the user's void numbers, in the order met. */
  voids(): Map<number, Face[]> {
    const voids = new Map<number, Face[]>();
    for (const { element, face, use } of this.facesWith("Void Constraint")) {
      const number = use.fields.count("Void number");
      const faces = voids.get(number) ?? this.model.mark<Face[]>([], use.fields);
      faces.push(this.model.mark({ element, face }, use.fields));
      voids.set(number, faces);
    }
    return voids;
  }

  /** The nodes that give an axis of symmetry, or in 3D a plane: the corners of a triangle. */
  private mirrorOf({ entity, fields }: Use): number[] {
    if (entity.dimension === 1) return sortedEndsOf(entity).map(this.idOf);
    const points = new Set(this.model.mesh.entities.flatMap((each) => (each.dimension === 0 ? nodesOf(each) : [])));
    const corners = nodesOf(entity).filter((node) => points.has(node));
    if (corners.length !== 3)
      this.model.source.fail(
        fields.line,
        `a plane of symmetry is given by a surface of three points, but the mesh of ${shapeName(entity)} has ${corners.length}`,
      );
    return corners.sort((a, b) => a - b).map(this.idOf);
  }

  symmetries(voidNumbers: number[]): ThermalDeck["symmetries"] {
    const { model } = this;
    const real = model.asListed("Real SymAxis Constraint").map((use) => {
      model.source.warn(use.fields.line, "GmSAFIR cannot load a real symmetry axis; REALSYM is written as it intends");
      return model.mark({ kind: "REALSYM" as const, values: this.mirrorOf(use) }, use.fields);
    });
    // GmSAFIR numbers the voids of these lines by the order of the axes, and those of its VOID blocks by the mesh.
    const met = new Map<number, number>();
    const closing = model.asListed("Void SymAxis Constraint").map((use) => {
      const number = use.fields.count("Void number");
      const place = voidNumbers.indexOf(number) + 1;
      if (place === 0) use.fields.fail("Void number", "names a void that no Void Constraint has");
      if (!met.has(number)) met.set(number, met.size + 1);
      if (met.get(number) !== place)
        model.source.warn(
          use.fields.line,
          `this closes void ${number}, which is VOID block ${place} of the deck; GmSAFIR would close block ${met.get(number)}`,
        );
      return model.mark({ kind: "SYMVOID" as const, values: [...this.mirrorOf(use), place] }, use.fields);
    });
    return [...real, ...closing];
  }
}
