import { readDeck } from "../../../../parsers/safir/deck/read.ts";
import type { Deck } from "../../../../parsers/safir/deck/schema.ts";
import type { TimeTable } from "../../../../parsers/safir/time-function.ts";
import { InputError, Source, warningsOf } from "../../../../parsers/text/diagnostics.ts";
import { readDocument } from "../../convert/index.ts";
import { type Dataset, deckText, type InputFile, loadDataset, readerOf } from "../../documents/index.ts";
import { type Criteria, judge } from "./criteria.ts";
import { compareDecks, type DeckDifference } from "./decks.ts";
import { compareFunctions, FUNCTION_FIELD } from "./functions.ts";
import { type ComparedPair, type JudgedField, type Status, worstOf } from "./outcome.ts";
import { compareDatasets, NothingInCommon, type ResultComparison } from "./results.ts";
import { compareTables, type OpenTables } from "./tables.ts";

interface Contents {
  result: Dataset;
  deck: { deck: Deck; source: Source };
  function: TimeTable;
  tables: OpenTables;
}

type Kind = keyof Contents;
type Opened<K extends Kind = Kind> = { kind: K; content: Contents[K]; warnings: string[] };
type Findings = Partial<ResultComparison> & { differences?: DeckDifference[] };

/** A pair with what its figures are drawn from. It holds no frames, so that a whole folder fits in memory. */
export interface DrawnPair {
  pair: ComparedPair;
  plots: ResultComparison["plots"];
  geometry?: Pick<Dataset, "model" | "section">;
}

/** A row for each kind of content. With `only`, one that has none of those fields gives undefined. */
const COMPARERS: {
  [K in Kind]: (ours: Contents[K], reference: Contents[K], only?: string[]) => Findings | undefined;
} = {
  result(ours, reference, only) {
    const found = compareDatasets(ours, reference, only);
    return found.fields.length > 0 ? found : undefined;
  },
  deck: (ours, reference, only) => (only ? undefined : { differences: compareDecks(ours, reference) }),
  function: (ours, reference, only) =>
    only && !only.includes(FUNCTION_FIELD) ? undefined : compareFunctions(ours, reference),
  tables: compareTables,
};

function open(file: InputFile): Opened {
  const source = new Source(file.path);
  const reader = readerOf(file);
  if (reader.name === "deck") {
    // Not by `loadDeck`: two decks can be compared without the files that they name.
    const deck = readDeck(deckText(file, source), source);
    source.throwIfErrors();
    return { kind: "deck", content: { deck, source }, warnings: warningsOf(source) };
  }
  const document = reader.name === "xml" || reader.name === "section" ? undefined : readDocument(file, source);
  const warnings = warningsOf(source);
  if (document?.kind === "deck" || document?.kind === "project")
    return { kind: "deck", content: { deck: document.content, source }, warnings };
  if (document?.kind === "function") return { kind: "function", content: document.content, warnings };
  if (document?.kind === "tables") return { kind: "tables", content: { tables: document.content, source }, warnings };
  const dataset = loadDataset(file);
  return { kind: "result", content: dataset, warnings: dataset.warnings };
}

function find<K extends Kind>(ours: Opened<K>, reference: Opened<K>, only?: string[]): Findings | undefined {
  try {
    return COMPARERS[ours.kind](ours.content, reference.content, only);
  } catch (error) {
    if (!(error instanceof NothingInCommon)) throw error;
    return { fields: [], gaps: error.diagnostics.map(({ message }) => message) };
  }
}

const kindOf = ({ kind }: Opened): string => (kind === "tables" ? "a file of tables" : `a ${kind}`);

function statusOf({ exceeded, largest }: JudgedField): Status {
  if (exceeded) return "differs";
  return exceeded === undefined && largest.difference !== 0 ? "measured" : "agrees";
}

/** Undefined if the two files have none of the fields asked for. */
export function comparePair(ours: InputFile, reference: InputFile, criteria: Criteria): DrawnPair | undefined {
  const [a, b] = [open(ours), open(reference)];
  if (a.kind !== b.kind)
    throw new InputError({
      message: `${ours.path} is ${kindOf(a)} and ${reference.path} ${kindOf(b)}: they cannot be compared`,
    });
  const found = find(a, b, criteria.only);
  if (!found) return undefined;
  const { differences, difference, gaps = [], warnings = [], plots = {} } = found;
  const fields = found.fields?.map((field) => judge(field, criteria));
  const statuses = fields?.map(statusOf) ?? [];
  if (gaps.length > 0) statuses.push("incomplete");
  if (differences?.length) statuses.push("differs");
  const pair: ComparedPair = {
    ours: ours.path,
    reference: reference.path,
    kind: a.kind,
    status: worstOf(statuses),
    ...(fields && { fields }),
    ...(differences && { differences }),
    gaps,
    warnings: [...new Set([...a.warnings, ...b.warnings, ...warnings.filter((each) => !gaps.includes(each))])],
  };
  return { pair, plots, geometry: difference && { model: difference.model, section: difference.section } };
}
