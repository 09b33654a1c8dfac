import type { Argv, CommandModule } from "yargs";
import { seconds } from "../../solver/jobs/analyses/index.ts";
import { COMPARTMENT_OPTIONS, type CompartmentOptions } from "../../solver/jobs/model/index.ts";
import { type CommonArguments, oneText, printJson, printWarnings } from "../print/output.ts";
import { withExamples } from "./examples.ts";
import { flagsOf } from "./form-options.ts";

interface Arguments extends CommonArguments, CompartmentOptions {
  curve: string;
  out: string;
}

const EXAMPLES = {
  "An office":
    "fire parametric --floor-area 80 --enclosure-area 268 --opening-area 12 --opening-height 1.5 --fire-load 600 --absorptivity 1400 --out office.fct",
  "Outside a facade": "fire external --out ext.fct",
};

export const fireCommand: CommandModule<CommonArguments, Arguments> = {
  command: "fire <curve>",
  describe: "Write a fire of EN 1991-1-2 as a time function",
  builder: (yargs) =>
    withExamples(
      yargs
        .positional("curve", { type: "string", demandOption: true, describe: "parametric (Annex A) or external" })
        .option("out", {
          type: "string",
          demandOption: true,
          requiresArg: true,
          coerce: oneText("out"),
          describe: "The file to write, .fct or .txt",
        })
        .options(flagsOf(COMPARTMENT_OPTIONS)),
      EXAMPLES,
    ) as Argv<Arguments>,
  async handler(args) {
    const result = await (await import("../api/fire.ts")).fire(args.curve, args.out, args);
    printWarnings(result.warnings);
    if (args.json) return printJson(result);
    const { peakTemperature, peakTime = 0, endTime = 0, control, notes, files } = result;
    const course = control ? ` at ${seconds(peakTime)}, ${control} controlled; cold at ${seconds(endTime)}` : "";
    const lines = [`Peak ${peakTemperature.toFixed(0)} C${course}`, ...notes.map((note) => `  ${note}`)];
    process.stdout.write(`${lines.join("\n")}\nWrote ${files[0]}\n`);
  },
};
