import type { CommandModule } from "yargs";
import { InputError } from "../../parsers/text/diagnostics.ts";
import { type CommonArguments, oneNumber, printJson, printWarnings } from "../print/output.ts";
import { withExamples } from "./examples.ts";

interface Arguments extends CommonArguments {
  file?: string[];
  port?: number;
  open: boolean;
}

const EXAMPLES = {
  "Start empty, to drop files or solve an example": "view",
  "Every deck and result in a folder": "view fixtures/shed",
};

export const viewCommand: CommandModule<CommonArguments, Arguments> = {
  command: "view [file..]",
  describe: "Serve the web app on this computer, and open it",
  builder: (yargs) =>
    withExamples(
      yargs.positional("file", { type: "string", array: true, describe: "Files or folders to show" }).options({
        port: {
          type: "string",
          requiresArg: true,
          coerce: oneNumber("port"),
          describe: "Port on 127.0.0.1 [default: any free one]",
        },
        open: { type: "boolean", default: true, describe: "Open a browser; --no-open only prints the address" },
      }),
      EXAMPLES,
    ),
  async handler({ file = [], port = 0, open, json }) {
    if (!Number.isInteger(port) || port < 0 || port > 65535)
      throw new InputError({ message: `--port must be between 0 and 65535, not ${port}` });
    const { url, files } = await (await import("../api/server.ts")).serve(file, port);
    if (json) printJson({ url, files });
    else process.stdout.write(`${url}\n`);
    process.stderr.write("Serving until you press Ctrl-C.\n");
    if (!open) return;
    const noBrowser = (): void => printWarnings(["no browser could be opened; go to the address above"]);
    await (await import("open")).default(url).then((child) => child.once("error", noBrowser), noBrowser);
  },
};
