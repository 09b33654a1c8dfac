import type { Fields } from "../../../../parsers/gmsafir/fields.ts";
import { MOST_IN_PROJECT } from "../../../../parsers/gmsafir/limits.ts";
import { DIRECTIONS } from "../../../../parsers/gmsafir/menus.ts";
import type { Entity } from "../../../../parsers/gmsafir/msh.ts";
import type { BeamSection, LineElement, StructuralDeck } from "../../../../parsers/safir/deck/schema.ts";
import { MOST } from "../../../../parsers/text/limits.ts";
import { add, scale } from "../../../linalg/space.ts";
import { headOf, type InputFile, stemOf } from "../../documents/index.ts";
import { towardsY } from "./axes.ts";
import { chainOf, sortedEndsOf } from "./curves.ts";
import type { Materials } from "./materials.ts";
import { type Model, shapeName, Types, type Use } from "./model.ts";
import { checkLength, type Nodes } from "./nodes.ts";
import { marked } from "./settings.ts";

/** The deck's elements on each shape that has any, in the order of the mesh's. */
export type Placed = Map<Entity, LineElement[]>;

export function elementsOn(model: Model, placed: Placed, { entity, fields, assignment }: Use): LineElement[] {
  const needed = entity.dimension === 1 ? "Beam Section Type" : "Shell Material";
  const elements = placed.get(entity);
  if (!elements) model.source.error(fields.line, `${shapeName(entity)} has ${assignment.property}, but no ${needed}`);
  return elements ?? [];
}

/** The fibres of a section: from its .TEM, or else from the thermal deck or project that will give it. */
export type FibreCounter = (thermal: InputFile) => number | undefined;

function fibresOf({ file, source }: Model, section: BeamSection, count: FibreCounter): number {
  const stored = file.sibling(section.file);
  const thermal = file.sibling(`${stemOf(section.file)}.IN`) ?? file.sibling(`${stemOf(section.file)}.g4s`);
  const fibres = stored ? Number(/NFIBERBEAM[\s,]+(\d{1,9})\b/i.exec(headOf(stored))?.[1]) : thermal && count(thermal);
  if (!fibres)
    source.warn(section, `the fibres of ${section.file} cannot be counted, so NFIBER may be too small for SAFIR`);
  else if (!stored)
    source.warn(section, `${section.file} is not there yet, so NFIBER counts the elements of ${thermal?.name}`);
  if (fibres && fibres > MOST.records)
    source.fail(section, `${section.file} has more fibres than the limit of ${MOST.records}`);
  return fibres || 1;
}

export function beamsOf(
  model: Model,
  materials: Materials,
  nodes: Nodes,
  placed: Placed,
  count: FibreCounter,
): StructuralDeck["beams"] {
  const types = new Types<BeamSection>();
  const elements: LineElement[] = [];
  for (const { entity, fields } of model.each("Beam Section Type")) {
    const translations = materials.all(fields, 1).map((global, at) => model.mark({ local: at + 1, global }, fields));
    const file = fields.fileName("TEM Filename");
    const type = types.numberOf(model.mark({ file, materials: translations }, fields));
    const orientation: number[] = [];
    const own = entity.elements.map(([start, end], at) => {
      checkLength(model, entity, fields, [start, end]);
      const point = scale(0.5, add(model.mesh.nodes[start], model.mesh.nodes[end]));
      const middle = nodes.add(point);
      if (model.dimension === 3 && at === 0) orientation.push(nodes.add(add(point, towardsY(model, entity, fields))));
      const id = elements.length + at + 1;
      return model.mark({ id, nodes: [start + 1, middle, end + 1, ...orientation], type }, fields);
    });
    placed.set(entity, own);
    for (const element of own) elements.push(element);
  }
  if (elements.length === 0) return undefined;
  const { general } = model.project;
  return {
    count: elements.length,
    gaussPoints: general.count(marked(general, "BEAM", "NG BEAM"), 2, MOST_IN_PROJECT.gaussPoints),
    maxFibres: types.list.reduce((most, section) => Math.max(most, fibresOf(model, section, count)), 0),
    sections: types.list,
    elements,
  };
}

/** One element for each curve, however it is meshed. */
export function trussesOf(model: Model, materials: Materials): StructuralDeck["trusses"] {
  const types = new Types<NonNullable<StructuralDeck["trusses"]>["sections"][number]>();
  const elements = model.asListed("Truss Section Type").map(({ entity, fields }, at) => {
    checkLength(model, entity, fields, sortedEndsOf(entity));
    const section = {
      file: fields.fileName("Filename"),
      area: fields.number("Cross sectional area"),
      initialStress: fields.number("Residual Stress"),
      material: materials.one(fields, 1),
    };
    const type = types.numberOf(model.mark(section, fields));
    return model.mark({ id: at + 1, nodes: sortedEndsOf(entity).map((node) => node + 1), type }, fields);
  });
  return elements.length > 0 ? { count: elements.length, sections: types.list, elements } : undefined;
}

function stiffnessOf(fields: Fields, key: string): number {
  const [stiffness, ...strength] = fields.text(key).split(",");
  if (strength.length > 0) fields.fail(key, "has a strength after its stiffness, which is not supported");
  return fields.parse(key, stiffness);
}

/** Node1 is where the member's local x starts. Both end elements get a line, as in GmSAFIR. */
export function releasesOf(model: Model, placed: Placed): StructuralDeck["releases"] {
  const dofs = DIRECTIONS[model.dimension].releases;
  const rigid = dofs.map(() => -1);
  return model.each("Relaxation Beam").flatMap((use) => {
    const { entity, fields } = use;
    const [start, end] = [1, 2].map((node) => dofs.map((dof) => stiffnessOf(fields, `Node${node}-${dof}`)));
    const chain = chainOf(entity);
    const [first, last] = [chain[0], chain[chain.length - 1]];
    if (first > last)
      model.source.warn(
        fields.line,
        `${shapeName(entity)} is reversed. Its releases are at its ends, Node1 where x' starts; GmSAFIR would put them on inner nodes`,
      );
    return elementsOn(model, placed, use).flatMap(({ id }, at) => {
      const stiffness = [...(at === first ? start : rigid), ...(at === last ? end : rigid)];
      return at === first || at === last ? model.mark({ element: id, stiffness }, fields) : [];
    });
  });
}
