import { decodeText } from "../../../parsers/text/decode.ts";
import { MOST } from "../../../parsers/text/limits.ts";
import { functionUses, type InputFile, namedFile, readBytes, TABLE_ENDINGS } from "../documents/index.ts";
import { findingsOf } from "./check-file.ts";
import { DeckChecks } from "./deck-checks.ts";
import { type Problem, problemOf } from "./problem.ts";

/** One mend can uncover another, as when a mesh can be judged only once all of its lines are read. */
const MOST_PASSES = 6;

/** One line of the input, and what the copy has in its place. */
export interface Change {
  line: number;
  before: string;
  /** Empty for a line that is removed; several lines where one is added. */
  after: string;
  cause: string;
}

export interface Fixed {
  text: string;
  changes: Change[];
  /** What is left, at the lines of the input. */
  problems: Problem[];
  /** The files that must lie beside the copy. */
  needs: string[];
}

/** Makes every mend that is certain in the text of one deck. The files that it names are left alone. */
export function fixDeck(file: InputFile): Fixed {
  const bytes = readBytes(file, MOST.deckBytes);
  const original = decodeText(bytes).split("\n");
  let lines = original.map((text, index) => ({ text, origin: index + 1 }));
  const causes = new Map<number, Set<string>>();
  for (let pass = 1; ; pass++) {
    const checks = new DeckChecks();
    const { deck, source } = checks.check(file, lines.map(({ text }) => text).join("\n"));
    const rewritten = lines.map(({ text }) => [text]);
    let changed = false;
    for (const finding of pass < MOST_PASSES ? source.findings : []) {
      for (const { line, rewrite } of finding.edits) {
        const before = rewritten[line - 1];
        const after = [...before.slice(0, -1), ...before.slice(-1).flatMap(rewrite)];
        if (after.join("\n") === before.join("\n")) continue;
        const { origin } = lines[line - 1];
        causes.set(origin, (causes.get(origin) ?? new Set<string>()).add(problemOf(finding).cause));
        rewritten[line - 1] = after;
        changed = true;
      }
    }
    if (changed) {
      lines = lines.flatMap(({ origin }, index) => rewritten[index].map((text) => ({ text, origin })));
      continue;
    }
    const now = original.map((): string[] => []);
    for (const { text, origin } of lines) now[origin - 1].push(text);
    const tables = checks.decks.flatMap((each) => [
      ...functionUses(each).map(({ name }) => name),
      ...(each.analysis === "structural" ? (each.trusses?.sections ?? []).map((type) => type.file) : []),
    ]);
    return {
      text: lines.map(({ text }) => text).join(bytes.includes(13) ? "\r\n" : "\n"),
      changes: [...causes]
        .sort(([a], [b]) => a - b)
        .map(([line, all]) => ({
          line,
          before: original[line - 1],
          after: now[line - 1].join("\n"),
          cause: [...all].join("; "),
        })),
      problems: findingsOf(checks.sources)
        .map(problemOf)
        .map((problem) =>
          problem.file === file.path && problem.line ? { ...problem, line: lines[problem.line - 1].origin } : problem,
        ),
      needs: deck
        ? [
            ...checks.needed,
            ...[...new Set(tables)].flatMap(
              (name) => namedFile(file, name, TABLE_ENDINGS)?.path ?? (name.includes(".") ? name : []),
            ),
          ]
        : [],
    };
  }
}
