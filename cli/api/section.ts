import { basename, dirname, join } from "node:path";
import { InputError } from "../../parsers/text/diagnostics.ts";
import { stemOf } from "../../solver/jobs/documents/index.ts";
import { makeSection, type SectionOptions, type SectionSummary } from "../../solver/jobs/model/index.ts";
import { shownPath } from "../disk/input.ts";
import { writeWhole } from "../disk/output.ts";

/** Meshes a section. Writes its thermal deck to `out`, and its torsion deck beside it. */
export async function section(
  profile: string,
  out: string,
  options: SectionOptions = {},
): Promise<SectionSummary & { files: string[] }> {
  if (!/\.in$/i.test(out)) throw new InputError({ file: out, message: "the name of a deck ends in .IN" });
  const { files, summary } = makeSection(profile, stemOf(basename(out)), options);
  const paths = [...files.keys()].map((name, index) => shownPath(index === 0 ? out : join(dirname(out), name)));
  for (const [index, text] of [...files.values()].entries()) writeWhole(paths[index], [text]);
  return { ...summary, files: paths };
}
