import { appendFileSync, existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../parsers/text/diagnostics.ts";
import type { Growing, OutputFolder } from "../solver/jobs/files.ts";
import { onDisk } from "./disk-errors.ts";
import { checksumOf, findEntry, openInput } from "./disk-input.ts";
import { writeWhole } from "./disk-output.ts";
import { abandonedDrafts, Draft } from "./draft.ts";

/** One line for each file that fireframe has written in a folder. SAFIR's formats have no place to say who wrote them. */
const LEDGER = ".fireframe";

/** A folder of results, in which only files that fireframe wrote, and nobody has changed, are replaced. */
export class ResultFolder implements OutputFolder {
  constructor(
    private readonly folder: string,
    private readonly deck: string,
    /** The deck that each result of this run belongs to. */
    private readonly owners: Map<string, string>,
  ) {}

  claim(name: string): void {
    const path = join(this.folder, name);
    const owner = this.owners.get(path.toLowerCase()) ?? this.deck;
    if (owner !== this.deck)
      throw new InputError({
        file: path,
        message: `would be the result of both ${owner} and ${this.deck}. Run them into different folders`,
      });
    this.owners.set(path.toLowerCase(), this.deck);
    const present = this.find(name);
    if (present && !present.ours)
      throw new InputError({
        file: present.path,
        message:
          "fireframe did not write this file, and will not overwrite it. Move it, or choose another folder with --out",
      });
  }

  write(name: string, pieces: Iterable<string>): string {
    const path = join(this.folder, name);
    writeWhole(path, pieces, (sha256) => this.enter(name, sha256));
    return this.tidied(path);
  }

  grow(name: string, { start, steps, meanwhile, end, outdates }: Growing): string {
    const draft = new Draft(join(this.folder, name), meanwhile);
    try {
      draft.add(Buffer.from(start()));
      for (const step of steps) {
        draft.add(Buffer.from(step()));
        draft.worthKeeping = true;
      }
      draft.finish(Buffer.from(end()), (sha256) => {
        this.enter(name, sha256);
        // A kill just after the renaming must not leave an earlier run's files beside this one.
        for (const earlier of outdates.map((other) => this.find(other))) if (earlier?.ours) rmSync(earlier.path);
      });
    } catch (error) {
      if (!(error instanceof InputError && draft.worthKeeping)) throw error;
      throw new InputError([...error.diagnostics, { file: draft.path, message: "holds the steps that were computed" }]);
    } finally {
      draft.abandon();
    }
    return this.tidied(draft.target);
  }

  private tidied(path: string): string {
    onDisk(this.folder, "written", () => {
      for (const draft of abandonedDrafts(path)) rmSync(draft, { force: true });
    });
    return path;
  }

  private find(name: string): { path: string; ours: boolean } | undefined {
    const entry = findEntry(this.folder, name);
    if (entry === undefined) return undefined;
    const path = join(this.folder, entry);
    return { path, ours: this.isOurs(checksumOf(openInput(path))) };
  }

  private enter(name: string, sha256: string): void {
    if (!this.isOurs(sha256))
      appendFileSync(join(this.folder, LEDGER), `${JSON.stringify({ version: 1, file: name, sha256 })}\n`);
  }

  private isOurs(sha256: string): boolean {
    const ledger = join(this.folder, LEDGER);
    return existsSync(ledger) && onDisk(ledger, "read", () => readFileSync(ledger, "utf8")).includes(`"${sha256}"`);
  }
}
