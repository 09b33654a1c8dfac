import { InputError } from "../../parsers/text/diagnostics.ts";
import { type Files, type InputFile, openIn } from "../../solver/jobs/documents/index.ts";

declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

const CHUNK_BYTES = 1 << 20;

/** A file as the page holds it. Paths use forward slashes. */
export interface BlobFile {
  path: string;
  blob: Blob;
  modified: number;
}

function bytesOf(path: string, blob: Blob): Uint8Array {
  try {
    return new Uint8Array(new FileReaderSync().readAsArrayBuffer(blob));
  } catch {
    // A browser refuses to read a file again once it has been saved anew.
    throw new InputError({ file: path, message: "the file has changed or moved since it was opened. Open it again" });
  }
}

/** For the jobs, which read synchronously; that is possible only in a worker. */
export function filesOf(all: readonly BlobFile[]): Files {
  return new Map(
    all.map(({ path, blob, modified }) => [
      path,
      {
        modified,
        size: blob.size,
        *chunks() {
          for (let at = 0; at < blob.size; at += CHUNK_BYTES) yield bytesOf(path, blob.slice(at, at + CHUNK_BYTES));
        },
      },
    ]),
  );
}

export const inputFile = (all: readonly BlobFile[], file: BlobFile): InputFile =>
  openIn(filesOf([...all, file]), file.path);
