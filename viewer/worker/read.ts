import { Source } from "../../parsers/text/diagnostics.ts";
import { type Frame, type OpenDataset, openDataset } from "../../solver/jobs/dataset.ts";
import { FIGURES_FILE, readFigures } from "../../solver/jobs/figures-file.ts";
import type { InputFile } from "../../solver/jobs/files.ts";
import { loadDeck } from "../../solver/jobs/load-deck.ts";
import { readerOf } from "../../solver/jobs/readers.ts";
import { warningsOf } from "../../solver/jobs/run/report.ts";
import { REPORT_ENDING, readSavedReport } from "../../solver/jobs/run/saved-report.ts";
import { BATCH_MS, type Content, type Emit } from "./events.ts";

/** Hands a result over in small batches, so that the page shows it as it comes and never waits long. */
export function sendDataset(path: string, dataset: OpenDataset, emit: Emit): void {
  emit({
    type: "content",
    path,
    content: { kind: dataset.model ? "result" : "section", dataset: { ...dataset, frames: [] }, warnings: [] },
  });
  let frames: Frame[] = [];
  let sentAt = performance.now();
  try {
    for (const frame of dataset.frames) {
      frames.push(frame);
      if (performance.now() - sentAt < BATCH_MS) continue;
      emit({ type: "frames", path, frames });
      frames = [];
      sentAt = performance.now();
    }
  } finally {
    // Also when a step is damaged: those before it are sound.
    emit({ type: "frames", path, frames });
  }
}

/** Returns the file's warnings. */
export function read(file: InputFile, emit: Emit): string[] {
  const send = (content: Content): string[] => {
    emit({ type: "content", path: file.path, content });
    return content.warnings;
  };
  if (file.name.endsWith(REPORT_ENDING)) return send({ kind: "report", report: readSavedReport(file), warnings: [] });
  if (file.name === FIGURES_FILE) return send({ kind: "figures", figures: readFigures(file), warnings: [] });
  // A mesh is read with its project. A .geo is only ever text here.
  if (/\.(msh|geo)$/i.test(file.name)) return send({ kind: "gmsh", warnings: [] });
  // A .TSH is written, but never read.
  if (/\.tsh$/i.test(file.name)) return send({ kind: "shell", warnings: [] });
  const reader = readerOf(file);
  if (reader.name === "deck") {
    // Not by its reader, which warns of what a conversion would lose.
    const { deck, source } = loadDeck(file);
    return send({ kind: "deck", document: { kind: "deck", content: deck }, warnings: warningsOf(source) });
  }
  if (reader.name !== "xml" && reader.name !== "section") {
    const source = new Source(file.path);
    const document = reader.read(file, source);
    if (document.kind !== "result" && document.kind !== "section")
      return send({ kind: document.kind, document, warnings: warningsOf(source) });
  }
  const dataset = openDataset(file);
  sendDataset(file.path, dataset, emit);
  return dataset.warnings;
}
