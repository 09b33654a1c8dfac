import { spellingsOf } from "../../parsers/text/code-pages.ts";
import { stemOf } from "../../solver/jobs/files.ts";

/** The folder, beside a deck, that results solved in the browser appear in. No dropped folder has this name. */
export const RESULTS = "(solved here)";

const INTERRUPTED = /\.incomplete-\d+(?:-\d+)?(?=\.\w+$)/;

/** A workbook is not text, so it can be neither previewed nor edited. */
export const isWorkbook = (path: string): boolean => /\.xls[xm]?$/i.test(path);

export const nameOf = (path: string): string => path.slice(path.lastIndexOf("/") + 1);

/** With its closing slash, or empty. */
export const folderOf = (path: string): string => path.slice(0, path.lastIndexOf("/") + 1);

/** A file's name without its extension, or the mark that the command gives the result of an interrupted run. */
export const runNameOf = (path: string): string => stemOf(nameOf(path).replace(INTERRUPTED, ""));

export const isInterrupted = (path: string): boolean => INTERRUPTED.test(path);

/** The folder of the decks that a result came from: `a/results/b/` is for those of `a/b/`. */
export const homeOf = (path: string): string => folderOf(path).replace(/^(.*\/)?(?:results|\(solved here\))\//, "$1");

export const isSolvedHere = (path: string): boolean => folderOf(path).endsWith(`${RESULTS}/`);

/** The path of what a deck calls `name`, from the folder of `path`. */
export function resolved(path: string, name: string): string {
  const parts: string[] = [];
  for (const part of (folderOf(path) + name).split(/[/\\]/)) {
    if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (part !== ".") parts.push(part);
  }
  return parts.join("/");
}

/** macOS stores an accent apart from its letter. */
export const folded = (path: string): string => path.normalize().toLowerCase();

/** As spelt if there is one, else in any letter case. */
export function findSibling<T extends { path: string }>(all: readonly T[], path: string, name: string): T | undefined {
  for (const spelling of spellingsOf(name)) {
    const wanted = resolved(path, spelling);
    const alike = folded(wanted);
    const found = all.find((file) => file.path === wanted) ?? all.find((file) => folded(file.path) === alike);
    if (found) return found;
  }
  return undefined;
}
