import type { Fields } from "../../../../parsers/gmsafir/fields.ts";
import type { Entity } from "../../../../parsers/gmsafir/msh.ts";
import type { Property } from "../../../../parsers/gmsafir/properties.ts";
import type { DeckCommon } from "../../../../parsers/safir/deck/schema.ts";
import { DisjointSets } from "../../../linalg/disjoint-sets.ts";
import { type Model, shapeName } from "./model.ts";

/** A mesh node's number in the deck. */
export type Numbering = (node: number) => number;

export const nodesOf = ({ elements }: Entity): number[] => [...new Set(elements.flat())];

/** As in GmSAFIR, a node takes the block of the first shape that it is on: points, then curves, then surfaces. */
export function blocksOf(
  model: Model,
  property: Property,
  functionsOf: (fields: Fields) => string[],
  idOf: Numbering,
): DeckCommon["blocks"] {
  const blocks = new Map<number, { entity: Entity; line: number; block: DeckCommon["blocks"][number] }>();
  for (const { entity, fields } of model.every(property)) {
    const functions = functionsOf(fields);
    for (const node of nodesOf(entity)) {
      const earlier = blocks.get(node);
      if (!earlier) {
        const block = model.mark({ node: idOf(node), functions: [...functions] }, fields);
        blocks.set(node, { entity, line: fields.line, block });
        continue;
      }
      const kept = earlier.block.functions;
      if (earlier.entity === entity) {
        for (const [dof, name] of functions.entries()) if (kept[dof] === "NO") kept[dof] = name;
        const message = `${shapeName(entity)} is blocked on line ${earlier.line} too. The two are merged; GmSAFIR would write both, which stops SAFIR`;
        model.source.warn(fields.line, message);
      }
      if (functions.some((name, dof) => name !== "NO" && name !== kept[dof])) {
        const message = `node ${idOf(node)} keeps the block of ${shapeName(earlier.entity)} (line ${earlier.line}), as in GmSAFIR, and not this different one`;
        model.source.warn(fields.line, message);
      }
    }
  }
  return [...blocks.values()].map(({ block }) => block);
}

/** Ties the nodes of each target to its first node. Targets that share a node and tie the same things are one. */
export function tiesOf(model: Model, dofsOf: (fields: Fields) => boolean[], idOf: Numbering): DeckCommon["ties"] {
  const kinds = new Map<string, { sets: DisjointSets; masters: Map<number, number>; seen: Set<number> }>();
  const firsts = new Map<Fields, number>();
  const counts = new Map<Fields, number>();
  const met = model.every("SAME Constraint").flatMap(({ entity, fields }) => {
    const dofs = dofsOf(fields);
    const kind = kinds.get(dofs.join()) ?? {
      sets: new DisjointSets(model.mesh.nodes.length),
      masters: new Map<number, number>(),
      seen: new Set<number>(),
    };
    kinds.set(dofs.join(), kind);
    return nodesOf(entity).flatMap((node) => {
      counts.set(fields, (counts.get(fields) ?? 0) + 1);
      if (!firsts.has(fields)) firsts.set(fields, node);
      kind.sets.join(firsts.get(fields) ?? node, node);
      if (kind.seen.has(node)) return [];
      kind.seen.add(node);
      return { node, kind, dofs, fields };
    });
  });
  for (const [fields, count] of counts)
    if (count === 1)
      model.source.warn(
        fields.line,
        "this SAME Constraint is on one node, and ties nothing. Give it to a group of all the shapes to be tied",
      );
  const ranked = met.map((each, index) => {
    const root = each.kind.sets.find(each.node);
    const master = each.kind.masters.get(root) ?? index;
    each.kind.masters.set(root, master);
    return { ...each, master };
  });
  return ranked
    .filter(({ master }, index) => master !== index)
    .sort((a, b) => a.master - b.master)
    .map(({ node, master, dofs, fields }) =>
      model.mark({ slave: idOf(node), master: idOf(met[master].node), dofs }, fields),
    );
}
