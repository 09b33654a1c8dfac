import type { Source } from "./diagnostics.ts";
import { encodingOf, UndeclaredText } from "./encoding.ts";
import { MOST } from "./limits.ts";

// The one way in for text, whatever its format.

const OTHER_CODE_PAGE =
  "this line is not UTF-8, and its code page cannot be told, so its letters may be read wrongly; numbers are not affected, and a file that it names is looked for in other code pages too. Save the file as UTF-8";
/** What may wait for the next chunk, lest a character or a word be split. Only a file that is not text has more. */
const MOST_HELD = 1 << 20;

/** Unix line ends, and plain characters for those that a pasted PDF or web page brings. */
function tidy(text: string): string {
  const lines = text.includes("\r")
    ? text.replace(/\r+\n?/g, (end) => (end.endsWith("\n") ? "\n" : "\n".repeat(end.length)))
    : text;
  if (!/[\u0080-\uffff]/.test(lines)) return lines;
  return lines
    .replace(/[\u00ad\u200b\u2060\ufeff]/g, "")
    .replace(/[\u00a0\u2000-\u200a\u202f\u205f]/g, " ")
    .replace(/\u2212|(?<=^|[\s,;=>"]|[\d.][eEdD])[\u2010-\u2013](?=\.?\d)/g, "-");
}

/** Far cheaper on bytes than `tidy` is on text with millions of short lines. */
function withoutReturnsBeforeFeeds(bytes: Uint8Array): Uint8Array {
  if (!bytes.includes(13)) return bytes;
  const kept = new Uint8Array(bytes.length);
  let count = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] === 10) while (count > 0 && kept[count - 1] === 13) count--;
    kept[count++] = bytes[at];
  }
  return kept.subarray(0, count);
}

export function joinBytes(chunks: readonly Uint8Array[]): Uint8Array {
  if (chunks.length === 1) return chunks[0];
  const bytes = new Uint8Array(chunks.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}

/** Text as it is decoded, with the place of the first doubtful letter. A piece may end anywhere but within a character. */
function* decoded(chunks: Iterable<Uint8Array>): Generator<{ text: string; doubt: number }> {
  let decoder: InstanceType<typeof TextDecoder> | null | undefined;
  const undeclared = new UndeclaredText();
  let held: Uint8Array = new Uint8Array(0);
  for (const chunk of chunks) {
    if (decoder === undefined) {
      const encoding = encodingOf(chunk);
      decoder = encoding ? new TextDecoder(encoding) : null;
    }
    if (decoder) {
      yield { text: decoder.decode(chunk, { stream: true }), doubt: -1 };
      continue;
    }
    const bytes = held.length > 0 ? joinBytes([held, chunk]) : chunk;
    let end = bytes.length;
    while (end > 0 && (bytes[end - 1] >= 0x80 || bytes[end - 1] === 13)) end--;
    if (bytes.length - end > MOST_HELD) end = bytes.length;
    held = bytes.subarray(end);
    yield undeclared.decode(withoutReturnsBeforeFeeds(bytes.subarray(0, end)));
  }
  yield decoder ? { text: decoder.decode(), doubt: -1 } : undeclared.decode(held);
}

/** DOS ends a file with Ctrl-Z, and a crash can leave one padded with zeros. */
function withoutPadding(text: string): string {
  let end = text.length;
  while (end > 0 && (text[end - 1] === "\0" || text[end - 1] === "\x1a")) end--;
  return text.slice(0, end);
}

/** Text of a file, piece by piece. `source` is told of letters that cannot be read for certain. */
export function* decodeChunks(chunks: Iterable<Uint8Array>, source?: Source): Generator<string> {
  let held = "";
  let line = 1;
  for (const { text, doubt } of decoded(chunks)) {
    // The last word waits for this piece, which may hold the rest of it, or of its line end.
    let end = text === "" ? 0 : held.length;
    while (end > 0 && !" \t\n,;>".includes(held[end - 1])) end--;
    if (text !== "" && held.length - end > MOST_HELD) end = held.length;
    if (end > 0) {
      const piece = tidy(held.slice(0, end));
      if (source) line += countLines(piece);
      held = held.slice(end);
      yield piece;
    }
    if (doubt >= 0)
      source?.warn(line + countLines(tidy(held + text.slice(0, doubt))), OTHER_CODE_PAGE, { explains: true });
    held += text;
  }
  yield tidy(withoutPadding(held));
}

/** Text of a whole file. */
export function decodeText(bytes: Uint8Array, source?: Source): string {
  return [...decodeChunks([bytes], source)].join("");
}

export function countLines(text: string, end: number = text.length): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0 && at < end; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

/** Counted before they are split, which takes far more memory. */
export function limitedLines(text: string, source: Source): string[] {
  if (countLines(text) > MOST.lines)
    source.fail(MOST.lines + 1, `the file has more lines than the limit of ${MOST.lines}`);
  return text.split("\n");
}

/** Each line of a text with its number, without holding them all. */
export function* linesOf(text: string): Generator<[text: string, line: number]> {
  for (let at = 0, line = 1; at < text.length; line++) {
    const end = text.indexOf("\n", at);
    yield [text.slice(at, end < 0 ? text.length : end), line];
    at = end < 0 ? text.length : end + 1;
  }
}
