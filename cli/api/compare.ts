import { InputError } from "../../parsers/text/diagnostics.ts";
import {
  type Comparison,
  type CriteriaOptions,
  compareFiles,
  criteriaOf,
  reportPage,
} from "../../solver/jobs/compare/index.ts";
import { shownPath } from "../disk/input.ts";
import { refuseToOverwrite, writeWhole } from "../disk/output.ts";
import { pairPaths } from "../disk/pairs.ts";
import { timeStamp, VERSION } from "../disk/version.ts";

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
