import { codePageOf } from "./code-pages.ts";

const LATIN = /^(utf-8|utf-16.e|windows-1252)$/;

/** The code page that an XML declaration names. Editors save as UTF-8 without changing a Western one, so that counts for nothing. */
function declaredEncoding(head: Uint8Array): string | undefined {
  const start = String.fromCharCode(...head.subarray(0, 200));
  const label = /^\s*<\?xml[^>]*\bencoding\s*=\s*["']([\w.:-]+)/i.exec(start)?.[1];
  if (!label) return undefined;
  const windowsNames: Record<string, string> = { cp932: "shift_jis", cp936: "gbk", cp949: "euc-kr", cp950: "big5" };
  try {
    const { encoding } = new TextDecoder(windowsNames[label.toLowerCase()] ?? label);
    return LATIN.test(encoding) ? undefined : encoding;
  } catch {
    return undefined;
  }
}

/** The encoding that a file's first bytes declare or betray, unless it is UTF-8 or Windows-1252. */
export function encodingOf(head: Uint8Array): string | undefined {
  if (head[0] === 0xff && head[1] === 0xfe) return "utf-16le";
  if (head[0] === 0xfe && head[1] === 0xff) return "utf-16be";
  // Without a byte-order mark, text in UTF-16 has a zero beside each digit, blank and line end.
  const zeros = [0, 0];
  const sample = head.subarray(0, 1024);
  for (let at = 0; at + 1 < sample.length; at += 2)
    if ((sample[at] === 0) !== (sample[at + 1] === 0)) zeros[sample[at] === 0 ? 0 : 1]++;
  if (Math.max(...zeros) > sample.length / 4) return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
  return declaredEncoding(head);
}

const UTF8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
const WESTERN = new TextDecoder("windows-1252");
const FORGIVING = new TextDecoder("utf-8", { ignoreBOM: true });

/** What a Western text has beyond ASCII: one to three letters or signs at a time. Other code pages give longer or odder runs. */
const WESTERN_RUN = /^[\u00a0À-ÏÑ-Ýßà-ïñ-ýÿŒœ€£§©®°±²³µ·ªº«»¼½¾¿¡÷–—‘’“”„•…‰™´]{1,3}$/;

/**
 * Whatever is valid UTF-8 is taken so, and the rest as Windows-1252: a file that two
 * editors have saved holds both. `doubt` is where the first letters stand that seem to be of another code page, or -1.
 */
function decodeAsWestern(bytes: Uint8Array): { text: string; doubt: number } {
  try {
    return { text: UTF8.decode(bytes), doubt: -1 };
  } catch {
    let doubt = -1;
    let text = "";
    let done = 0;
    for (let start = 0; start < bytes.length; start++) {
      if (bytes[start] < 0x80) continue;
      let end = start;
      while (bytes[end] >= 0x80) end++;
      const run = bytes.subarray(start, end);
      start = end;
      if (!FORGIVING.decode(run).includes("\ufffd")) continue;
      text += UTF8.decode(bytes.subarray(done, end - run.length));
      // Unless it streams, Node 20 takes Windows-1252 for Latin-1, and loses its dashes and quotes.
      const letters = WESTERN.decode(run, { stream: true });
      if (doubt < 0 && !WESTERN_RUN.test(letters)) doubt = text.length;
      text += letters;
      done = end;
    }
    return { text: text + UTF8.decode(bytes.subarray(done)), doubt };
  }
}

/** Of the lines that are not ASCII: enough to tell their code page. */
const SAMPLE_BYTES = 4096;

/** Each line that is not plain ASCII, and not clearly UTF-8: two letters of another code page can pass for that. */
function* foreignLines(bytes: Uint8Array): Generator<[start: number, end: number]> {
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] < 0x80) continue;
    const start = bytes.lastIndexOf(10, at) + 1;
    const found = bytes.indexOf(10, at);
    at = found < 0 ? bytes.length : found;
    const line = bytes.subarray(start, at);
    const text = FORGIVING.decode(line);
    if (text.includes("\ufffd") || line.length - text.length <= 2) yield [start, at];
  }
}

/** Decodes the pieces of a file that declares no encoding, and keeps to the code page that it finds in one of them. */
export class UndeclaredText {
  private page: InstanceType<typeof TextDecoder> | undefined;

  decode(bytes: Uint8Array): { text: string; doubt: number } {
    if (!this.page) {
      const western = decodeAsWestern(bytes);
      if (western.doubt < 0) return western;
      const sample: number[] = [];
      for (const [start, end] of foreignLines(bytes))
        if (sample.length < SAMPLE_BYTES && end - start < SAMPLE_BYTES) sample.push(...bytes.subarray(start, end), 10);
      const label = codePageOf(Uint8Array.from(sample));
      if (!label) return western;
      this.page = new TextDecoder(label);
    }
    let [text, done] = ["", 0];
    for (const [start, end] of foreignLines(bytes)) {
      text += FORGIVING.decode(bytes.subarray(done, start)) + this.page.decode(bytes.subarray(start, end));
      done = end;
    }
    return { text: text + FORGIVING.decode(bytes.subarray(done)), doubt: -1 };
  }
}
