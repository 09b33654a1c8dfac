import { folderOf, nameOf, stemOf } from "../../solver/jobs/documents/index.ts";

/** The folder, beside a deck, that results solved in the browser appear in. No dropped folder has this name. */
export const RESULTS = "(solved here)";

const INTERRUPTED = /\.incomplete-\d+(?:-\d+)?(?=\.\w+$)/;

/** A workbook is not text, so it can be neither previewed nor edited. */
export const isWorkbook = (path: string): boolean => /\.xls[xm]?$/i.test(path);

/** A file's name without its extension, or the mark that the command gives the result of an interrupted run. */
export const runNameOf = (path: string): string => stemOf(nameOf(path).replace(INTERRUPTED, ""));

export const isInterrupted = (path: string): boolean => INTERRUPTED.test(path);

/** The folder of the decks that a result came from: `a/results/b/` is for those of `a/b/`. */
export const homeOf = (path: string): string => folderOf(path).replace(/^(.*\/)?(?:results|\(solved here\))\//, "$1");

export const isSolvedHere = (path: string): boolean => folderOf(path).endsWith(`${RESULTS}/`);
