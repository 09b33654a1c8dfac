import { countLines } from "../../text/decode.ts";
import type { Source } from "../../text/diagnostics.ts";
import { MOST, tooLarge } from "../../text/limits.ts";
import { parseNumber } from "../../text/numbers.ts";
import { guardXml } from "../../text/xml-guard.ts";
import { type Piece, XmlElement } from "./element.ts";
import { readModel } from "./read-model.ts";
import { readStep } from "./read-step.ts";
import { scanStep } from "./scan-step.ts";
import type { Result, ResultModel, ResultStep } from "./schema.ts";

const OPEN = "<SAFIR_RESULTS";
const CLOSE = "</SAFIR_RESULTS>";

/** A step that is parsed only when asked for. */
export interface LazyStep {
  time: number;
  read(): ResultStep;
}

export interface OpenResult {
  model: ResultModel;
  /** Can be walked once. */
  steps: Iterable<LazyStep>;
  /** Whether its run did not finish. Known once the steps have been walked. */
  incomplete?: true;
}

/** Hands out a stream of text in pieces that end at chosen marks. */
class Cutter {
  rest = "";
  line = 1;
  private readonly chunks: Iterator<string>;

  constructor(
    chunks: Iterable<string>,
    private readonly source: Source,
  ) {
    this.chunks = chunks[Symbol.iterator]();
  }

  /** Where `mark` next stands in `rest`, reading on as needed; -1 when the text ends first. */
  seek(mark: string): number {
    // Only what is new is searched: a search in the whole would copy it each time.
    for (let fresh = this.rest; ; ) {
      const at = fresh.indexOf(mark);
      if (at >= 0) return this.rest.length - fresh.length + at;
      if (this.rest.length > MOST.resultPieceBytes)
        this.source.fail(this.line, tooLarge("the model or step that starts here", MOST.resultPieceBytes));
      const next = this.chunks.next();
      if (next.done) return -1;
      fresh = fresh.slice(-mark.length) + next.value;
      this.rest += next.value;
    }
  }

  cut(length: number): { text: string; line: number } {
    const piece = { text: this.rest.slice(0, length), line: this.line };
    this.rest = this.rest.slice(length);
    this.line += countLines(piece.text);
    return piece;
  }

  get lastLine(): number {
    return this.line + countLines(this.rest.trimEnd());
  }
}

function lazyStep(piece: Piece, model: ResultModel): LazyStep {
  const read = (): ResultStep => scanStep(piece.text, model) ?? readStep(XmlElement.parse(piece), model);
  const stated = /^<STEP>\s*<TIME[^>]*>\s*([\d.]+)\s*<\/TIME>/.exec(piece.text)?.[1];
  return { time: parseNumber(stated ?? "") ?? read().time, read };
}

export const breaksOff = (last: number | undefined): string =>
  `the result breaks off here, so its run did not finish; ${last === undefined ? "it holds no whole step" : `it is read up to ${last} s`}`;

function* stepsOf(cutter: Cutter, result: OpenResult, source: Source): Generator<LazyStep> {
  let last: number | undefined;
  for (let start = cutter.seek("<STEP>"); start >= 0; start = cutter.seek("<STEP>")) {
    const between = cutter.cut(start);
    if (between.text.trim()) source.warn(between.line, "what stands between two steps is left out");
    const end = cutter.seek("</STEP>");
    if (end < 0) break;
    const step = lazyStep({ ...cutter.cut(end + "</STEP>".length), source }, result.model);
    if (last !== undefined && step.time < last)
      source.fail(between.line, `time ${step.time} comes after time ${last}: times must not decrease`);
    last = step.time;
    yield step;
  }
  if (/<STEP>|<INCOMPLETE>/.test(cutter.rest) || !cutter.rest.includes(CLOSE)) {
    result.incomplete = true;
    source.warn(cutter.lastLine, breaksOff(last), { topic: "cut-short" });
  } else if (/<(?![/!])/.test(cutter.rest)) source.warn(cutter.line, "what follows the last step is left out");
}

/** Opens a result file of any size: one step is in memory at a time. */
export function openResult(chunks: Iterable<string>, source: Source): OpenResult {
  const cutter = new Cutter(chunks, source);
  const start = cutter.seek(OPEN);
  if (start < 0) source.fail(1, `this is not a SAFIR result: it has no ${OPEN}> tag`);
  guardXml(cutter.cut(start).text, 1, source);
  let end = cutter.seek("<STEP>");
  if (end < 0) end = cutter.rest.indexOf(CLOSE);
  if (end < 0)
    source.fail(
      cutter.lastLine,
      "the result breaks off here, before the end of its model: the run that wrote it was aborted",
    );
  const { text, line } = cutter.cut(end);
  const model = readModel(XmlElement.parse({ text: text + CLOSE, line, source }));
  const result: OpenResult = { model, steps: [] };
  result.steps = stepsOf(cutter, result, source);
  return result;
}

export function readResult(chunks: Iterable<string>, source: Source): Result {
  const opened = openResult(chunks, source);
  const steps = Array.from(opened.steps, (step) => step.read());
  return { ...opened, steps };
}

/** A result that is in memory already, for code that takes an opened one. */
export function asOpened({ model, steps }: Result): OpenResult {
  return { model, steps: steps.map((step) => ({ time: step.time, read: () => step })) };
}
