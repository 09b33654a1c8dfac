import { type InputFile, readText, stemOf } from "../../documents/index.ts";

/** The files that a project's keys name, without their folders, so that none lies outside the project's own. */
function namedFiles(text: string): string[] {
  return [...text.matchAll(/^([^:\n]*):(.*)/gm)].flatMap(([, key, value]) =>
    /File\s+for|Filename/i.test(key) ? withoutFolder(value.trim()) || [] : [],
  );
}

/** The last part of a path from any system. A colon ends a drive's letter. */
export const withoutFolder = (path: string): string =>
  path.slice(Math.max(...["/", "\\", ":"].map((mark) => path.lastIndexOf(mark))) + 1);

/**
 * The files beside a project that showing and solving it need: its mesh, the functions and sections that it names,
 * and the decks or projects of those sections. They are found even if the project is damaged.
 */
export function projectCompanions(file: InputFile): InputFile[] {
  const found = new Map<string, InputFile>([[file.path, file]]);
  for (const each of found.values()) {
    if (!/\.g4s$/i.test(each.name)) continue;
    const named = namedFiles(readText(each));
    const sections = named
      .filter((name) => /\.tem$/i.test(name))
      .flatMap((name) => [".IN", ".g4s", "-t.TOR", "-t.IN", "-t.g4s"].map((ending) => stemOf(name) + ending));
    for (const name of new Set([`${stemOf(each.name)}.msh`, `${stemOf(each.name)}.geo`, ...named, ...sections])) {
      const sibling = name.startsWith(".") ? undefined : each.sibling(name);
      if (sibling && !found.has(sibling.path)) found.set(sibling.path, sibling);
    }
  }
  return [...found.values()].slice(1);
}
