import { z } from "zod";
import { type InputFile, readOwnJson } from "../../documents/index.ts";
import type { Figure } from "./figures.ts";

/** The name of the file of published figures in a folder of examples. */
export const FIGURES_FILE = "expected.json";

const common = z.object({
  deck: z.string(),
  value: z.number(),
  absolute: z.number().optional(),
  relative: z.number().optional(),
  source: z.string(),
  thesisMeshOnly: z.boolean().optional(),
});
const figure = z.discriminatedUnion("quantity", [
  common.extend({ quantity: z.literal("GJ") }),
  common.extend({ quantity: z.literal("steel-mean"), time: z.number() }),
  common.extend({ quantity: z.literal("uy"), node: z.number(), time: z.number() }),
  common.extend({ quantity: z.enum(["down", "sideways"]), metres: z.number() }),
]);
const schema = z.object({ version: z.literal(1), sources: z.record(z.string(), z.string()), figures: z.array(figure) });

export interface Figures {
  /** What each figure's `source` stands for. */
  sources: Record<string, string>;
  figures: Figure[];
}

export function readFigures(file: InputFile): Figures {
  return readOwnJson(file, schema, "this is not a list of published figures that fireframe reads");
}
