import type { ThermalDeck } from "../../parsers/safir/deck/schema.ts";
import { checkFile } from "../../solver/jobs/check/check-file.ts";
import type { Problem } from "../../solver/jobs/check/problem.ts";
import { compareDatasets } from "../../solver/jobs/compare/results.ts";
import { convertFile } from "../../solver/jobs/convert.ts";
import type { ConvertOptions } from "../../solver/jobs/convert-options.ts";
import { openDataset } from "../../solver/jobs/dataset.ts";
import type { SolveOptions } from "../../solver/jobs/run/options.ts";
import { runDecks } from "../../solver/jobs/run/run.ts";
import { type Overview, overviewOf } from "../../solver/jobs/sap2000/overview.ts";
import { makeSection, type SectionSummary } from "../../solver/jobs/section/command.ts";
import type { SectionOptions } from "../../solver/jobs/section/options.ts";
import { type BlobFile, inputFile } from "./blob-files.ts";
import { BATCH_MS, type Emit } from "./events.ts";
import { read } from "./read.ts";
import { resultFolder } from "./result-folder.ts";
import { textOf } from "./text.ts";

/** The file asked for, then those that go with it. */
export interface Converted {
  files: BlobFile[];
  notes: string[];
  warnings: string[];
}

export interface MadeSection {
  thermal: ThermalDeck;
  files: BlobFile[];
  summary: SectionSummary;
}

export const TASKS = {
  read: ({ all, file }: { all: BlobFile[]; file: BlobFile }, emit: Emit): string[] => read(inputFile(all, file), emit),

  solve({ all, decks, options }: { all: BlobFile[]; decks: BlobFile[]; options: SolveOptions }, emit: Emit): void {
    let sentAt = 0;
    const files = decks.map((deck) => inputFile(all, deck));
    runDecks(files, (deck) => resultFolder(deck, emit), {
      ...options,
      onRun: (report) => emit({ type: "run", report }),
      onProgress(progress) {
        if (performance.now() - sentAt < BATCH_MS) return;
        sentAt = performance.now();
        emit({ type: "progress", progress });
      },
    });
  },

  convert({
    all,
    file,
    name,
    options,
  }: {
    all: BlobFile[];
    file: BlobFile;
    name: string;
    options: ConvertOptions;
  }): Converted {
    const { pieces, companions, notes, warnings } = convertFile(inputFile(all, file), name, options);
    const files = [[name, pieces] as const, ...companions].map(([path, content]) => ({
      path,
      blob: new Blob([...content] as BlobPart[]),
      modified: Date.now(),
    }));
    return { files, notes, warnings };
  },

  section({ profile, stem, options }: { profile: string; stem: string; options: SectionOptions }): MadeSection {
    const { section, files, summary } = makeSection(profile, stem, options);
    const blobs = [...files].map(([path, text]) => ({ path, blob: new Blob([text]), modified: Date.now() }));
    return { thermal: section.thermal, files: blobs, summary };
  },

  check: ({ all, file }: { all: BlobFile[]; file: BlobFile }): Problem[] => checkFile(inputFile(all, file)),

  text: ({ file }: { file: BlobFile }): ReturnType<typeof textOf> => textOf(inputFile([], file)),

  overview: ({ file }: { file: BlobFile }): Overview => overviewOf(inputFile([], file)),

  compare({ ours, reference }: { ours: BlobFile; reference: BlobFile }): ReturnType<typeof compareDatasets> {
    // Read again here: copying two large results out of the page would hold it up.
    const [a, b] = [ours, reference].map((file) => {
      const opened = openDataset(inputFile([], file));
      return { ...opened, frames: [...opened.frames] };
    });
    return compareDatasets(a, b);
  },
};
