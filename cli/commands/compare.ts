import { resolve } from "node:path";
import type { CommandModule } from "yargs";
import { formatDiagnostic } from "../../parsers/text/diagnostics.ts";
import type { Status } from "../../solver/jobs/compare/index.ts";
import { type CommonArguments, EXIT, oneNumber, oneText, printJson, printWarnings } from "../print/output.ts";
import { withExamples } from "./examples.ts";

interface Arguments extends CommonArguments {
  ours: string;
  reference: string;
  tolerance?: Record<string, number>;
  field?: string[];
  report?: string;
}

const EXITS: Record<Status, number> = {
  agrees: EXIT.done,
  measured: EXIT.done,
  incomplete: EXIT.found,
  differs: EXIT.found,
  unreadable: EXIT.badInput,
};

function tolerances(given: string | string[]): Record<string, number> {
  const entries = [given].flat().map((text): [string, number] => {
    const at = text.indexOf("=");
    return [at < 0 ? "*" : text.slice(0, at), oneNumber("tolerance")(text.slice(at + 1))];
  });
  if (new Set(entries.map(([field]) => field)).size < entries.length)
    throw new Error("--tolerance is given more than once for the same fields");
  return Object.fromEntries(entries);
}

const EXAMPLES = {
  "Solve a section twice": "run fixtures/shed/IPE300.IN --out ours",
  "The second stands in for SAFIR's results": "run fixtures/shed/IPE300.IN --out stand-in",
  "Temperatures, held to 0.5 C": "compare ours/IPE300.TEM stand-in/IPE300.TEM --field T --tolerance 0.5",
  "Every result of a folder, with plots": "compare ours stand-in --report check.html",
};

export const compareCommand: CommandModule<CommonArguments, Arguments> = {
  command: "compare <ours> <reference>",
  describe: "Differences between two results, decks, functions, tables or folders",
  builder: (yargs) =>
    withExamples(
      yargs
        .positional("ours", { type: "string", demandOption: true, describe: "A file or a folder" })
        .positional("reference", { type: "string", demandOption: true, describe: "What it is measured against" })
        .options({
          tolerance: {
            type: "string",
            requiresArg: true,
            coerce: tolerances,
            describe: "[FIELD=]X: the largest difference allowed, in the field's unit; may be repeated",
          },
          field: {
            type: "string",
            requiresArg: true,
            coerce: (given: string | string[]): string[] => [given].flat(),
            describe: "Only this field: those of extract, w or GJ; may be repeated",
          },
          report: {
            type: "string",
            requiresArg: true,
            coerce: oneText("report"),
            describe: "Write one HTML page with plots",
          },
        }),
      EXAMPLES,
    ),
  async handler(args) {
    const [{ compare }, { summariseComparison }] = await Promise.all([
      import("../api/compare.ts"),
      import("../print/comparison.ts"),
    ]);
    const { tolerance, field: fields, report } = args;
    const result = await compare(args.ours, args.reference, { tolerance, fields, report });
    process.exitCode = EXITS[result.status];
    if (resolve(args.ours) === resolve(args.reference))
      printWarnings([`${args.ours} is compared with itself, so their agreement proves nothing`]);
    for (const { ours, warnings, errors = [] } of result.pairs) {
      printWarnings(result.pairs.length > 1 ? warnings.map((warning) => `comparing ${ours}: ${warning}`) : warnings);
      for (const error of errors) process.stderr.write(`${formatDiagnostic(error)}\n`);
    }
    if (args.json) return printJson(result);
    process.stdout.write(summariseComparison(result));
    for (const file of result.files) process.stdout.write(`Wrote ${file}\n`);
  },
};
