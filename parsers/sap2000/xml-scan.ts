import { MOST } from "../text/limits.ts";

/** Tags come without their namespace prefix. `at` is where the tag starts in the text. */
export interface XmlHandler {
  open?(tag: string, attributes: string, depth: number, at: number): void;
  /** `text` is what the element holds after its last child. */
  close?(tag: string, text: string, depth: number): void;
}

const ENTITIES: Readonly<Record<string, string>> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };
const MARKUP =
  /<(?:(\/?)(?:[\w.-]+:)?([^\s<>/!?:]+)((?:\s+[^\s<>=]+\s*=\s*(?:"[^"<]*"|'[^'<]*')){0,1000})\s*(\/?)>|!\[CDATA\[(.*?)\]\]>|!--.*?-->|\?.*?\?>)/sy;

function withoutEntities(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(?:(lt|gt|amp|quot|apos)|#(\d{1,6}|x[\da-fA-F]{1,5}));/g, (_, name, code) =>
    name ? ENTITIES[name] : String.fromCodePoint(Number(`0${code}`)),
  );
}

/** Microsoft's spelling of what XML cannot hold, such as _x0020_ for a blank in a tag. */
export const withoutEscapes = (text: string): string =>
  text.includes("_x")
    ? text.replace(/_x([\da-fA-F]{4})_/g, (_, code) => String.fromCharCode(Number(`0x${code}`)))
    : text;

/** A reader of one attribute, with any namespace prefix. */
export function attribute(name: string): (attributes: string) => string | undefined {
  const pattern = new RegExp(`[\\s:]${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)')`);
  return (attributes) => {
    const match = pattern.exec(attributes);
    return match ? withoutEntities(match[1] ?? match[2]) : undefined;
  };
}

/**
 * Goes through XML tag by tag and builds no tree, which for millions of cells would not fit in memory.
 * Returns what is wrong if the text stops early, which not every reader has to refuse.
 */
export function scanXml(
  xml: string,
  handler: XmlHandler,
  fail: (at: number, cause: string) => never,
): string | undefined {
  const open: string[] = [];
  let [text, from] = ["", 0];
  for (let at = xml.indexOf("<"); at >= 0; at = xml.indexOf("<", from)) {
    if (at > from) text += withoutEntities(xml.slice(from, at));
    MARKUP.lastIndex = at;
    const match = MARKUP.exec(xml);
    if (!match) {
      if (/^<!(DOCTYPE|ENTITY)/i.test(xml.slice(at, at + 9)))
        fail(at, "XML with a DOCTYPE is not read, since its entities could expand without limit. Remove it");
      if (open.length > 0 && !xml.includes(">", at)) break;
      fail(at, "damaged XML: this is not a tag");
    }
    from = MARKUP.lastIndex;
    const tag = match[2];
    if (tag === undefined) {
      text += match[5] ?? "";
      continue;
    }
    if (!match[1]) {
      handler.open?.(tag, match[3], open.length, at);
      if (open.push(tag) > MOST.nesting) fail(at, `elements are nested deeper than the limit of ${MOST.nesting}`);
      text = "";
    }
    if (match[1] || match[4]) {
      if (open.pop() !== tag) fail(at, `damaged XML: </${tag}> does not close the element that is open`);
      handler.close?.(tag, text, open.length);
      text = "";
    }
  }
  return open.length > 0 ? `the file ends inside <${open.at(-1)}>` : undefined;
}
