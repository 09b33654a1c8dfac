import type { Document } from "../../parsers/document.ts";
import { readDeck } from "../../parsers/safir/deck/read.ts";
import { writeDeck } from "../../parsers/safir/deck/write.ts";
import { InputError, Source } from "../../parsers/text/diagnostics.ts";
import { routesFrom } from "./bridges.ts";
import { CONVERT_OPTIONS, type ConvertOptions, flagOf } from "./convert-options.ts";
import { rewriteFor } from "./dialect.ts";
import { type InputFile, stemOf } from "./files.ts";
import { readerOf } from "./readers.ts";
import { warningsOf } from "./run/report.ts";
import { onlyTable } from "./table-formats.ts";
import type { Piece } from "./writers.ts";

export interface Conversion {
  /** What the output holds. */
  kind: string;
  pieces: Iterable<Piece>;
  /** Files that go beside it, by name. */
  companions: ReadonlyMap<string, Iterable<Piece>>;
  /** What was assumed. */
  notes: string[];
  warnings: string[];
}

function adapted(document: Document, { table, safir }: ConvertOptions, extension: string, source: Source): Document {
  if (document.kind === "tables" && table !== undefined)
    return { ...document, content: onlyTable(document.content, table, /^[s$]2k$/.test(extension), source) };
  if (document.kind === "deck" && safir !== undefined)
    return { ...document, content: rewriteFor(document.content, safir, source) };
  return document;
}

/** The input's format is told by its content, the output's by its extension. */
export function convertFile(file: InputFile, outputName: string, options: ConvertOptions = {}): Conversion {
  const extension = /\.([^./\\]+)$/.exec(outputName)?.[1].toLowerCase() ?? "";
  const source = new Source(file.path);
  const read = readerOf(file).read(file, source);
  const routes = routesFrom(read.kind);
  const route = routes.find((each) => each.extension.toLowerCase() === extension);
  if (!route) {
    const endings = routes.map((each) => `.${each.extension}`).join(", ");
    throw new InputError({
      file: outputName,
      message: `${file.name} holds ${read.kind === "tables" ? "tables" : `a ${read.kind}`}, which can be written as ${endings}`,
    });
  }
  for (const key of Object.keys(CONVERT_OPTIONS) as (keyof ConvertOptions)[]) {
    if (options[key] !== undefined && !route.options.includes(key))
      source.fail(undefined, `--${flagOf(key)} does not apply to writing this file as .${route.extension}`);
  }

  const stem = stemOf(outputName.replace(/^.*[/\\]/, ""));
  const {
    document: crossed,
    companions = new Map(),
    notes = [],
  } = route.bridge?.cross(read, { file, stem, options, source }) ?? { document: read };
  const beside = [...companions].map(([name, pieces]): [string, Iterable<Piece>] => {
    if (options.safir === undefined || !/\.in$/i.test(name)) return [name, pieces];
    const own = new Source(name);
    return [name, [writeDeck(rewriteFor(readDeck([...pieces].join(""), own), options.safir, source))]];
  });
  const document = adapted(crossed, options, extension, source);
  return {
    kind: document.kind,
    pieces: route.writer.write(document, source, stem),
    companions: new Map([...beside, ...(route.writer.companions?.(document, stem) ?? [])]),
    notes,
    warnings: warningsOf(source),
  };
}
