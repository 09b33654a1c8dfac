import { dirname, join, relative } from "node:path";
import type { InputFile } from "../solver/jobs/files.ts";
import type { SolveOptions } from "../solver/jobs/run/options.ts";
import type { RunReport } from "../solver/jobs/run/report.ts";
import { runDecks } from "../solver/jobs/run/run.ts";
import { leadsOutside, openInputs, shownPath } from "./disk-input.ts";
import { type GmshOptions, withMeshing } from "./gmsh.ts";
import { ResultFolder } from "./result-folder.ts";

export interface RunOptions extends SolveOptions, GmshOptions {
  /** The folder for results. By default, `results` beside each deck. */
  out?: string;
}

/**
 * Results go beside a deck that the user named. A section deck that lies elsewhere was named by a file,
 * which must not decide where we write.
 */
function defaultFolder(deck: InputFile, named: readonly InputFile[]): string {
  const ways = named
    .map(({ path }) => ({ home: dirname(path), down: relative(dirname(path), dirname(deck.path)) }))
    .filter(({ down }) => !leadsOutside(down))
    .sort((a, b) => a.down.length - b.down.length);
  const { home, down } = ways[0] ?? { home: dirname(named[0].path), down: "" };
  return join(home, "results", down);
}

/** Solves decks, and the sections that they need first. The reports are in run order. */
export async function run(decks: string | readonly string[], options: RunOptions = {}): Promise<{ runs: RunReport[] }> {
  const named = openInputs(decks).map((deck) => withMeshing(deck, options));
  const owners = new Map<string, string>();
  const folderOf = (deck: InputFile): ResultFolder =>
    new ResultFolder(shownPath(options.out ?? defaultFolder(deck, named)), deck.path, owners);
  return { runs: runDecks(named, folderOf, options) };
}
