import { z } from "zod";
import type { Instability } from "../../../frame/failure/timeline.ts";
import { type InputFile, readOwnJson } from "../../documents/index.ts";
import type { RunReport } from "../common/report.ts";

export const REPORT_ENDING = ".report.json";

/** What a structural result cannot hold: its timeline, its warnings and its buckling modes. */
export type SavedReport = Omit<RunReport, "files"> & {
  bucklingModes: (Omit<Instability, "buckles"> & { buckles?: boolean })[];
};

const ENVELOPE = { format: "fireframe", version: 1, kind: "report" } as const;

const ids = z.array(z.number());
const shape = z.looseObject({
  members: z.array(z.looseObject({ nodes: ids, beams: ids, trusses: ids })),
  plane: z.string(),
});
const schema = z.object({
  format: z.literal(ENVELOPE.format),
  version: z.literal(ENVELOPE.version),
  kind: z.literal(ENVELOPE.kind),
  content: z.looseObject({
    status: z.string(),
    endTime: z.number(),
    events: z.array(z.looseObject({ kind: z.string(), time: z.number(), detail: z.string() })),
    fireResistance: z
      .looseObject({
        time: z.number(),
        criterion: z.enum(["instability", "deflection-limit", "collapse", "none"]),
        class: z.string().optional(),
        leavesOut: z.string().optional(),
      })
      .optional(),
    failure: shape.optional(),
    notes: z.array(z.string()),
    warnings: z.array(z.string()),
    bucklingModes: z.array(z.looseObject({ time: z.number(), mode: z.array(z.array(z.number())) })),
  }),
});

export function writeSavedReport(content: SavedReport): string {
  return `${JSON.stringify({ ...ENVELOPE, content })}\n`;
}

export function readSavedReport(file: InputFile): SavedReport {
  const { content } = readOwnJson(file, schema, "this report is damaged, or was written by a newer fireframe");
  return content as unknown as SavedReport;
}
