import { asNumber } from "../cells.ts";
import type { Cell } from "../table.ts";

// A paste loses the columns, so a name with blanks, or a blank cell, leaves more than one way to share the words out.
// Each way gets a cost, and the cheapest is taken.

export type Kind = "number" | "text";

const CASE_TYPE = /^(?:(?:Lin|Non)[A-Z]\w+|Combination|Hyperstatic)$/;
const CASE_TYPE_IN_ANY_CASE = /^(?:(?:lin|non)(?:static|modal|respspec|(?:mod|dir)hist|moving|buckling)|combination)$/i;
const STEP_TYPE = /^(?:(?:Max|Min)(?: (?:P|T|[VMUFR][123]))?|Mode|Step|Time|Freq\w*|Last Step|Single Value)$/i;
const STEP_WORD = /^(?:Max|Min|[PT]|[VMUFR][123]|Mode|Step|Time|Freq\w*|Last|Single|Value)$/i;
const MEASURED = /[.,]\d{3}/;
const OBJECT = /^(?:Frame|Joint[IJ]?|\w*Elem)$/;
const MOST_WORDS = 16;
/** The search grows with both. A page of a report has a dozen columns. */
const MOST_FIELDS = 200;
const MOST_SPARE_WORDS = 64;

/** Stars stand for a number that overflowed its column. */
export const isNumeric = (word: string): boolean => asNumber(word) !== undefined || /^\*{3,}$/.test(word);

export const isCaseType = (word: string): boolean => CASE_TYPE.test(word) || CASE_TYPE_IN_ANY_CASE.test(word);

/** The cost of giving these words to a field; Infinity if it cannot have them. */
function costOf(field: string, kind: Kind, words: string[], before: Cell | undefined): number {
  if (field === "StepNum" && (words.length === 0 || before === null)) return words.length === 0 ? 0.5 : Infinity;
  if (kind === "number") return words.length === 1 && isNumeric(words[0]) ? 0 : Infinity;
  if (field === "StepType") return words.length === 0 ? 0.5 : STEP_TYPE.test(words.join(" ")) ? 0 : Infinity;
  if (field === "CaseType") return words.length !== 1 || isNumeric(words[0]) ? Infinity : isCaseType(words[0]) ? 0 : 9;
  if (words.length === 0) return Infinity;
  // A value that has strayed from its column is likelier than a name that begins or ends with one.
  const strays = [words[0], words[words.length - 1]].filter((word) => MEASURED.test(word) && isNumeric(word));
  return (words.length - 1) * (OBJECT.test(field) ? 2 : 1) + (words.length > 1 ? 5 * strays.length : 0);
}

export interface Split {
  cells: Cell[];
  /** Two names stand side by side, and their words could be divided otherwise. */
  guessed: boolean;
  /** The line had lost its columns. */
  byWords?: boolean;
}

/** The cells of a line of words, if it can be a row of these fields. */
function splitWords(words: string[], fields: readonly string[], kinds: readonly Kind[]): Split | undefined {
  // By the number of words used so far: the cheapest way to get there.
  let ways = new Map<number, { cost: number; cells: Cell[] }>([[0, { cost: 0, cells: [] }]]);
  for (const [column, field] of fields.entries()) {
    const next: typeof ways = new Map();
    const most = kinds[column] === "number" ? 1 : Math.min(MOST_WORDS, words.length - fields.length + 3);
    for (const [used, { cost, cells }] of ways)
      for (let count = 0; count <= most && used + count <= words.length; count++) {
        const taken = words.slice(used, used + count);
        const total = cost + costOf(field, kinds[column], taken, cells.at(-1));
        if (total < (next.get(used + count)?.cost ?? Infinity))
          next.set(used + count, { cost: total, cells: [...cells, taken.join(" ") || null] });
      }
    ways = next;
  }
  const cells = ways.get(words.length)?.cells;
  if (!cells) return undefined;
  const isName = (column: number): boolean => kinds[column] === "text" && !/^(Case|Step)Type$/.test(fields[column]);
  const guessed = cells.some(
    (cell, column) =>
      cell?.includes(" ") && isName(column) && (isName(column - 1) || isName(column + 1) || /\d[.,]\d{3,}$/.test(cell)),
  );
  return { cells, guessed };
}

/** All that the costs depend on. */
function classOf(word: string): string {
  if (isNumeric(word)) return MEASURED.test(word) ? "0.000" : "0";
  return isCaseType(word) || STEP_WORD.test(word) ? word : "a";
}

/** `splitWords` for the lines of one table, which has few patterns of words, so that each is worked out once. */
export function wordSplitter(
  fields: readonly string[],
  kinds: readonly Kind[],
): (words: string[]) => Split | undefined {
  const known = new Map<string, { counts: number[]; guessed: boolean } | undefined>();
  return (words) => {
    if (fields.length > MOST_FIELDS || words.length > fields.length + MOST_SPARE_WORDS) return undefined;
    const classes = words.map(classOf);
    const pattern = classes.join(" ");
    if (!known.has(pattern)) {
      const split = splitWords(classes, fields, kinds);
      known.set(
        pattern,
        split && { counts: split.cells.map((cell) => cell?.split(" ").length ?? 0), guessed: split.guessed },
      );
    }
    const way = known.get(pattern);
    return (
      way && {
        cells: way.counts.map((count) => words.splice(0, count).join(" ") || null),
        guessed: way.guessed,
        byWords: true,
      }
    );
  };
}
