import type { CommandModule } from "yargs";
import { type CommonArguments, EXIT, oneText, printJson } from "../print/output.ts";
import { withExamples } from "./examples.ts";

interface Arguments extends CommonArguments {
  out?: string;
}

const EXAMPLES = {
  "A report for the project's file": "verify --out report.md",
};

export const verifyCommand: CommandModule<CommonArguments, Arguments> = {
  command: "verify",
  describe: "Solve the verification cases on this machine",
  builder: (yargs) =>
    withExamples(
      yargs.option("out", {
        type: "string",
        requiresArg: true,
        coerce: oneText("out"),
        describe: "Write the whole report, as Markdown",
      }),
      EXAMPLES,
    ),
  async handler(args) {
    const [{ verify }, { caseLine, tallyLine }] = await Promise.all([
      import("../api/verify.ts"),
      import("../print/verification.ts"),
    ]);
    const result = await verify({
      out: args.out,
      onCase(outcome) {
        if (!args.json) process.stdout.write(caseLine(outcome));
      },
    });
    process.exitCode = result.passed ? EXIT.done : EXIT.found;
    if (args.json) return printJson(result);
    process.stdout.write(tallyLine(result));
    for (const file of result.files) process.stdout.write(`Wrote ${file}\n`);
  },
};
