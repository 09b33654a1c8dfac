import { copyFileSync, mkdtempSync, readdirSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { openInput } from "../../cli/disk/input.ts";
import { Source } from "../../parsers/text/diagnostics.ts";
import { readerOf } from "../../solver/jobs/documents/formats/readers.ts";

/** One line of the table: `difference` must not exceed `limit`. */
export interface Row {
  name: string;
  quantity: string;
  difference: number;
  limit: number;
  unit: string;
  note?: string;
}

export const filesUnder = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .sort();

/** Those of field/safir each have a fault, and a task of their own. */
export const decksUnder = (folder) =>
  filesUnder(folder).filter((path) => /\.in$/i.test(path) && !path.includes(join("field", "safir")));

export function read(path) {
  const file = openInput(path);
  return readerOf(file).read(file, new Source(path)).content;
}

/** A new folder that holds only these files, so that no stored result can be picked up. */
export function isolated(paths) {
  const folder = mkdtempSync(join(process.env.FIREFRAME_SCRATCH ?? tmpdir(), "fireframe-"));
  for (const path of paths) copyFileSync(path, join(folder, basename(path)));
  return folder;
}

export function largestDifference(ours, theirs) {
  if (ours?.length !== theirs.length) return Infinity;
  return theirs.reduce((most, value, index) => Math.max(most, Math.abs(value - ours[index])), 0);
}
