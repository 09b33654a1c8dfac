import type { Fields } from "../../../../parsers/gmsafir/fields.ts";
import { CALCULATIONS, RESULTS } from "../../../../parsers/gmsafir/menus.ts";
import type { DeckSolid, SectionDeck, ThermalDeck } from "../../../../parsers/safir/deck/schema.ts";
import { MOST } from "../../../../parsers/text/limits.ts";
import { Boundaries } from "./boundaries.ts";
import { blocksOf, type Numbering, tiesOf } from "./fixations.ts";
import { Materials } from "./materials.ts";
import { functionOf, type Model, shapeName } from "./model.ts";
import { Nodes, padded } from "./nodes.ts";
import { marked, outputOf, stepsOf, titlesOf } from "./settings.ts";

const SUFFIXES = { USE_CURVES: "", USE_LOCAFI: "LF", USE_HASEMI: "HA", USE_CFD: "CD" };

/** The nodes of a shell's strip: up its left edge, then up its right one. */
function stripOrder({ mesh, project }: Model): number[] {
  const elements = mesh.entities.flatMap((entity) => (entity.dimension === 2 ? entity.elements : []));
  const upwards = [...new Set(elements.flat())].sort((a, b) => mesh.nodes[a][1] - mesh.nodes[b][1]);
  const across = upwards.map((node) => mesh.nodes[node][0]).sort((a, b) => a - b);
  const [left, right] = [across[0], across[across.length - 1]].map((x) =>
    upwards.filter((node) => Math.abs(mesh.nodes[node][0] - x) < 1e-6),
  );
  if (elements.some(({ length }) => length !== 4) || [left, right].some(({ length }) => 2 * length !== upwards.length))
    project.general.fail("TEM-TSH", "is MAKE.TSH, which needs an upright rectangle, one quadrilateral wide");
  return [...left, ...right];
}

/** Twice the area of a plane element: positive if it runs anticlockwise in the drawing. */
function turnOf(points: number[][]): number {
  return points.reduce((sum, [x, y], at) => {
    const next = points[(at + 1) % points.length];
    return sum + x * next[1] - y * next[0];
  }, 0);
}

function solidsOf(model: Model, materials: Materials, idOf: Numbering): DeckSolid[] {
  const { dimension, mesh, source } = model;
  const property = dimension === 2 ? "Surface Material" : "Volume Material";
  const solids: DeckSolid[] = [];
  for (const entity of mesh.entities.filter((each) => each.dimension === dimension)) {
    const fields = model.one(property, entity)?.fields;
    if (!fields) {
      source.error(undefined, `${shapeName(entity)} has no ${property}`);
      continue;
    }
    const material = materials.one(fields, dimension);
    const stress = fields.number("Residual Stress (Pa)", 0);
    for (const element of entity.elements) {
      const nodes = padded(element.map(idOf), 2 ** dimension);
      solids.push(model.mark({ id: solids.length + 1, nodes, material, residualStress: [stress] }, fields));
    }
    if (dimension === 2 && turnOf(entity.elements[0].map((node) => mesh.nodes[node])) < 0)
      source.warn(fields.line, `${shapeName(entity)} runs clockwise, which SAFIR rejects. Reverse its curve loop`);
  }
  source.throwIfErrors();
  if (solids.length === 0) source.fail(undefined, `the mesh has no ${dimension}D elements: ${model.remedy}`);
  return solids;
}

function resultOf(general: Fields, make: string): Pick<ThermalDeck, "make" | "localFire"> {
  if (make === "NOMAKE") return {};
  const suffix = SUFFIXES[general.choice("Type of calculation", CALCULATIONS, "USE_CURVES")];
  general.source.mark(make + suffix, general.lineOf(suffix ? "Type of calculation" : "TEM-TSH"));
  if (!suffix) return { make };
  const localFire = {
    structure: general.fileName("Expected name of the structural input File"),
    family: make === "MAKE.TSH" ? ("SHELL_TYPE" as const) : ("BEAM_TYPE" as const),
    type: general.count("IELEMTYPE", undefined, MOST.records) || general.fail("IELEMTYPE", "counts from 1"),
  };
  return { make: make + suffix, localFire: general.source.mark(localFire, general.lineOf("Type of calculation")) };
}

/** The thermal or torsion deck of a project. */
export function sectionDeck(model: Model): SectionDeck {
  const { dimension, mesh, source } = model;
  const { general } = model.project;
  const plane = dimension === 2;
  const torsion = plane && general.flag(marked(general, "TORSION", "Run torsion analysis"), false);
  const make = plane && !torsion ? general.choice("TEM-TSH", RESULTS, "MAKE.TEM") : "NOMAKE";

  const nodes = new Nodes(dimension);
  const ids = new Map<number, number>();
  for (const node of make === "MAKE.TSH" ? stripOrder(model) : mesh.nodes.keys()) {
    const [x, y, z] = mesh.nodes[node];
    ids.set(node, nodes.add(plane ? [y, x] : [x, y, z]));
  }
  const idOf: Numbering = (node) =>
    ids.get(node) ?? general.fail("TEM-TSH", "is MAKE.TSH, but a shape off the strip has a constraint");
  const materials = new Materials(model, torsion ? "torsion" : "thermal");
  const solids = solidsOf(model, materials, idOf);
  const points = nodes.list.map(({ coordinates }) => coordinates);
  const boundaries = new Boundaries(model, points, solids, idOf);
  const voids = boundaries.voids();
  const centre = (y: string, x: string): [number, number] => [general.number(y, 0), general.number(x, 0)];
  const common = {
    titles: titlesOf(general, model.file.name),
    nodeCount: nodes.list.length,
    dimension,
    maxDofs: 1,
    ...(voids.size > 0 && { solver: "NOSYM" }),
    nodes: nodes.list,
    ties: tiesOf(model, (fields) => [fields.flag("CTRAV(1)")], idOf),
    precision: general.number(marked(general, "PRECISION"), plane ? 0.002 : 0.001),
    materials: materials.list,
    solidCount: solids.length,
    gaussPoints: 2,
    ...(plane &&
      make !== "MAKE.TSH" && {
        nodeLine: centre(marked(general, "NODELINE", "Global center (Yo)"), "Global center (Xo)"),
        torsionCentre: centre(marked(general, "YC_ZC", "Center of torsion (Yc)"), "Center of torsion (Xc)"),
      }),
    solids,
    symmetries: boundaries.symmetries([...voids.keys()]),
  };
  if (torsion) {
    const warping = (fields: Fields): string[] => [functionOf(fields, "Block", "File for Block function")];
    const blocks = blocksOf(model, "Torsion Point Constraint", warping, idOf);
    if (blocks.length === 0) general.fail("Run torsion analysis", "needs a point with a Torsion Point Constraint");
    for (const { fields } of model.every("Block Constraint"))
      source.warn(
        fields.line,
        "imposed temperatures are left out of a torsion deck; GmSAFIR would impose them as warping",
      );
    return { analysis: "torsion", ...common, voidCount: 0, blocks };
  }
  return {
    analysis: "thermal",
    ...common,
    voidCount: voids.size,
    ...(voids.size > 0 && { maxVoidFaces: Math.max(...[...voids.values()].map(({ length }) => length)) }),
    blocks: blocksOf(model, "Block Constraint", (fields) => [functionOf(fields, "Temperature")], idOf),
    theta: general.number(marked(general, "TETA"), 0.9),
    initialTemperature: general.number(marked(general, "TINITIAL"), 20),
    lumpedCapacity: general.flag("Use matrix diag (DIAG CAPA)", plane),
    ...resultOf(general, make),
    frontiers: boundaries.frontiers(),
    voids: [...voids.values()],
    ...stepsOf(general),
    output: outputOf(general, false),
  };
}
