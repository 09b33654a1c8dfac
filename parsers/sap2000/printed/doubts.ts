import type { Source } from "../../text/diagnostics.ts";
import { quote } from "../../text/numbers.ts";
import type { Cell } from "../table.ts";
import { isCaseType, isNumeric, type Split } from "./words.ts";

// A line that has lost its columns can take a number too many into a name, or make up for a missing one with the end of a
// name, and all its values then stand in the wrong columns. What shows it is a name that no other row has.

const NUMBERED_STEP = /^(?:Mode|Step|Time|Freq\w*)$/i;
const BOUND = /^(?:Max|Min)\b/i;

/** Watches the rows of one table for values that may have moved. */
export class Doubts {
  /** By field: how often each name occurs. */
  private readonly names = new Map<string, Map<string, number>>();
  /** The first use of each name, if its line had lost its columns. */
  private readonly firsts: { field: string; name: string; line: number }[] = [];

  constructor(
    private readonly table: string,
    private readonly source: Source,
  ) {}

  see({ cells, guessed, byWords }: Split, fields: readonly string[], isName: readonly boolean[], line: number): void {
    if (guessed) {
      const read = cells.filter((cell) => cell && !isNumeric(cell)).map((cell) => quote(cell ?? ""));
      this.warn(line, `names with blanks are a guess: here ${read.join(", ")}`, "names");
    }
    const caseType = cells[fields.indexOf("CaseType")];
    if (byWords && caseType && !isCaseType(caseType))
      this.warn(line, `CaseType ${quote(caseType)} is a guess: this row may have a word too many or too few`, "types");
    if (byWords && isStepAmiss(cells, fields))
      this.warn(line, "StepNum is a guess: this row has a value too many or too few for its StepType", "steps");
    for (const [column, name] of cells.entries()) {
      if (!name || !isName[column]) continue;
      const field = fields[column];
      const counts = this.names.get(field) ?? new Map<string, number>();
      this.names.set(field, counts.set(name, (counts.get(name) ?? 0) + 1));
      if (byWords && !guessed && counts.get(name) === 1) this.firsts.push({ field, name, line });
    }
  }

  report(): void {
    const stems = new Map(
      [...this.names].map(([field, counts]) => [field, new Set([...counts.keys()].flatMap(stemsOf))]),
    );
    for (const { field, name, line } of this.firsts) {
      if (this.names.get(field)?.get(name) === 1 && (stemsOf(name).length > 0 || stems.get(field)?.has(name)))
        this.warn(
          line,
          `${field} ${quote(name)} is a guess. If this row has a value too many or too few, the others are in the wrong columns`,
          "values",
        );
    }
  }

  private warn(line: number, doubt: string, kind: string): void {
    this.source.warn(line, `${this.table} has lost its columns, so ${doubt}`, { group: `${this.table} ${kind}` });
  }
}

/** What is left of a name without a number that begins or ends it. */
function stemsOf(name: string): string[] {
  const words = name.split(" ");
  if (words.length === 1) return [];
  return [
    ...(isNumeric(words[0]) ? [words.slice(1)] : []),
    ...(isNumeric(words[words.length - 1]) ? [words.slice(0, -1)] : []),
  ].map((rest) => rest.join(" "));
}

function isStepAmiss(cells: readonly Cell[], fields: readonly string[]): boolean {
  if (!fields.includes("StepNum")) return false;
  const [type, number] = ["StepType", "StepNum"].map((field) => cells[fields.indexOf(field)] ?? "");
  return number === "" ? NUMBERED_STEP.test(type) : BOUND.test(type);
}
