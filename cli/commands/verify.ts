import type { CommandModule } from "yargs";
import { type CommonArguments, EXIT, oneText, printJson } from "../output.ts";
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
    const [{ verify }, { tallyOf, worstOf }] = await Promise.all([
      import("../verify.ts"),
      import("../../solver/jobs/verify/report.ts"),
    ]);
    const result = await verify({
      out: args.out,
      onCase(outcome) {
        const verdict = outcome.verdict === "fail" ? "FAIL" : outcome.verdict;
        if (!args.json) process.stdout.write(`${verdict.padEnd(10)}${outcome.name.padEnd(51)}${worstOf(outcome)}\n`);
      },
    });
    process.exitCode = result.passed ? EXIT.done : EXIT.found;
    if (args.json) return printJson(result);
    process.stdout.write(`\n${tallyOf(result)}\n`);
    for (const file of result.files) process.stdout.write(`Wrote ${file}\n`);
  },
};
