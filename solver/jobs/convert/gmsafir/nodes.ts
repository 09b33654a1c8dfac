import type { Fields } from "../../../../parsers/gmsafir/fields.ts";
import type { Entity } from "../../../../parsers/gmsafir/msh.ts";
import type { DeckCommon } from "../../../../parsers/safir/deck/schema.ts";
import { type Model, shapeName } from "./model.ts";

/** To the six decimals of GmSAFIR's decks. An exact half goes to the even digit there, but not in `toFixed`. */
function rounded(value: number): number {
  const isHalf = Math.abs(value * 128) % 2 === 1;
  return (isHalf ? (2 * Math.round((value * 1e6) / 2)) / 1e6 : Number(value.toFixed(6))) + 0;
}

export class Nodes {
  readonly list: DeckCommon["nodes"] = [];

  constructor(private readonly dimension: number) {}

  /** Returns the node's number. */
  add(point: readonly number[]): number {
    return this.list.push({ id: this.list.length + 1, coordinates: point.slice(0, this.dimension).map(rounded) });
  }
}

/** Refuses an element's side of no length. The deck's own check would name its nodes' lines, which a project lacks. */
export function checkLength({ mesh, dimension, source }: Model, entity: Entity, fields: Fields, ends: number[]): void {
  const [start, end] = ends.map((node) => mesh.nodes[node].slice(0, dimension).map(rounded).join(", "));
  if (start === end)
    source.fail(fields.line, `${shapeName(entity)} has an element of zero length, at (${start}). Check its mesh`);
}

/** A 2D deck drops z, which would flatten a model drawn in another plane. */
export function checkPlane({ mesh, dimension, project, source }: Model): void {
  const off = dimension === 2 && mesh.nodes.find(([, , z]) => Math.abs(z - mesh.nodes[0][2]) > 1e-6);
  if (off)
    source.fail(
      project.general.lineOf("Problem Type"),
      `a 2D model is drawn in the x-y plane, but the mesh has nodes at z = ${mesh.nodes[0][2]} and z = ${off[2]}`,
    );
}

/** A solid's node numbers, filled up with zeros. */
export const padded = (ids: number[], length: number): number[] => Array.from({ length }, (_, at) => ids[at] ?? 0);
