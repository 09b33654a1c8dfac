import { openResult } from "../../parsers/safir/xml/read.ts";
import { Source } from "../../parsers/text/diagnostics.ts";
import { resultDataset } from "../../solver/jobs/dataset.ts";
import type { InputFile, OutputFolder } from "../../solver/jobs/files.ts";
import { folderOf, RESULTS } from "../state/paths.ts";
import { inputFile } from "./blob-files.ts";
import type { Emit } from "./events.ts";
import { read, sendDataset } from "./read.ts";

/** Results go back to the page as files. An .XML is read as it is written, so the page shows what the file holds. */
export function resultFolder(deck: InputFile, emit: Emit): OutputFolder {
  return {
    claim() {},
    write(name, pieces) {
      const path = `${folderOf(deck.path)}${RESULTS}/${name}`;
      const parts: Blob[] = [];
      function* kept(): Generator<string> {
        for (const piece of pieces) {
          parts.push(new Blob([piece]));
          yield piece;
        }
      }
      const source = new Source(path);
      const isResult = name.endsWith(".XML");
      if (isResult) sendDataset(path, resultDataset(name, openResult(kept(), source), source), emit);
      const file = { path, blob: new Blob(isResult ? parts : [...pieces]), modified: Date.now() };
      if (!isResult) read(inputFile([], file), emit);
      emit({ type: "written", file });
      return path;
    },
  };
}
