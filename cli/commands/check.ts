import type { Argv, CommandModule } from "yargs";
import { formatDiagnostic } from "../../parsers/text/diagnostics.ts";
import type { Problem } from "../../solver/jobs/check/index.ts";
import type { CheckOptions, FixedCopy } from "../api/check.ts";
import { type CommonArguments, EXIT, oneText, printJson } from "../print/output.ts";
import { withExamples } from "./examples.ts";

interface Arguments extends CommonArguments, CheckOptions {
  files: string[];
}

/** Of the changes with one cause. `--json` has them all. */
const MOST_SHOWN = 5;

function problemLines({ file, line, severity, cause, mend, count, fixable }: Problem): string[] {
  const message = `${severity}: ${cause}${count > 1 ? ` (on ${count} lines)` : ""}`;
  return [formatDiagnostic({ file, line, message }), `    ${mend}${fixable ? " [--fix]" : ""}`];
}

function copyLines({ file, copy, changes, needs }: FixedCopy): string[] {
  const byCause = new Map<string, string[]>();
  for (const { line, before, after, cause } of changes) {
    const list = byCause.get(cause) ?? [];
    list.push(`    ${line}: ${before.trim()}  ->  ${after.trim().replace(/\s*\n\s*/g, " / ") || "(removed)"}`);
    byCause.set(cause, list);
  }
  return [
    `Wrote ${copy}, with ${changes.length} line(s) of ${file} changed:`,
    ...[...byCause].flatMap(([cause, list]) => [
      `  ${cause}`,
      ...list.slice(0, MOST_SHOWN),
      ...(list.length > MOST_SHOWN ? [`    and ${list.length - MOST_SHOWN} more`] : []),
    ]),
    ...(needs.length > 0 ? [`To run it, put these beside it: ${needs.join(", ")}`] : []),
  ];
}

const EXAMPLES = {
  "A frame, with its sections": "check fixtures/shed/shed.IN",
  "Repair a deck into fixed/ beside it": "check fixtures/slips/IPE300.IN --fix",
};

export const checkCommand: CommandModule<CommonArguments, Arguments> = {
  command: "check <files..>",
  describe: "List every problem of decks or models, without solving them",
  builder: (yargs) =>
    withExamples(
      yargs
        .positional("files", { type: "string", array: true, demandOption: true, describe: "Decks or SAP2000 models" })
        .option("fix", { type: "boolean", describe: "Write a copy with every fix that is certain" })
        .option("out", {
          type: "string",
          requiresArg: true,
          coerce: oneText("out"),
          describe: "The folder for the copies. By default, fixed beside each deck",
        }),
      EXAMPLES,
    ) as Argv<Arguments>,
  async handler(args) {
    const { check } = await import("../api/check.ts");
    const result = await check(args.files, args);
    const { problems, fixed } = result;
    const count = (severity: string): number => problems.filter((each) => each.severity === severity).length;
    if (count("error") > 0) process.exitCode = EXIT.found;
    if (args.json) return printJson(result);
    const tally = ["error", "warning", "note"].map((name) => `${count(name)} ${name}${count(name) === 1 ? "" : "s"}`);
    const lines = [
      ...fixed.flatMap(copyLines),
      ...(args.fix && fixed.length === 0 ? ["No fix is certain, so no copy is written"] : []),
      ...problems.flatMap(problemLines),
      `${tally.join(", ")}${fixed.length > 0 ? " left" : ""}`,
    ];
    process.stdout.write(`${lines.join("\n")}\n`);
  },
};
