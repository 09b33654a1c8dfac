import type { ResultModel, ResultStep } from "../../../../parsers/safir/xml/schema.ts";
import { InputError } from "../../../../parsers/text/diagnostics.ts";

/** A result that is written while its steps are solved. */
export interface GrowingResult {
  add(step: ResultStep): void;
  /** Returns its path. As in SAFIR, one whose numerics have not `held` is left open, which tells any reader so. */
  finish(held: boolean): string;
  /** For a run that ends in this error. Returns the error to pass on, which may say where the steps are kept. */
  abandon(error: unknown): unknown;
}

export interface OutputFolder {
  /** Throws if a result of this name would replace something that is not ours to replace. */
  claim(name: string): void;
  /** Writes a file whole or not at all, and returns its path. A folder that keeps nothing does not ask for the pieces. */
  write(name: string, pieces: () => Iterable<string>): string;
  /** `outdates` names the files that go with it: those of an earlier run must not stay. */
  grow(name: string, model: ResultModel, outdates: readonly string[]): GrowingResult;
}

/** Keeps nothing, and so formats nothing. */
export const NOWHERE: OutputFolder = {
  claim() {},
  write: (name) => name,
  grow: (name) => ({ add() {}, finish: () => name, abandon: (error) => error }),
};

/** The deck that each result of a run belongs to. */
export class ResultOwners {
  private readonly decks = new Map<string, string>();

  claim(path: string, deck: string): void {
    const owner = this.decks.get(path.toLowerCase()) ?? deck;
    if (owner !== deck)
      throw new InputError({
        file: path,
        message: `would be the result of both ${owner} and ${deck}. Run them into different folders`,
      });
    this.decks.set(path.toLowerCase(), deck);
  }
}
