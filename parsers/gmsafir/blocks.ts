import { linesOf } from "../text/decode.ts";
import type { Source } from "../text/diagnostics.ts";
import { quote } from "../text/numbers.ts";
import type { Field } from "./fields.ts";

/** The lines between `heading = {` and `}`. */
export interface Block {
  heading: string;
  line: number;
  lines: Field[];
}

/** The heading of a block whose keys count among the general ones, as it does itself. */
const SETTING = /^(Convergence|outputs|Type of calculation|Mode|TEM-TSH|Solver) ?:/i;

/** The syntax of a .g4s: its general keys, and its other blocks. */
export function readBlocks(text: string, source: Source): { general: Field[]; blocks: Block[] } {
  const general: Field[] = [];
  const blocks: Block[] = [];
  let open: Block | undefined;
  const addField = (lines: Field[], content: string, line: number): void => {
    const colon = content.indexOf(":");
    if (colon < 1) source.error(line, `expected "key : value", not ${quote(content)}`);
    else lines.push({ key: content.slice(0, colon).trim(), value: content.slice(colon + 1).trim(), line });
  };
  const refuseOpen = (): void => {
    if (open) source.fail(open.line, 'this block is not closed by a "}". The file may be cut short');
  };
  let last = 1;
  for (const [raw, line] of linesOf(text)) {
    const content = raw.trim();
    last = line;
    if (content === "" || content.startsWith("#")) continue;
    if (content === "}") {
      if (!open) source.error(line, 'this "}" closes no block');
      open = undefined;
    } else if (/=\s*\{$/.test(content)) {
      refuseOpen();
      const heading = content.slice(0, content.lastIndexOf("=")).trim().replace(/\s+/g, " ");
      open = { heading, line, lines: SETTING.test(heading) ? general : [] };
      if (open.lines === general) addField(general, heading, line);
      else blocks.push(open);
    } else if (/(^|\s)[{}](\s|$)|\s=$/.test(content) && !/^title/i.test(content))
      source.error(line, `a block starts with "heading = {", and ends with "}" on a line of its own`);
    else addField(open?.lines ?? general, content, line);
  }
  refuseOpen();
  // Nothing closes a project, but GmSAFIR writes each of its banners even when nothing stands under it.
  if (/^#+ GENERAL PROPERTIES #/im.test(text) && !/^#+ PROPERTIES assigned to Groups/im.test(text))
    source.warn(
      last,
      'the banner "PROPERTIES assigned to Groups" is missing, so the file may be cut short, and may have lost supports, loads or fires',
    );
  source.throwIfErrors();
  return { general, blocks };
}
