import { openResult } from "../../parsers/safir/xml/read.ts";
import { Source } from "../../parsers/text/diagnostics.ts";
import { resultDataset } from "../../solver/jobs/dataset.ts";
import type { InputFile, OutputFolder } from "../../solver/jobs/files.ts";
import { folderOf, RESULTS } from "../state/paths.ts";
import { inputFile } from "./blob-files.ts";
import type { Emit } from "./events.ts";
import { read, sendDataset } from "./read.ts";

/**
 * Results go back to the page as files, each only once it is whole. An .XML is read as it is written, so the page
 * shows what the file holds.
 */
export function resultFolder(deck: InputFile, emit: Emit): OutputFolder {
  const pathOf = (name: string): string => `${folderOf(deck.path)}${RESULTS}/${name}`;

  function write(name: string, pieces: Iterable<string>): string {
    const path = pathOf(name);
    const parts: Blob[] = [];
    function* kept(): Generator<string> {
      for (const piece of pieces) {
        parts.push(new Blob([piece]));
        yield piece;
      }
    }
    const source = new Source(path);
    const dataset = name.endsWith(".XML") ? resultDataset(name, openResult(kept(), source), source) : undefined;
    if (dataset) sendDataset(path, dataset, emit);
    const file = { path, blob: new Blob(dataset ? parts : [...pieces]), modified: Date.now() };
    emit({ type: "written", file, warnings: dataset?.warnings ?? read(inputFile([], file), emit) });
    return path;
  }

  return {
    claim() {},
    write,
    grow(name, { start, steps, end, outdates }) {
      // The page replaces the earlier result at once, so its .TEM or report must go now, in case this run never ends.
      emit({ type: "outdated", paths: outdates.map(pathOf) });
      function* pieces(): Generator<string> {
        yield start();
        for (const step of steps) yield step();
        yield end();
      }
      return write(name, pieces());
    },
  };
}
