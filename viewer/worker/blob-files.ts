import type { InputFile } from "../../solver/jobs/files.ts";
import { findSibling, nameOf } from "../state/paths.ts";

declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

const CHUNK_BYTES = 1 << 20;

/** A file as the page holds it. Paths use forward slashes. */
export interface BlobFile {
  path: string;
  blob: Blob;
  modified: number;
}

/** For the jobs, which read synchronously; that is possible only in a worker. */
export function inputFile(all: readonly BlobFile[], { path, blob, modified }: BlobFile): InputFile {
  return {
    name: nameOf(path),
    path,
    modified,
    size: blob.size,
    *chunks() {
      for (let at = 0; at < blob.size; at += CHUNK_BYTES)
        yield new Uint8Array(new FileReaderSync().readAsArrayBuffer(blob.slice(at, at + CHUNK_BYTES)));
    },
    sibling(name) {
      const found = findSibling(all, path, name);
      return found && inputFile(all, found);
    },
  };
}
