import type { StepPart } from "../../../../parsers/safir/xml/read-step.ts";
import type { ResultModel, ResultStep, SectionForces } from "../../../../parsers/safir/xml/schema.ts";
import { GAUSS } from "../../../linalg/gauss.ts";

/** A quantity in a result, with one value for each node or element that has it. */
export interface Field {
  unit: string;
  on: "node" | "element";
  part: StepPart;
  /** By id less one; undefined where there is no such value. `point` picks a Gauss point, from 1. */
  values(step: ResultStep, model: ResultModel, point?: number): (number | undefined)[];
}

/** Where each direction in space stands among a plane node's values. */
const IN_PLANE = [0, 1, undefined, undefined, undefined, 2];

function component(
  values: readonly number[] | undefined,
  direction: number,
  { dimension }: ResultModel,
): number | undefined {
  const index = dimension === 2 ? IN_PLANE[direction] : direction;
  // The one value of a beam's middle node is not a translation.
  return index === undefined || values?.length === 1 ? undefined : values?.[index];
}

const displacement = (direction: number, unit: string): Field => ({
  unit,
  on: "node",
  part: "displacements",
  values: (step, model) => step.displacements?.map((values) => component(values, direction, model)) ?? [],
});

const reaction = (direction: number, unit: string): Field => ({
  unit,
  on: "node",
  part: "reactions",
  values(step, model) {
    const byNode = new Map(step.reactions?.map(({ node, values }) => [node, values]));
    return model.nodes.map((_, index) => component(byNode.get(index + 1), direction, model));
  },
});

const force = (tag: keyof SectionForces, unit: string): Field => ({
  unit,
  on: "element",
  part: "beamForces",
  values: (step, _model, point) =>
    step.beamForces?.map((points) => {
      if (point !== undefined) return points[point - 1]?.[tag];
      if (points[0]?.[tag] === undefined) return undefined;
      return points.reduce(
        (sum, forces, index) => sum + (GAUSS[points.length]?.[index].weight ?? 1 / points.length) * (forces[tag] ?? 0),
        0,
      );
    }) ?? [],
});

export const FIELDS: Readonly<Record<string, Field>> = {
  T: { unit: "C", on: "node", part: "temperatures", values: (step) => step.temperatures ?? [] },
  ux: displacement(0, "m"),
  uy: displacement(1, "m"),
  uz: displacement(2, "m"),
  rx: displacement(3, "rad"),
  ry: displacement(4, "rad"),
  rz: displacement(5, "rad"),
  N: force("N", "N"),
  Vy: force("Vy", "N"),
  Vz: force("Vz", "N"),
  Mx: force("Mr2", "N.m"),
  My: force("My", "N.m"),
  Mz: force("Mz", "N.m"),
  Ntruss: { unit: "N", on: "element", part: "trussForces", values: (step) => step.trussForces ?? [] },
  RFx: reaction(0, "N"),
  RFy: reaction(1, "N"),
  RFz: reaction(2, "N"),
  RMx: reaction(3, "N.m"),
  RMy: reaction(4, "N.m"),
  RMz: reaction(5, "N.m"),
};
