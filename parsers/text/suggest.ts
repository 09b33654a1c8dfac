import { distance } from "fastest-levenshtein";

/** The known name that `word` most likely is a slip for. Letter O counts as a zero. */
export function nearestName(word: string, known: Iterable<string>): string | undefined {
  const fold = (name: string): string => name.toUpperCase().replaceAll("O", "0");
  let best: string | undefined;
  let least = word.length <= 4 ? 2 : 3;
  for (const name of known) {
    if (Math.abs(name.length - word.length) >= least) continue;
    const edits = distance(fold(word), fold(name));
    if (edits < least) [best, least] = [name, edits];
  }
  return best;
}

/** A sentence that offers the nearest known name, with a leading blank; or nothing. */
export function didYouMean(word: string, known: Iterable<string>): string {
  const name = nearestName(word, known);
  if (name === undefined) return "";
  return ` Did you mean "${name}"${name.includes("0") && /o/i.test(word) && !name.includes("O") ? " (zero)" : ""}?`;
}

/**
 * Whether `word` can only be `meant` with one slip of the fingers. Two letters off, or another first letter, may be a
 * word of its own: NODIAG_CAPA is no slip for DIAG_CAPA, nor ZSYM for YSYM.
 */
export function isTypingSlip(word: string, meant: string): boolean {
  const [a, b] = [word, meant].map((name) => name.toUpperCase().replaceAll("0", "O").replace(/[._-]/g, ""));
  const at = [...a].findIndex((letter, index) => letter !== b[index]);
  const swapped = at >= 0 && a.slice(0, at) + a[at + 1] + a[at] + a.slice(at + 2) === b;
  return swapped || a === b || (distance(a, b) === 1 && (a[0] === b[0] || a === b.slice(1)));
}

/** Whether `meant` is nearer to `word` than any other known name is. */
export function isOnlyNearest(word: string, meant: string, known: Iterable<string>): boolean {
  const upper = word.toUpperCase();
  return [...known].every((name) => name === meant || distance(upper, name) > distance(upper, meant));
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
