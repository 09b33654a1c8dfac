import { basename, dirname, join, relative } from "node:path";
import { InputError } from "../parsers/text/diagnostics.ts";
import { type CriteriaOptions, criteriaOf } from "../solver/jobs/compare/criteria.ts";
import { compareFiles } from "../solver/jobs/compare/files.ts";
import type { Comparison } from "../solver/jobs/compare/outcome.ts";
import { reportPage } from "../solver/jobs/compare/report/page.ts";
import { convertFile } from "../solver/jobs/convert.ts";
import type { ConvertOptions } from "../solver/jobs/convert-options.ts";
import { type ExtractedRow, type ExtractOptions, extractRows } from "../solver/jobs/extract.ts";
import { type InputFile, stemOf } from "../solver/jobs/files.ts";
import type { SolveOptions } from "../solver/jobs/run/options.ts";
import type { RunReport } from "../solver/jobs/run/report.ts";
import { runDecks } from "../solver/jobs/run/run.ts";
import { pairPaths } from "./compare-paths.ts";
import { findEntry, leadsOutside, openInput, openInputs, shownPath } from "./disk-input.ts";
import { refuseToOverwrite, writeWhole } from "./disk-output.ts";
import { type GmshOptions, withMeshing } from "./gmsh.ts";
import { ResultFolder } from "./result-folder.ts";
import { timeStamp, VERSION } from "./version.ts";

// The jobs on files on disk: what the commands do, and what the library exports.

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

/** Reads one field out of an .XML or .TEM result. */
export async function extract(
  result: string,
  options: ExtractOptions,
): Promise<{ rows: ExtractedRow[]; warnings: string[] }> {
  const rows: ExtractedRow[] = [];
  const reading = extractRows(openInput(result), options);
  let next = reading.next();
  for (; !next.done; next = reading.next()) rows.push(next.value);
  return { rows, warnings: next.value };
}

export interface CompareOptions extends CriteriaOptions {
  /** The name of an HTML page to write. */
  report?: string;
}

/** Compares two results, decks or time functions, or two folders of them. */
export async function compare(
  ours: string,
  reference: string,
  options: CompareOptions = {},
): Promise<Comparison & { files: string[] }> {
  const criteria = criteriaOf(options);
  const pairing = pairPaths(ours, reference);
  const report = options.report === undefined ? undefined : shownPath(options.report);
  if (report) {
    refuseToOverwrite(report, pairing.pairs.flat());
    // This also keeps a slip of the shell's completion from replacing a deck or a result.
    if (!/\.html?$/i.test(report))
      throw new InputError({ file: report, message: "the name of a report must end in .html" });
  }
  const { comparison, drawn } = compareFiles(pairing, criteria, pairing.folders);
  if (!report) return { ...comparison, files: [] };
  const madeBy = `fireframe ${VERSION}, ${timeStamp()}`;
  const heading = { ours: shownPath(ours), reference: shownPath(reference), only: criteria.only, madeBy };
  writeWhole(report, [reportPage(heading, comparison, drawn)]);
  return { ...comparison, files: [report] };
}

/** Converts a file. The input's format is told by its content, the output's by its extension. */
export async function convert(
  input: string,
  output: string,
  options: ConvertOptions & GmshOptions = {},
): Promise<{ kind: string; files: string[]; notes: string[]; warnings: string[] }> {
  const file = withMeshing(openInput(input), options);
  const path = shownPath(output);
  refuseToOverwrite(path, [file]);
  const project = /\.msh$/i.test(path) && findEntry(dirname(path), `${stemOf(basename(path))}.g4s`);
  if (project) throw new InputError({ file: path, message: `this name is for the mesh of ${project}. Give another` });
  const { kind, pieces, companions, notes, warnings } = convertFile(file, path, options);
  // The output comes last, so that it never stands without the files that it names.
  const outputs = [
    ...[...companions].map(([name, content]) => [join(dirname(path), name), content] as const),
    [path, pieces] as const,
  ];
  for (const [each] of outputs) refuseToOverwrite(each, [file]);
  for (const [each, content] of outputs) writeWhole(each, content);
  return { kind, files: outputs.map(([each]) => each).reverse(), notes, warnings };
}
