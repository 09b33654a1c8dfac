import { inTurns } from "./solver/jobs/analyses/index.ts";
import type { Files } from "./solver/jobs/documents/index.ts";
import { type MemoryOptions, runInMemory, type Solved } from "./solver/jobs/run/index.ts";

// fireframe/memory: the solver, on files that are held in memory. It runs in Node and in a browser.

export { type Diagnostic, InputError } from "./parsers/text/diagnostics.ts";
export type { RunReport } from "./solver/jobs/analyses/index.ts";
export type { FileContent, Files } from "./solver/jobs/documents/index.ts";
export type { Solved } from "./solver/jobs/run/index.ts";

export interface SolveOptions extends MemoryOptions {
  /** Stops the job, which then rejects with the signal's reason. */
  signal?: AbortSignal;
}

/**
 * Solves a deck, a GmSAFIR project or a SAP2000 model as `fireframe run` does, with the sections that it needs.
 * It pauses between time steps, so timers and events go on meanwhile.
 *
 * @param files The file to solve and all that it names, by name.
 * @param name Which to solve; or several.
 * @throws InputError, as a rejection, for bad input.
 * @example
 * const { runs, files } = await solve({ "shed.IN": frame, "IPE300.IN": section }, "shed.IN");
 * console.log(runs.at(-1).fireResistance, files["shed.XML"].length);
 */
export function solve(files: Files, name: string | readonly string[], options: SolveOptions = {}): Promise<Solved> {
  return inTurns(runInMemory(files, name, options), options.signal);
}
