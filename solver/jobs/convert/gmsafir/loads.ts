import type { Fields } from "../../../../parsers/gmsafir/fields.ts";
import { DIRECTIONS } from "../../../../parsers/gmsafir/menus.ts";
import type { Property } from "../../../../parsers/gmsafir/properties.ts";
import type { DeckLoad, DeckMass, StructuralDeck } from "../../../../parsers/safir/deck/schema.ts";
import { norm, subtract } from "../../../linalg/space.ts";
import { chainOf } from "./curves.ts";
import { elementsOn, type Placed } from "./members.ts";
import { functionOf, type Model, type Use } from "./model.ts";

const UNTESTED = "GmSAFIR writes no deck with such loads; their lines follow what it intends";

/** The deck's node or elements that an assignment is on. */
function targetsOf(model: Model, placed: Placed, use: Use): number[] {
  const { dimension, elements } = use.entity;
  return dimension === 0 ? [elements[0][0] + 1] : elementsOn(model, placed, use).map(({ id }) => id);
}

const usesOf = (model: Model, property: Property): Use[] =>
  model.mesh.entities.flatMap((entity) => model.added(property, entity));

/** For each element, the values at its start and end: linear in the distance along the curve. */
function trapezoids({ mesh }: Model, { entity }: Use, start: number[], end: number[]): number[][] {
  const lengths = entity.elements.map(([a, b]) => norm(subtract(mesh.nodes[b], mesh.nodes[a])));
  const total = lengths.reduce((sum, length) => sum + length);
  const at = (distance: number): number[] =>
    start.map((value, axis) => Number((value + ((end[axis] - value) * distance) / total).toPrecision(9)));
  const values: number[][] = [];
  let reached = 0;
  for (const element of chainOf(entity)) {
    values[element] = [...at(reached), ...at(reached + lengths[element])];
    reached += lengths[element];
  }
  return values;
}

/** Grouped by function, in the order in which GmSAFIR meets them. */
export function loadsOf(model: Model, placed: Placed): StructuralDeck["loads"] {
  const { axes, loads: nodal } = DIRECTIONS[model.dimension];
  const pressures = (fields: Fields, ending = ""): number[] =>
    axes.map((axis) => fields.number(`${axis} Pressure${ending}`));
  const valuesOf = (kind: DeckLoad["kind"], use: Use): number[][] => {
    const { fields, entity } = use;
    if (kind === "NODELOAD") return [nodal.map((key) => fields.number(key))];
    if (!kind.startsWith("TRAP")) return entity.elements.map(() => pressures(fields));
    model.source.warn(fields.line, `trapezoidal loads run from node1, where x' starts. ${UNTESTED}`);
    return trapezoids(model, use, pressures(fields, " node1"), pressures(fields, " node2"));
  };
  const kinds = [
    ["DISTRSH", "Loads on Shell"],
    ["NODELOAD", "Loads on Node"],
    ["DISTRBEAM", "Unif Distr Loads on Beam"],
    ["TRAPGLOBM", "Beam Trapezoidal Global Loads"],
    ["TRAPLOCBM", "Beam Trapezoidal Local Loads"],
  ] as const;
  const groups = new Map<string, StructuralDeck["loads"][number]>();
  for (const [kind, property] of kinds)
    for (const entity of model.mesh.entities) {
      const uses = model.added(property, entity);
      if (uses.length === 0) continue;
      const values = uses.map((use) => valuesOf(kind, use));
      for (const [at, target] of targetsOf(model, placed, uses[0]).entries())
        for (const [index, { fields }] of uses.entries()) {
          const name = functionOf(fields, "Load Function");
          const group = groups.get(name) ?? model.mark({ function: name, loads: [] as DeckLoad[] }, fields);
          groups.set(name, group);
          group.loads.push(model.mark({ kind, target, values: values[index][at] }, fields));
        }
    }
  return [...groups.values()];
}

export function waterTablesOf(model: Model, placed: Placed): StructuralDeck["hydrostatic"] {
  const tables = new Map<string, NonNullable<StructuralDeck["hydrostatic"]>[number]>();
  for (const use of usesOf(model, "Beam Hydrostatic Loads")) {
    const { fields } = use;
    model.source.warn(fields.line, `hydrostatic loads: ${UNTESTED}`);
    const liquid = { function: functionOf(fields, "Load Function"), specificWeight: fields.number("Specific weight") };
    const table = tables.get(JSON.stringify(liquid)) ?? model.mark({ ...liquid, elements: [] as number[] }, fields);
    tables.set(JSON.stringify(liquid), table);
    for (const element of targetsOf(model, placed, use)) table.elements.push(element);
  }
  return [...tables.values()];
}

export function massesOf(model: Model, placed: Placed): DeckMass[] {
  const { masses, beamMasses } = DIRECTIONS[model.dimension];
  const kinds = [
    ["M_SHELL", "Mass on Shell", ["Distributed-Shell-Mass"]],
    ["M_NODE", "Mass on Node", masses],
    ["M_BEAM", "Mass on Beam", beamMasses],
  ] as const;
  return kinds.flatMap(([kind, property, keys]) =>
    usesOf(model, property).flatMap((use) => {
      const values = keys.map((key, at) => use.fields.number(use.fields.either(key, `Mass${at + 1}`)));
      return targetsOf(model, placed, use).map((target) => model.mark({ kind, target, values }, use.fields));
    }),
  );
}
