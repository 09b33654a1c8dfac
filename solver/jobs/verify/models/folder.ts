import type { Deck } from "../../../../parsers/safir/deck/schema.ts";
import { writeDeck } from "../../../../parsers/safir/deck/write.ts";
import { readResult } from "../../../../parsers/safir/xml/read.ts";
import type { Result } from "../../../../parsers/safir/xml/schema.ts";
import { Source } from "../../../../parsers/text/diagnostics.ts";
import { finish, type RunReport, type SolveOptions } from "../../analyses/index.ts";
import { type ExtractOptions, extractRows, type InputFile, openIn } from "../../documents/index.ts";
import { runInMemory } from "../../run/index.ts";

export type Contents = Readonly<Record<string, string | Deck>>;

export interface MemoryFolder {
  written: Map<string, string>;
  file(name: string): InputFile | undefined;
  run(names: string | readonly string[], options?: SolveOptions): RunReport[];
  result(name: string): Result;
  values(name: string, options: ExtractOptions): number[];
}

/** A folder in memory. Decks are written as text, so that they are read as a user's are. Results go to `written`. */
export function memoryFolder(contents: Contents): MemoryFolder {
  const written = new Map<string, string>();
  const inputs = new Map(
    Object.entries(contents).map(([name, value]) => [name, typeof value === "string" ? value : writeDeck(value)]),
  );
  const onFile = (name: string, pieces: readonly string[]): void => void written.set(name, pieces.join(""));
  const file = (name: string): InputFile | undefined => {
    const holder = [written, inputs].find((files) => files.has(name));
    return holder && openIn(holder, name);
  };

  return {
    written,
    file,
    run: (names, options = {}) => finish(runInMemory(inputs, names, { ...options, onFile })).runs,
    result: (name) => readResult([written.get(name) ?? ""], new Source(name)),
    values: (name, options) => [...extractRows(file(name) as InputFile, options)].map(({ value }) => value),
  };
}
