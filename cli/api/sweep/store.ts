import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { InputFile } from "../../../solver/jobs/documents/index.ts";
import { checksumOf } from "../../disk/input.ts";
import { writeWhole } from "../../disk/output.ts";
import { VERSION } from "../../disk/version.ts";

const FORMAT = 1;

/** Names what follows from these inputs, with this release's solver. */
export const keyOf = (inputs: unknown): string =>
  createHash("sha256")
    .update(JSON.stringify([VERSION, inputs]))
    .digest("hex")
    .slice(0, 32);

/** What is kept of a file that a run looked for. */
export const traceOf = (file: InputFile | undefined): string | null => (file ? checksumOf(file) : null);

/** Finished work, one whole file for each piece: shards can share the folder, and a kill loses only what is under way. */
export class Store<T> {
  private readonly folder: string;

  constructor(out: string, kind: "sections" | "runs") {
    this.folder = join(out, "done", kind);
  }

  has(key: string): boolean {
    return this.get(key) !== undefined;
  }

  get(key: string): T | undefined {
    const path = join(this.folder, `${key}.json`);
    if (!existsSync(path)) return undefined;
    try {
      const stored = JSON.parse(readFileSync(path, "utf8"));
      return stored.version === FORMAT ? stored.content : undefined;
    } catch (error) {
      // A power cut can leave a renamed file empty. It is then worked out again.
      if (error instanceof SyntaxError) return undefined;
      throw error;
    }
  }

  put(key: string, content: T): void {
    writeWhole(join(this.folder, `${key}.json`), [JSON.stringify({ version: FORMAT, content })]);
  }
}
