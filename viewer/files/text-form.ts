/** How a file was stored, so that an edit changes no more of it than was typed. */
export interface TextForm {
  lineEnd: string;
  /** Of a file in a Windows code page: the bytes of each line that is not plain ASCII, by the text shown for it. */
  legacyLines?: Map<string, Uint8Array>;
}

/** Each letter stands at the place of its byte. */
const WESTERN = new TextDecoder("windows-1252").decode(Uint8Array.from(Array(256).keys()));

/** In Windows-1252, if that has all its letters. This gives back the bytes of another code page too. */
function western(line: string): Uint8Array | string {
  const bytes = /[\u0080-\uffff]/.test(line) ? Array.from(line, (letter) => WESTERN.indexOf(letter)) : undefined;
  return bytes && !bytes.includes(-1) ? Uint8Array.from(bytes) : line;
}

/** Edited text as a file. UTF-16 becomes UTF-8. */
export function blobOf(text: string, { lineEnd, legacyLines }: TextForm): Blob {
  if (!legacyLines) return new Blob([text.replaceAll("\n", lineEnd)]);
  const parts = text.split("\n").flatMap((line) => [lineEnd, legacyLines.get(line) ?? western(line)]);
  return new Blob(parts.slice(1) as BlobPart[]);
}
