import type { SectionSummary } from "./summary.ts";

const figure = (value: number): number => Number(value.toPrecision(5));
const point = (values: readonly number[]): string =>
  `y ${figure(1000 * values[0])} mm, z ${figure(1000 * values[1])} mm`;

/** A section's properties as labelled lines, in the units of a steel catalogue. */
export function sectionLines(summary: SectionSummary): [label: string, text: string][] {
  const { area, Iz, Iy, Iyz, GJ, convergedGJ, sectionFactor, materials } = summary;
  const lines: ([string, string] | false)[] = [
    [
      "Mesh",
      `${summary.elements} triangles, ${summary.nodes} nodes, size ${Number((1000 * summary.size).toPrecision(3))} mm`,
    ],
    ["Area", `${figure(1e4 * area)} cm2`],
    [
      "Inertias",
      `Iz ${figure(1e8 * Iz)} cm4, Iy ${figure(1e8 * Iy)} cm4${Iyz === 0 ? "" : `, Iyz ${figure(1e8 * Iyz)} cm4`}`,
    ],
    [
      "GJ",
      `${figure(GJ)} N.m2${convergedGJ === undefined ? "" : `; finer meshes tend to ${Number(convergedGJ.toPrecision(3))}`}`,
    ],
    sectionFactor !== undefined && ["Section factor", `${sectionFactor.toFixed(1)} 1/m`],
    ["Node line", point(summary.nodeLine)],
    ["Torsion centre", point(summary.torsionCentre)],
    ...materials.map(({ name, part, slenderness, supports }, index): [string, string] => [
      `Material ${index + 1}`,
      `${part}, ${name}${slenderness === undefined ? "" : `; for STEELSL c/t ${slenderness}, ${supports} supports`}`,
    ]),
  ];
  return lines.filter((line) => line !== false);
}
