import type { DeckMaterial, StructuralDeck } from "../../../../parsers/safir/deck/schema.ts";
import { writeTem } from "../../../../parsers/safir/fibres/write.ts";
import type { ResultStep } from "../../../../parsers/safir/xml/schema.ts";
import type { RunEvent, RunReport, SolveOptions } from "../../analyses/index.ts";
import { FrameDeckBuilder } from "../../model/index.ts";
import { type Contents, type MemoryFolder, memoryFolder } from "./folder.ts";
import { E } from "./sections.ts";

interface RectangleOptions {
  rows?: number;
  columns?: number;
  /** For each time, the temperature as a function of y. */
  history?: Record<number, (y: number) => number>;
  GJ?: number;
  nodeLine?: [number, number];
  residual?: (y: number) => number;
}

interface Steps {
  steps?: number;
  until?: number;
}

export interface Bar extends Pick<FrameDeckBuilder, "deck"> {
  frame: FrameDeckBuilder;
  nodes: number[];
  elements: number[];
}

export interface SolvedFrame {
  folder: MemoryFolder;
  report: RunReport;
  steps: ResultStep[];
  last: ResultStep | undefined;
  event(kind: RunEvent["kind"]): RunEvent | undefined;
}

export const ELASTIC: DeckMaterial = { name: "ELASTIC", rows: [[E, 0.3]] };
export const steel = (fy: number): DeckMaterial => ({ name: "STEELEC3EN", rows: [[E, 0.3, fy, 1200, 0]] });

/** A .TEM of a rectangle about its centre. */
export function rectangleTem(
  height: number,
  width: number,
  { rows = 40, columns = 1, history = {}, GJ, nodeLine = [0, 0], residual = () => 0 }: RectangleOptions = {},
): string {
  const fibres = Array.from({ length: rows * columns }, (_, at) => {
    const y = height * ((Math.floor(at / columns) + 0.5) / rows - 0.5);
    return {
      y,
      z: width * (((at % columns) + 0.5) / columns - 0.5),
      area: (height * width) / rows / columns,
      material: 1,
      residualStress: residual(y),
    };
  });
  const records = Object.entries(history).map(([time, at]) => ({
    time: Number(time),
    temperatures: fibres.map(({ y }) => at(y)),
  }));
  const torsion = GJ ? { GJ, warping: fibres.map((): [number, number, number] => [0, 0, 0]) } : undefined;
  return [
    ...writeTem({
      nodeLine,
      torsionCentre: [0, 0],
      fibres,
      torsion,
      state: records.length > 0 ? "HOT" : "COLD",
      records,
    }),
  ].join("");
}

/** The second moment of `count` equal fibres across a rectangle: their own is not part of a fibre section. */
export const fibreInertia = (depth: number, width: number, count: number): number =>
  ((width * depth ** 3) / 12) * (1 - 1 / count ** 2);

/** A static deck with one section, s.TEM, that runs to 1 s and prints every step. */
export function frameOf(
  dimension: 2 | 3,
  material: DeckMaterial,
  { steps = 1, until = 1 }: Steps = {},
): FrameDeckBuilder {
  const frame = new FrameDeckBuilder("test", dimension, until);
  frame.section("s.TEM", [frame.material(material)], 1);
  Object.assign(frame.deck, { mode: "STATIC", time: [{ step: until / steps, until }] });
  frame.deck.output.times = [{ step: until * 1e-9, until }];
  return frame;
}

/** A straight member along x, from node 1 to node 2. */
export function barOf(
  dimension: 2 | 3,
  material: DeckMaterial,
  length: number,
  divisions: number,
  options?: Steps,
): Bar {
  const frame = frameOf(dimension, material, options);
  const [a, b] = [0, length].map((x) => frame.node([x, 0, 0].slice(0, dimension)));
  return { frame, deck: frame.deck, ...frame.member(a, b, divisions, 1, dimension === 3 ? [0, 1, 0] : undefined) };
}

export const ALL = { 2: [0, 1, 2], 3: [0, 1, 2, 3, 4, 5, 6] };

export function nodeLoads(deck: StructuralDeck, name: string, loads: Record<number, number[]>): void {
  deck.loads.push({
    function: name,
    loads: Object.entries(loads).map(([node, values]) => ({ kind: "NODELOAD", target: Number(node), values })),
  });
}

export function solve(deck: StructuralDeck, files: string | Contents, options?: SolveOptions): SolvedFrame {
  const folder = memoryFolder({ "f.IN": deck, ...(typeof files === "string" ? { "s.TEM": files } : files) });
  const report = folder.run("f.IN", options).at(-1) as RunReport;
  const { steps } = folder.result("f.XML");
  return {
    folder,
    report,
    steps,
    last: steps.at(-1),
    event: (kind) => report.events?.find((event) => event.kind === kind),
  };
}
