import { spellingsOf } from "../../../../parsers/text/code-pages.ts";

// Files that are held by their paths, with forward slashes, and not on a disk.

export const nameOf = (path: string): string => path.slice(path.lastIndexOf("/") + 1);

/** With its closing slash, or empty. */
export const folderOf = (path: string): string => path.slice(0, path.lastIndexOf("/") + 1);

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
