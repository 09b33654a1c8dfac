import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../parsers/text/diagnostics.ts";
import { type Pairing, pairByName } from "../../solver/jobs/compare/index.ts";
import type { InputFile } from "../../solver/jobs/documents/index.ts";
import { onDisk } from "./errors.ts";
import { openInput, shownPath } from "./input.ts";

/** The files in a folder. An entry that cannot be opened fails when it is read, so that it does not stop the rest. */
function filesIn(folder: string): InputFile[] {
  return onDisk(folder, "read", () => readdirSync(folder))
    .sort()
    .map((name) => {
      const path = join(folder, name);
      try {
        return openInput(path);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        const chunks = (): never => {
          throw error;
        };
        return { name, path, modified: 0, chunks, sibling: () => undefined };
      }
    });
}

/** Two files as one pair, or the files of two folders paired by name. */
export function pairPaths(ours: string, reference: string): Pairing & { folders: boolean } {
  const paths = [ours, reference].map(shownPath);
  const [folders, other] = paths.map((path) => onDisk(path, "read", () => statSync(path)).isDirectory());
  if (folders !== other)
    throw new InputError({
      message: `${paths[folders ? 0 : 1]} is a folder and ${paths[folders ? 1 : 0]} is not. Give two files or two folders`,
    });
  if (folders) return { ...pairByName(filesIn(paths[0]), filesIn(paths[1])), folders };
  return { pairs: [[openInput(ours), openInput(reference)]], unmatched: [], ignored: [], folders };
}
