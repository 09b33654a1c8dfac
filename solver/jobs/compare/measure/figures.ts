import type { Deck } from "../../../../parsers/safir/deck/schema.ts";
import { cornerMeans } from "../../../mesh/mesh.ts";
import { type Dataset, fieldAt } from "../../documents/index.ts";
import { areaOf, meshOfResult } from "../space/in-mesh.ts";

/** A published value that the results of a deck should meet, within `absolute` plus `relative` times the value. */
export type Figure = {
  /** The deck's name, without its extension. */
  deck: string;
  value: number;
  absolute?: number;
  relative?: number;
  source: string;
  /** The value holds only for the mesh that it was published with. */
  thesisMeshOnly?: boolean;
} & (
  | { quantity: "GJ" }
  | { quantity: "steel-mean"; time: number }
  | { quantity: "uy"; node: number; time: number }
  | { quantity: "down" | "sideways"; metres: number }
);

export interface MeasuredFigure {
  /** In words, such as "uy of node 3 at 101 s". */
  quantity: string;
  unit: string;
  /** Undefined where the result does not reach that time or that displacement. */
  value: number | undefined;
  expected: number;
  /** The largest difference allowed. */
  limit: number;
  source: string;
  /** When and where the value is found. */
  time?: number;
  node?: number;
}

type Measure = Omit<MeasuredFigure, "expected" | "limit" | "source">;

function within({ frames }: Dataset, field: string, time: number): Float64Array | undefined {
  const covered = frames.length > 0 && time >= frames[0].time && time <= frames[frames.length - 1].time;
  return covered ? fieldAt(frames, field, time) : undefined;
}

function steelMean(deck: Deck, dataset: Dataset, time: number): number | undefined {
  const field = within(dataset, "T", time);
  if (!field) return undefined;
  const mesh = dataset.model && meshOfResult(dataset.model);
  const temperatures = mesh ? cornerMeans(mesh, field) : field;
  const parts =
    mesh?.elements.map(({ material }, element) => ({ area: areaOf(mesh, element).area, material: material + 1 })) ??
    dataset.section?.fibres ??
    [];
  const steel = parts.map(({ area, material }) => (deck.materials[material - 1]?.name.startsWith("STEEL") ? area : 0));
  return steel.reduce((sum, area, i) => sum + area * temperatures[i], 0) / steel.reduce((a, b) => a + b, 0);
}

/** The first stored time at which a node has moved this far, and the node that has then moved furthest. */
function firstPassing(
  { frames }: Dataset,
  field: string,
  metres: number,
  size: (value: number) => number,
): Pick<Measure, "value" | "time" | "node"> {
  for (const { time, fields } of frames) {
    const sizes = fields[field]?.map(size) ?? new Float64Array();
    const most = sizes.reduce((a, b) => (Number.isNaN(b) ? a : Math.max(a, b)), -Infinity);
    if (most >= metres) return { value: time, time, node: sizes.indexOf(most) + 1 };
  }
  return { value: undefined };
}

function measure(figure: Figure, deck: Deck, dataset: Dataset, GJ?: number): Measure {
  switch (figure.quantity) {
    case "GJ":
      return { quantity: "GJ", unit: "N.m2", value: GJ ?? dataset.section?.torsion?.GJ };
    case "steel-mean": {
      const { time } = figure;
      return { quantity: `mean of steel at ${time} s`, unit: "C", value: steelMean(deck, dataset, time), time };
    }
    case "uy": {
      const { node, time } = figure;
      const value = within(dataset, "uy", time)?.[node - 1];
      return { quantity: `uy of node ${node} at ${time} s`, unit: "m", value, time, node };
    }
    case "down":
    case "sideways": {
      const { metres, quantity } = figure;
      const passing =
        quantity === "down"
          ? firstPassing(dataset, deck.dimension === 2 ? "uy" : "uz", metres, (value) => -value)
          : firstPassing(dataset, "ux", metres, Math.abs);
      return { quantity: `${metres} m ${quantity}`, unit: "s", ...passing };
    }
  }
}

/** Sets the result of `deck` beside its figures. An .XML file holds no GJ, so that comes from the run's report. */
export function measureFigures(
  figures: readonly Figure[],
  deck: Deck,
  dataset: Dataset,
  GJ?: number,
): MeasuredFigure[] {
  return figures.map((figure) => {
    const measured = measure(figure, deck, dataset, GJ);
    return {
      ...measured,
      value: Number.isNaN(measured.value) ? undefined : measured.value,
      expected: figure.value,
      limit: (figure.absolute ?? 0) + (figure.relative ?? 0) * Math.abs(figure.value),
      source: figure.source,
    };
  });
}
