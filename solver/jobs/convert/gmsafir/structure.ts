import type { Fields } from "../../../../parsers/gmsafir/fields.ts";
import { DIRECTIONS } from "../../../../parsers/gmsafir/menus.ts";
import type { StructuralDeck } from "../../../../parsers/safir/deck/schema.ts";
import { add, cross, norm, vec3 } from "../../../linalg/space.ts";
import { turnCurves } from "./axes.ts";
import { shellsOf, structuralSolidsOf } from "./continua.ts";
import { blocksOf, tiesOf } from "./fixations.ts";
import { loadsOf, massesOf, waterTablesOf } from "./loads.ts";
import { Materials } from "./materials.ts";
import { beamsOf, type FibreCounter, type Placed, releasesOf, trussesOf } from "./members.ts";
import { functionOf, type Model } from "./model.ts";
import { Nodes } from "./nodes.ts";
import { marked, outputOf, stepsOf, titlesOf } from "./settings.ts";

const MODES = ["STATIC", "DYNAMIC", "STATICCOLD"].flatMap((mode) => [`${mode} PURE_NR`, `${mode} APPR_NR`]);

function springsOf(model: Model): StructuralDeck["springs"] {
  const elements = model.asListed("Spring").map(({ entity, fields }, at) => {
    const spring = {
      id: at + 1,
      node: entity.elements[0][0] + 1,
      direction: DIRECTIONS[model.dimension].spring.map((key) => fields.number(key)),
      upperLimit: fields.number("FS"),
      lowerLimit: fields.number("FI"),
      stiffness: fields.number("K"),
      area: fields.number("area"),
      initialDisplacement: fields.number("ui"),
      initialForce: fields.number("Fi"),
    };
    return model.mark(spring, fields);
  });
  return elements.length > 0 ? { count: elements.length, elements } : undefined;
}

function obliqueSupportsOf(model: Model, nodes: Nodes): StructuralDeck["obliqueSupports"] {
  const { dimension, mesh } = model;
  return (["Oblique Support for displ", "Oblique Support for rot"] as const).flatMap((property, rotations) =>
    model.each(property).map(({ entity, fields }) => {
      const [[node]] = entity.elements;
      const keys = ["Point2", "Point3"].slice(0, dimension - 1);
      const offsets = keys.map((key) => vec3(fields.numbers(key, dimension), 0, dimension));
      if (norm(offsets.reduce(cross)) === 0) fields.fail("Point2", `gives no ${dimension === 2 ? "line" : "plane"}`);
      const towards = offsets.map((offset) => nodes.add(add(mesh.nodes[node], offset)));
      return model.mark({ node: rotations ? -node - 1 : node + 1, towards }, fields);
    }),
  );
}

export function structuralDeck(model: Model, countFibres: FibreCounter): StructuralDeck {
  const { dimension, source } = model;
  const { general } = model.project;
  turnCurves(model);
  const nodes = new Nodes(dimension);
  for (const point of model.mesh.nodes) nodes.add(point);
  const materials = new Materials(model, "structural");
  const placed: Placed = new Map();
  const beams = beamsOf(model, materials, nodes, placed, countFibres);
  const trusses = trussesOf(model, materials);
  const shells = shellsOf(model, materials, placed);
  const solids = structuralSolidsOf(model, materials);
  const springs = springsOf(model);
  if (!beams && !trusses && !shells && !solids)
    source.fail(undefined, "no shape has a section or a material, so the structure has no elements");
  const obliqueSupports = obliqueSupportsOf(model, nodes);

  const maxDofs = beams ? DIRECTIONS[dimension].dofs.length : shells ? 6 : dimension;
  const dofs = DIRECTIONS[dimension].dofs.slice(0, maxDofs);
  const idOf = (node: number): number => node + 1;
  const tied = (fields: Fields): boolean[] =>
    dofs.map((dof, at) => fields.flag(fields.either(dof, `CTRAV(${at + 1})`)));
  const [mode, iteration] = general.choice("Mode", MODES).split(" ");
  marked(general, mode, "Mode");
  return {
    analysis: "structural",
    titles: titlesOf(general, model.file.name),
    nodeCount: nodes.list.length,
    dimension,
    maxDofs,
    nodes: nodes.list,
    blocks: blocksOf(model, "Block Constraint", (fields) => dofs.map((dof) => functionOf(fields, dof)), idOf),
    ties: tiesOf(model, tied, idOf),
    precision: general.number(marked(general, "PRECISION"), 0.001),
    materials: materials.list,
    mode: mode as StructuralDeck["mode"],
    iteration: iteration as StructuralDeck["iteration"],
    ...(beams && { beams }),
    ...(trusses && { trusses }),
    ...(shells && { shells }),
    ...(solids && { solids }),
    ...(springs && { springs }),
    obliqueSupports,
    releases: releasesOf(model, placed),
    ...(general.flag("Consider max displacement", false) && {
      maxDisplacement: general.number(marked(general, "MAX_DISPL", "MAX DISPL")),
    }),
    loads: loadsOf(model, placed),
    hydrostatic: waterTablesOf(model, placed),
    masses: massesOf(model, placed),
    ...stepsOf(general),
    thermalStrain: general.choice("Thermal elongation", ["EPSTH", "NOEPSTH"], "EPSTH") === "EPSTH",
    output: outputOf(general, true),
  };
}
