import { countLines } from "../text/decode.ts";
import type { Source } from "../text/diagnostics.ts";

const HEADING = /^[ \t]*(?:COPY OF THE DATA FILE\.?[ \t]*$|PROGRAM 'SAFIR'[ \t]+Ver)/im;

/** SAFIR's .OUT echoes its deck, and would pass for a damaged one. `head` is the start of a file. */
export function refuseListing(head: string, source: Source): void {
  const found = HEADING.exec(head);
  if (found)
    source.fail(
      countLines(head, found.index) + 1,
      "this is SAFIR's listing of a run (.OUT), which fireframe does not read. Give the deck (.IN), or the result (.XML or .TEM)",
    );
}
