import type { Argv, CommandModule } from "yargs";
import { CONVERT_OPTIONS, type ConvertOptions } from "../../solver/jobs/convert/index.ts";
import { type CommonArguments, printJson, printWarnings } from "../print/output.ts";
import { withExamples } from "./examples.ts";
import { flagsOf, GMSH_FLAG } from "./form-options.ts";

interface Arguments extends CommonArguments, ConvertOptions {
  in: string;
  out: string;
  gmsh?: string;
}

const EXAMPLES = {
  "A GmSAFIR project as a deck": "convert fixtures/gmsafir/tee.g4s tee.IN",
  "A deck as JSON": "convert fixtures/shed/shed.IN shed.json",
  "One table as CSV": 'convert fixtures/sap2000/model.s2k joints.csv --table "Joint Coordinates"',
  "A design model, into fire": "convert fixtures/sap2000/model.s2k frame.IN --case FIRE --duration 60min",
};

export const convertCommand: CommandModule<CommonArguments, Arguments> = {
  command: "convert <in> <out>",
  describe: "Convert SAFIR's files, GmSAFIR projects and SAP2000's tables",
  builder: (yargs) =>
    withExamples(
      yargs
        .positional("in", { type: "string", demandOption: true, describe: "Its format is told by its content" })
        .positional("out", {
          type: "string",
          demandOption: true,
          describe: "Its extension gives the format: .json .IN .TEM .TOR .XML .fct .s2k .xlsx .csv .txt .msh .vtu .pvd",
        })
        .options({ ...flagsOf(CONVERT_OPTIONS), gmsh: GMSH_FLAG }),
      EXAMPLES,
    ) as Argv<Arguments>,
  async handler(args) {
    const [{ convert }, { interruptibly }] = await Promise.all([import("../api/convert.ts"), import("./interrupt.ts")]);
    const result = await interruptibly(() => convert(args.in, args.out, args));
    printWarnings(result.warnings);
    if (args.json) printJson(result);
    else
      process.stdout.write(
        `${result.notes.map((note) => `Assumed: ${note}\n`).join("")}Wrote ${result.files.length > 12 ? `${result.files[0]} and ${result.files.length - 1} files beside it` : result.files.join(", ")}\n`,
      );
  },
};
