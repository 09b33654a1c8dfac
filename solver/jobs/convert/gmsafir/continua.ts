import type { Fields } from "../../../../parsers/gmsafir/fields.ts";
import { MOST_IN_PROJECT } from "../../../../parsers/gmsafir/limits.ts";
import type { DeckSolid, LineElement, ShellSection, StructuralDeck } from "../../../../parsers/safir/deck/schema.ts";
import type { Materials } from "./materials.ts";
import type { Placed } from "./members.ts";
import { type Model, shapeName, Types } from "./model.ts";
import { checkLength, padded } from "./nodes.ts";

// Shells and solids of a structure.

/** GmSAFIR starts these counts at 0, which is no rule of integration. */
function gaussPointsOf({ project: { general }, source }: Model, key: string, usual: number): number {
  const given = general.count(key, 0, MOST_IN_PROJECT.gaussPoints);
  if (given === 0) source.warn(general.lineOf(key), `${key} is 0, which GmSAFIR would write; ${usual} is used`);
  return given || usual;
}

function rebarsOf(model: Model, fields: Fields, materials: Materials): NonNullable<ShellSection["rebars"]> {
  const layers = materials.all(fields, 1);
  const [count, agreed] = ["Section(s)", "Level(s)"].map((key) => fields.words(key, "").length);
  if (count > 0 && count === agreed && count !== layers.length)
    fields.fail("Material Name(s)", `has ${layers.length} name(s) for ${count} layer(s)`);
  const column = (key: string): (number | undefined)[] => {
    const words = fields.words(key, "");
    if (words.length > 0 && words.length !== layers.length)
      fields.fail(key, `has ${words.length} value(s) for ${layers.length} layer(s)`);
    return words.map((word) => (word.toUpperCase() === "N/A" ? undefined : fields.parse(key, word)));
  };
  const [areas, levels, angles] = ["Section(s)", "Level(s)", "Angle(s)"].map(column);
  const normals = ["X", "Y", "Z"].map((axis) => column(`Normal-${axis}(s)`));
  return layers.map((material, at) => {
    const lacking = (key: string): never => fields.fail(key, `has no value for layer ${at + 1}`);
    const normal = normals.flatMap((values) => values[at] ?? []);
    const angle = angles[at];
    if (normal.length !== (angle === undefined ? 3 : 0))
      fields.fail("Angle(s)", `or the three normals give a layer's direction, but layer ${at + 1} has both or neither`);
    const [area, level] = [areas[at] ?? lacking("Section(s)"), levels[at] ?? lacking("Level(s)")];
    return model.mark({ material, area, level, ...(angle === undefined ? { normal } : { angle }) }, fields);
  });
}

export function shellsOf(model: Model, materials: Materials, placed: Placed): StructuralDeck["shells"] {
  const types = new Types<ShellSection>();
  const elements: LineElement[] = [];
  for (const { entity, fields } of model.each("Shell Material")) {
    const bars = model.one("Shell Rebar", entity);
    const section = {
      file: fields.fileName("Filename"),
      thickness: fields.number("Thickness"),
      nodeLevel: fields.number("Node level Z0"),
      material: materials.one(fields, 2),
      rebars: bars ? rebarsOf(model, bars.fields, materials) : [],
    };
    const type = types.numberOf(model.mark(section, fields));
    if (entity.elements.some(({ length }) => length !== 4))
      model.source.fail(
        fields.line,
        `${shapeName(entity)} has triangles, but a shell has four nodes. Recombine its mesh`,
      );
    for (const corners of entity.elements) checkLength(model, entity, fields, corners.slice(0, 2));
    const first = elements.length;
    for (const corners of entity.elements)
      elements.push(model.mark({ id: elements.length + 1, nodes: corners.map((node) => node + 1), type }, fields));
    placed.set(entity, elements.slice(first));
  }
  for (const { entity, fields } of model.each("Shell Rebar"))
    if (!placed.has(entity))
      model.source.error(fields.line, `${shapeName(entity)} has Shell Rebar, but no Shell Material`);
  if (elements.length === 0) return undefined;
  return {
    count: elements.length,
    thicknessPoints: gaussPointsOf(model, "NG SHELLTHICK", 8),
    maxRebars: Math.max(...types.list.map(({ rebars }) => rebars?.length ?? 0)),
    sections: types.list,
    elements,
  };
}

export function structuralSolidsOf(model: Model, materials: Materials): StructuralDeck["solids"] {
  const elements: DeckSolid[] = [];
  let file: string | undefined;
  for (const { entity, fields } of model.each("Solid Material")) {
    const key = "Filename";
    file ??= fields.fileName(key);
    if (fields.fileName(key) !== file)
      fields.fail(key, `must be the same for all solids, and an earlier one has ${file}`);
    const material = materials.one(fields, 3);
    const residualStress = ["Res1", "Res2", "Res3"].map((each) => fields.number(each));
    for (const corners of entity.elements) {
      const ids = corners.map((node) => node + 1);
      elements.push(model.mark({ id: elements.length + 1, nodes: padded(ids, 8), material, residualStress }, fields));
    }
  }
  if (file === undefined) return undefined;
  return { count: elements.length, gaussPoints: gaussPointsOf(model, "NG SOLID", 2), file, elements };
}
