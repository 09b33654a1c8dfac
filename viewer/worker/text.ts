import { countLines, decodeText } from "../../parsers/text/decode.ts";
import { InputError } from "../../parsers/text/diagnostics.ts";
import { encodingOf } from "../../parsers/text/encoding.ts";
import { MEGABYTE } from "../../parsers/text/limits.ts";
import { headOf, type InputFile, readBytes } from "../../solver/jobs/documents/index.ts";
import type { TextForm } from "../files/text-form.ts";

const MOST_BYTES = 20 * MEGABYTE;
const MOST_LINES = 1_000_000;
const UTF8 = new TextDecoder("utf-8", { fatal: true });

function isUtf8(bytes: Uint8Array): boolean {
  try {
    UTF8.decode(bytes);
    return true;
  } catch {
    return false;
  }
}

function legacyLinesOf(bytes: Uint8Array): Map<string, Uint8Array> {
  const lines = new Map<string, Uint8Array>();
  for (let start = 0; start < bytes.length; ) {
    const feed = bytes.indexOf(10, start);
    const end = feed < 0 ? bytes.length : feed;
    const line = bytes.subarray(start, bytes[end - 1] === 13 ? end - 1 : end);
    if (line.some((byte) => byte >= 0x80)) lines.set(decodeText(line), line);
    start = end + 1;
  }
  return lines;
}

/** A file for the editor. It is decoded here because a large one would hold the page up. */
export function textOf(file: InputFile): { text: string; form: TextForm } {
  const refuse = (message: string): never => {
    throw new InputError({ message });
  };
  if ((file.size ?? 0) > MOST_BYTES)
    refuse(`This file is too large to show as text. The limit is ${MOST_BYTES / MEGABYTE} MB.`);
  if (headOf(file).includes("\0")) refuse("This file is not text.");
  const bytes = readBytes(file);
  const text = decodeText(bytes);
  if (countLines(text) > MOST_LINES) refuse(`This file is too long to show as text. The limit is ${MOST_LINES} lines.`);
  const isLegacy = !encodingOf(bytes) && !isUtf8(bytes);
  return {
    text,
    form: { lineEnd: bytes.includes(13) ? "\r\n" : "\n", legacyLines: isLegacy ? legacyLinesOf(bytes) : undefined },
  };
}
