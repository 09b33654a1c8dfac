import { InputError } from "../../parsers/text/diagnostics.ts";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied, or another program has it open",
  EBUSY: "another program has it open",
  EISDIR: "it is a folder",
  ENOTDIR: "part of the path is not a folder",
  ENAMETOOLONG: "the name is too long",
  ELOOP: "its links go round in a circle",
  EEXIST: "a file is in the way of a folder",
  ENOSPC: "the disk is full",
  EDQUOT: "your share of the disk is full",
  EFBIG: "the disk takes no file of this size",
  EROFS: "the disk is read-only",
};

/** Runs a file operation, and turns its failure into a message about `path`. */
export function onDisk<T>(path: string, verb: "read" | "written", operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    throw new InputError({ file: path, message: `cannot be ${verb}: ${CAUSES[code] ?? message}` });
  }
}
