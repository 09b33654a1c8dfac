import type { Property } from "../../../parsers/gmsafir/properties.ts";
import type { DeckSolid, Frontier, ThermalDeck } from "../../../parsers/safir/deck/schema.ts";
import { faceNodes, type Mesh, meshFromSolids, shapeOf } from "../../mesh/mesh.ts";
import { sortedEndsOf } from "./curves.ts";
import type { Numbering } from "./fixations.ts";
import { append, functionOf, type Model, nameOf, type Use } from "./model.ts";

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
        const where = `${nameOf(use.entity)} ${faces.length === 0 ? "borders no element, so its" : "lies inside the mesh, so the elements on both sides get its"}`;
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

  symmetries(voidNumbers: number[]): ThermalDeck["symmetries"] {
    const { model } = this;
    const axisOf = ({ entity }: Use): number[] => sortedEndsOf(entity).map(this.idOf);
    const real = model.asListed("Real SymAxis Constraint").map((use) => {
      model.source.warn(use.fields.line, "GmSAFIR cannot load a real symmetry axis; REALSYM is written as it intends");
      return model.mark({ kind: "REALSYM" as const, values: axisOf(use) }, use.fields);
    });
    const closing = model.asListed("Void SymAxis Constraint").map((use) => {
      const place = voidNumbers.indexOf(use.fields.count("Void number")) + 1;
      if (place === 0) use.fields.fail("Void number", "names a void that no Void Constraint has");
      return model.mark({ kind: "SYMVOID" as const, values: [...axisOf(use), place] }, use.fields);
    });
    return [...real, ...closing];
  }
}
