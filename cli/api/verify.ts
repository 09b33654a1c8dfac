import { InputError } from "../../parsers/text/diagnostics.ts";
import { inTurns } from "../../solver/jobs/analyses/index.ts";
import { CASES, type CaseOutcome, markdownOf, runCases, type Verification } from "../../solver/jobs/verify/index.ts";
import { shownPath } from "../disk/input.ts";
import { writeWhole } from "../disk/output.ts";
import { timeStamp, VERSION } from "../disk/version.ts";

export interface VerifyOptions {
  /** The name of a Markdown report to write. */
  out?: string;
  /** Stops it after the case in hand. */
  signal?: AbortSignal;
  onCase?(outcome: CaseOutcome): void;
}

/** Solves the verification cases. They are built in memory, and need no files. */
export async function verify({ out, onCase, signal }: VerifyOptions = {}): Promise<Verification & { files: string[] }> {
  const report = out === undefined ? undefined : shownPath(out);
  // This also keeps a slip of the shell's completion from replacing a deck or a result.
  if (report !== undefined && !/\.md$/i.test(report))
    throw new InputError({ file: report, message: "the name of the report must end in .md" });
  const verification = await inTurns(runCases(CASES, onCase), signal);
  if (report === undefined) return { ...verification, files: [] };
  const origin = `Made by fireframe ${VERSION} with Node ${process.versions.node} on ${process.platform} ${process.arch}, ${timeStamp()}.`;
  writeWhole(report, [markdownOf(verification, origin)]);
  return { ...verification, files: [report] };
}
