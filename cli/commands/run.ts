import type { CommandModule } from "yargs";
import { GMSH_FLAG } from "../form-options.ts";
import { type CommonArguments, EXIT, oneText, printJson, printWarnings } from "../output.ts";
import { ProgressBar } from "../progress.ts";
import { SOLVE_FLAGS, type SolveArguments } from "../solve-flags.ts";

interface Arguments extends CommonArguments, SolveArguments {
  file: string[];
  out?: string;
  convergence?: boolean;
  plain?: boolean;
  "leave-out"?: boolean;
  shear?: boolean;
  gmsh?: string;
}

export const runCommand: CommandModule<CommonArguments, Arguments> = {
  command: "run <file..>",
  describe: "Solve decks, and whatever they need first; or SAP2000 models",
  builder: (yargs) =>
    yargs
      .positional("file", {
        type: "string",
        array: true,
        demandOption: true,
        describe: "SAFIR .IN files, GmSAFIR .g4s projects, or SAP2000 models",
      })
      .options({
        out: {
          type: "string",
          requiresArg: true,
          coerce: oneText("out"),
          describe: "Folder for results [default: results beside the deck]",
        },
        ...SOLVE_FLAGS,
        convergence: { type: "boolean", describe: "Repeat with half the time steps, and report the change" },
        plain: { type: "boolean", describe: "Work every fibre, with no short cut: slower, for comparison" },
        "leave-out": { type: "boolean", describe: "SAP2000: warn of what is not supported, and go on without it" },
        shear: { type: "boolean", describe: "SAP2000: --no-shear switches shear deformation off" },
        gmsh: GMSH_FLAG,
      })
      .example("$0 run portal2d.IN", "Sections, then the frame")
      .example("$0 run portal3d.IN --gj-factor IPEsp3C=0.5", "Halve one section's GJ")
      .example("$0 run model.s2k", "Linear analysis of a SAP2000 model"),
  async handler(args) {
    const [{ run }, { summarise }, { interruptibly }] = await Promise.all([
      import("../operations.ts"),
      import("../summary.ts"),
      import("../interrupt.ts"),
    ]);
    const bar = new ProgressBar();
    const result = await interruptibly(() =>
      run(args.file, {
        out: args.out,
        fresh: args.fresh,
        gjFactor: args.gjFactor,
        hotTorsion: args.hotTorsion,
        deflectionLimit: args.deflectionLimit,
        imperfection: args.imperfection,
        convergence: args.convergence,
        plain: args.plain,
        leaveOut: args.leaveOut,
        shear: args.shear,
        gmsh: args.gmsh,
        onProgress: (progress) => bar.draw(progress),
        onRun(report) {
          bar.clear();
          if (!args.json) process.stdout.write(summarise(report));
          printWarnings(report.warnings);
        },
      }),
    ).finally(() => bar.clear());
    if (args.json) printJson(result);
    if (result.runs.some(({ status }) => status === "failed")) process.exitCode = EXIT.numerics;
  },
};
