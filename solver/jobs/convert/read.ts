import type { Document } from "../../../parsers/document.ts";
import type { Source } from "../../../parsers/text/diagnostics.ts";
import { type InputFile, isProject, readerOf } from "../documents/index.ts";
import { projectDeck } from "./gmsafir/project-deck.ts";

/** The document of any file that fireframe reads. A GmSAFIR project gives the deck that it stands for. */
export function readDocument(file: InputFile, source: Source): Document {
  return isProject(file)
    ? { kind: "project", content: projectDeck(file, source).deck }
    : readerOf(file).read(file, source);
}
