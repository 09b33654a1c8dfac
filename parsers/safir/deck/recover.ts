import { distance } from "fastest-levenshtein";
import type { Source } from "../../text/diagnostics.ts";
import { dropLine, type Edit, insertBefore, setWord } from "../../text/edits.ts";
import { quote } from "../../text/numbers.ts";
import { isTypingSlip } from "../../text/suggest.ts";
import { Card } from "./card.ts";
import { type Block, kindOf, parseCards, type Stop } from "./grammar.ts";
import { KEYWORDS } from "./keywords.ts";

// Where the grammar stops, a few small repairs are tried, and the one that lets it read furthest is taken.
// Skipping to the next block would be simpler, but every count and reference after it would then look wrong.

/** Each repair costs a few passes over the deck. */
const MOST_REPAIRS = 50;
/** So a long deck gets fewer: this many cards, summed over the repairs, but always a few. */
const MOST_CARDS = 150_000;

/** The keywords that can open the block of a kind of card. */
const OPENERS: Readonly<Record<string, readonly string[]>> = {
  NODE: ["NODES"],
  ELEM: ["NODOFSOLID", "NDFSPRING", "VOID", "BEAMS"],
  FUNCTION: ["LOADS"],
  TIMEPRINT: ["IMPRESSION"],
  END_FIX: ["FIXATIONS"],
  elementCount: ["ELEMENTS"],
  fixation: ["FIXATIONS"],
  face: ["FRONTIER"],
  mass: ["MASS"],
  name: ["NODOFBEAM", "NODOFTRUSS", "NODOFSHELL", "MATERIALS"],
  row: ["TIME", "TIMEPRINT"],
};

/** Those that a deck has only if it has this other keyword. */
const DECLARED_BY: Readonly<Record<string, string>> = {
  NODOFSOLID: "SOLID",
  NODOFBEAM: "BEAM",
  NODOFTRUSS: "TRUSS",
  NODOFSHELL: "SHELL",
  NDFSPRING: "SPRING",
  VOID: "END_VOID",
  BEAMS: "END_BEAMS",
};

interface Repair {
  cards: Card[];
  /** Of repairs that read equally far, the least far-fetched is taken. */
  cost: number;
  /** `alone`: no other repair does as well. */
  report(alone: boolean): void;
}

const isFile = ({ text }: Card): boolean => /\.[a-z]{3}["']?\s*$/i.test(text);

function slips(word: string, keyword: string): number {
  if (Math.abs(word.length - keyword.length) > 2) return Infinity;
  const sorted = (text: string): string => [...text].sort().join("");
  const edits = distance(word.replaceAll("0", "O"), keyword.replaceAll("0", "O"));
  if (edits === 2 && sorted(word) === sorted(keyword)) return 1;
  return edits <= (word.length <= 4 ? 1 : 2) ? edits : Infinity;
}

/** Reads an unknown word as a keyword that it is near, or as that of the line before if it has the same form. */
function renamings(cards: readonly Card[], at: number, source: Source): Repair[] {
  const word = cards[at].fields[0].text;
  const before = cards[at - 1];
  const isAlike = (card: Card): boolean => !card.keyword && card.fields[0].text === word;
  return [...KEYWORDS].flatMap((keyword) => {
    const near = slips(word.toUpperCase(), keyword);
    const follows = before?.keyword === keyword && before.fields.length === cards[at].fields.length - 1;
    if (near === Infinity && !(follows && before.fields.length > 1)) return [];
    return {
      cards: cards.map((card) =>
        isAlike(card) ? new Card(source, card.line, card.text, keyword, card.fields.slice(1), card.comment) : card,
      ),
      cost: Math.min(near, 3),
      report(alone) {
        for (const { line } of cards.filter(isAlike))
          source.error(line, `unknown keyword ${quote(word)}. Did you mean "${keyword}"?`, {
            edits: alone && isTypingSlip(word, keyword) ? [setWord(line, 0, keyword)] : [],
          });
      },
    };
  });
}

function repairsAt(cards: readonly Card[], { at, expected, message }: Stop, source: Source): Repair[] {
  const card = cards[at];
  const kind = kindOf(card);
  const repairs: Repair[] = [];
  const add = (changed: Card[], cost: number, line: number, cause: string, mend: string, edits: Edit[] = []): void => {
    repairs.push({ cards: changed, cost, report: () => source.error(line, cause, { mend, edits }) });
  };
  // A misspelt keyword can pass for the name of a file or a material, and stop the grammar only further on.
  const name = cards.findLastIndex((other, index) => index < at && kindOf(other) !== "row");
  for (const index of new Set([at, name, at - 1]))
    if (cards[index] && kindOf(cards[index]) === "name") repairs.push(...renamings(cards, index, source));

  // A lone word that is closed with END_TRANS would become a section type, and shift the numbers of the others.
  const isNoSection =
    expected === "END_TRANS" && (cards[at - 1].keyword !== "TRANSLATE" || (kind === "name" && !isFile(card)));
  const closer = expected?.startsWith("END_") && !isNoSection ? [expected] : [];
  const has = (keyword: string): boolean => cards.some((other) => other.keyword === keyword);
  const openers = (OPENERS[kind] ?? []).filter(
    (keyword) => !has(keyword) && (!DECLARED_BY[keyword] || has(DECLARED_BY[keyword])),
  );
  for (const keyword of [...closer, ...openers]) {
    const added = cards.toSpliced(at, 0, new Card(source, card.line, keyword, keyword, [], undefined));
    const closes = keyword === expected;
    const cause = closes ? message : `${keyword} is missing before this line`;
    add(added, 5, card.line, cause, `Add ${keyword} before it`, closes ? [insertBefore(card.line, keyword)] : []);
  }

  for (const index of [at, at - 1]) {
    const stray = cards[index];
    if (!stray) continue;
    const others = cards.toSpliced(index, 1);
    if (stray.keyword && kindOf(stray) !== "generator" && (index === at || kind !== "name" || isFile(card))) {
      const isSetting = kindOf(stray) === "setting";
      const home = others.findLastIndex((other) => kindOf(other) === kindOf(stray)) + 1;
      const cause = index === at ? message : `${stray.keyword} is out of place`;
      const mend = isSetting ? "Move it out of this block" : "Move it into its own block";
      if (stray.fields.length > 0 || isSetting)
        add(others.toSpliced(isSetting ? 0 : home, 0, stray), 4, stray.line, cause, mend);
    }
    if (/^\s*```\w*\s*$/.test(stray.text)) continue;
    // An unknown keyword may have its values on the lines after it.
    let end = index + 1;
    while (kindOf(stray) === "name" && cards[end] && kindOf(cards[end]) === "row") end++;
    const cause = index === at ? message : `unknown keyword ${quote(stray.fields[0]?.text ?? "")}`;
    const mend =
      kindOf(stray) === "generator" ? "List the lines that it would generate" : "Correct the line, or remove it";

    if (index === at || kindOf(stray) === "name")
      for (const last of new Set([index + 1, end]))
        add(
          cards.toSpliced(index, last - index),
          6 + (at - index) + Number(last > index + 1) + 2 * Number(isFile(stray)),
          stray.line,
          cause,
          mend,
        );
  }
  return repairs;
}

/** Text that was pasted from a web page or a chat brings these along. */
function withoutFences(cards: readonly Card[], source: Source): Card[] {
  return cards.filter(({ text, line }) => {
    if (!/^\s*```\w*\s*$/.test(text)) return true;
    source.error(line, "a code fence (```) is no part of a deck. Remove it", { edits: [dropLine(line)] });
    return false;
  });
}

/** The syntax tree of a deck, as it was most likely meant. Whatever had to be assumed is an error in `source`. */
export function parseWithRecovery(all: readonly Card[], source: Source): { tree: Block; cutShort: boolean } {
  let cards = withoutFences(all, source);
  const lastLine = all[all.length - 1].line;
  let cutShort = false;
  for (let count = 0; ; count++) {
    const stop = parseCards(cards, source);
    if (!("at" in stop)) return { tree: stop, cutShort };
    if (stop.at === cards.length) {
      if (!cutShort) source.error(lastLine, stop.message);
      cutShort = true;
      if (!stop.expected?.startsWith("END_")) source.throwIfErrors();
      cards = [...cards, new Card(source, lastLine, "", stop.expected, [], undefined)];
      continue;
    }
    const { line } = cards[stop.at];
    if (count >= Math.min(MOST_REPAIRS, Math.max(3, MOST_CARDS / cards.length)))
      source.fail(line, `${stop.message} (too much is out of place to read on)`);
    const tried = repairsAt(cards, stop, source).map((repair) => {
      const next = parseCards(repair.cards, source);
      return { ...repair, reach: "at" in next ? (repair.cards[next.at]?.line ?? lastLine + 1) : lastLine + 2 };
    });
    const [best, second] = tried.sort((a, b) => b.reach - a.reach || a.cost - b.cost);
    best.report(second?.reach !== best.reach || second.cost > best.cost);
    cards = best.cards;
  }
}
