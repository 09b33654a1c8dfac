import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";

function matches(path: string): string[] {
  const name = basename(path);
  if (!/[*?]/.test(name) || existsSync(path)) return [];
  const literal = name.replace(/[.+^${}()|[\]\\]/g, "\\$&");
  const pattern = new RegExp(`^${literal.replace(/\*+/g, ".*").replaceAll("?", ".")}$`, "i");
  try {
    return readdirSync(dirname(path), { withFileTypes: true })
      .filter((entry) => !entry.isDirectory() && !entry.name.startsWith(".") && pattern.test(entry.name))
      .map((entry) => join(dirname(path), entry.name))
      .sort();
  } catch {
    return [];
  }
}

/**
 * Windows' shells leave `*` and `?` to the program. They are expanded in a file's name, in any letter case.
 * A pattern that fits nothing stays, to be reported as a missing file.
 */
export function expandWildcards(paths: readonly string[]): string[] {
  return paths.flatMap((path) => {
    const found = matches(path);
    return found.length > 0 ? found : path;
  });
}
