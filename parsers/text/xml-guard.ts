import { countLines } from "./decode.ts";
import type { Source } from "./diagnostics.ts";
import { MOST } from "./limits.ts";

/** Refuses XML that would blow up in a parser. `line` is where the text starts. */
export function guardXml(text: string, line: number, source: Source): void {
  const refuse = (at: number, message: string): never => source.fail(line + countLines(text, at), message);
  let depth = 0;
  for (let at = text.indexOf("<"); at >= 0; at = text.indexOf("<", at + 1)) {
    const next = text[at + 1];
    if (next === "/") depth--;
    else if (next === "!") {
      if (text.startsWith("ENTITY", at + 2)) refuse(at, "this XML defines entities, which fireframe does not expand");
    } else if (next !== "?") {
      const end = text.indexOf(">", at);
      if (end < 0) return;
      if (text[end - 1] !== "/" && ++depth > MOST.nesting)
        refuse(at, `tags are nested deeper than the limit of ${MOST.nesting}`);
      at = end;
    }
  }
}
