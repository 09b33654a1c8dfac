import { basename } from "node:path";
import { writeTimeTable } from "../../parsers/safir/time-function.ts";
import { InputError } from "../../parsers/text/diagnostics.ts";
import { type CompartmentOptions, type FireSummary, fireTable } from "../../solver/jobs/model/index.ts";
import { shownPath } from "../disk/input.ts";
import { writeWhole } from "../disk/output.ts";

const LONGEST_NAME = 10;

/** Writes a fire curve as a time function, for a deck to name in place of FISO. */
export async function fire(
  curve: string,
  out: string,
  options: CompartmentOptions = {},
): Promise<FireSummary & { files: string[] }> {
  const path = shownPath(out);
  if (!/\.(fct|txt)$/i.test(out))
    throw new InputError({ file: path, message: "the name of a time function ends in .fct or .txt" });
  const { table, summary } = fireTable(curve, options);
  writeWhole(path, [writeTimeTable(table)]);
  const warnings =
    basename(out).length > LONGEST_NAME ? [`${path}: SAFIR reads only ${LONGEST_NAME} characters of a name`] : [];
  return { ...summary, files: [path], warnings: [...summary.warnings, ...warnings] };
}
