import { InputError } from "../../../../parsers/text/diagnostics.ts";
import { counted } from "../../../../parsers/text/suggest.ts";
import type { Mesh } from "../../../mesh/mesh.ts";
import type { Dataset } from "../../documents/index.ts";
import { listed, type Remarks, shown } from "../common/remarks.ts";
import { fibreSampler, type Patch } from "./among-fibres.ts";
import { areaOf, meshOfResult, meshSampler, type Sample, type Sampler } from "./in-mesh.ts";
import { distance, type Point, roundingOf, samePoints } from "./points.ts";
import { meanOf, type Places, Transfer } from "./transfer.ts";

/** Areas that differ by more than this share are not those of one section meshed twice. */
const AREA_SHARE = 0.02;

interface Section {
  mesh?: Mesh;
  patches: Patch[];
}

/** Where a value is wanted; undefined for a node that no element uses. */
type Target = { centre: Point; material: number } | undefined;

function sectionOf({ name, model, section }: Dataset): Section {
  if (!model) {
    const fibres = section?.fibres ?? [];
    return { patches: fibres.map(({ y, z, area, material }) => ({ centre: [y, z], area, material: material - 1 })) };
  }
  if (model.dimension === 3)
    throw new InputError({ file: name, message: "a result on 3D solids can be compared only on the same mesh" });
  const mesh = meshOfResult(model);
  if (mesh.elements.length === 0) throw new InputError({ file: name, message: "the result has no elements" });
  return { mesh, patches: mesh.elements.map(({ material }, element) => ({ ...areaOf(mesh, element), material })) };
}

function elementsAtNodes({ nodes, elements }: Mesh): number[][] {
  const around = nodes.map((): number[] => []);
  for (const [index, element] of elements.entries()) for (const node of element.nodes) around[node].push(index);
  return around;
}

const nodeTargets = (mesh: Mesh): Target[] =>
  elementsAtNodes(mesh).map(([element], node) =>
    element === undefined ? undefined : { centre: mesh.nodes[node], material: mesh.elements[element].material },
  );

const samplerOf = ({ mesh, patches }: Section): Sampler => (mesh ? meshSampler(mesh) : fibreSampler(patches));
const cornerMeans = (mesh: Mesh): Transfer => new Transfer(mesh.elements.map(({ nodes }) => meanOf(nodes)));

function sameMesh({ model: a }: Dataset, { model: b }: Dataset): boolean {
  if (!a || !b) return false;
  const corners = (mesh: Mesh): string => mesh.elements.map(({ nodes }) => nodes.toSorted()).join(";");
  return samePoints(a.nodes, b.nodes) && corners(meshOfResult(a)) === corners(meshOfResult(b));
}

function sameFibres(a: readonly Patch[], b: readonly Patch[]): boolean {
  const rounding = 2 * roundingOf(a.map(({ centre }) => centre));
  return a.length === b.length && a.every(({ centre }, i) => distance(centre, b[i].centre) <= rounding);
}

/** Two decks may number their materials differently: each is taken for the one that covers most of it. */
function counterparts(patches: readonly Patch[], sampler: Sampler): Map<number, number> {
  const shared = new Map<number, Map<number, number>>();
  for (const { centre, area, material } of patches) {
    const other = sampler(centre)?.material;
    if (other === undefined) continue;
    const areas = shared.get(material) ?? new Map<number, number>();
    shared.set(material, areas.set(other, (areas.get(other) ?? 0) + area));
  }
  return new Map([...shared].map(([material, areas]) => [material, [...areas].sort((a, b) => b[1] - a[1])[0][0]]));
}

function interpolation(ours: Section, reference: Section, atNodes: boolean, remarks: Remarks): Transfer {
  const nounOf = ({ mesh }: Section): string => (atNodes ? "node" : mesh ? "element" : "fibre");
  const sampled = (at: Section, from: Section): { samples: (Sample | undefined)[]; lost: number[] } => {
    const sampler = samplerOf(from);
    const targets = atNodes && at.mesh ? nodeTargets(at.mesh) : at.patches;
    const materials = counterparts(at.patches, sampler);
    const samples = targets.map((target) => target && sampler(target.centre, materials.get(target.material)));
    return { samples, lost: [...targets.keys()].filter((index) => targets[index] && !samples[index]) };
  };
  const { samples, lost } = sampled(ours, reference);
  const noun = nounOf(ours);
  remarks.warn(`the meshes differ, so the reference is interpolated to our ${noun}s, which adds an error of its own`);
  const outside = samples.flatMap((sample) => sample?.outside || []);
  if (outside.length > 0) {
    const furthest = shown(1000 * outside.reduce((a, b) => Math.max(a, b)), 2);
    remarks.warn(
      `${counted(outside.length, noun)} of ours lay outside the reference's mesh, by up to ${furthest} mm; its nearest point is used`,
    );
  }
  if (lost.length > 0) remarks.gap(`not compared: ${listed(lost, noun)} of ours, outside the reference's section`);
  const theirs = sampled(reference, ours).lost;
  if (theirs.length > 0)
    remarks.gap(`not compared: ${listed(theirs, nounOf(reference))} of the reference, outside our section`);
  return new Transfer(samples.map((sample) => sample?.stencil ?? []));
}

/** Two meshes meet at our nodes. Where either side has only fibres, they meet at our elements, as in a .TEM file. */
export function sectionPlaces(oursData: Dataset, referenceData: Dataset, remarks: Remarks): Places {
  if (sameMesh(oursData, referenceData)) return { on: "node" };
  const [ours, reference] = [oursData, referenceData].map(sectionOf);
  const [area, other] = [ours, reference].map(({ patches }) => patches.reduce((sum, each) => sum + each.area, 0));
  if (Math.abs(area - other) > AREA_SHARE * other)
    remarks.warn(`the areas differ: ours is ${shown(area)} m2, the reference's ${shown(other)} m2`);
  if (ours.mesh && reference.mesh) return { on: "node", reference: interpolation(ours, reference, true, remarks) };
  return {
    on: "element",
    ours: ours.mesh && cornerMeans(ours.mesh),
    back: ours.mesh && new Transfer(elementsAtNodes(ours.mesh).map(meanOf)),
    reference: sameFibres(ours.patches, reference.patches)
      ? reference.mesh && cornerMeans(reference.mesh)
      : interpolation(ours, reference, false, remarks),
  };
}
