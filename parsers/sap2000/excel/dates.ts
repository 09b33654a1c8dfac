import { attribute, type XmlHandler } from "../xml-scan.ts";

// A date is stored as a count of days, and only its cell's format tells it from a number.

const [formatOf, codeOf, from1904] = ["numFmtId", "formatCode", "date1904"].map(attribute);
const DAY_MS = 86_400_000;
/** The count of 31 December 9999, Excel's last day. */
const LAST_DAY = 2_958_465;

const isBuiltInDate = (id: number): boolean =>
  (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);

/** A format that shows digits is a number's, whatever letters it has; else literal text, colours and locales aside. */
function isDateCode(code: string): boolean {
  const bare = code.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|General|Standard/gi, "");
  return /[dmyhs]/i.test(bare) && !/[0#?]/.test(bare.replace(/s\.0+/i, ""));
}

/** Which of a workbook's cell styles show a date or a time. */
export class DateStyles {
  private readonly styles = new Set<number>();
  private epoch = Date.UTC(1899, 11, 30);

  get any(): boolean {
    return this.styles.size > 0;
  }

  /** From the attributes of workbookPr. */
  setEpoch(attributes: string): void {
    if (/^(1|true)$/.test(from1904(attributes) ?? "")) this.epoch = Date.UTC(1904, 0, 1);
  }

  /** Reads styles.xml. */
  handler(): XmlHandler {
    const own = new Map<number, boolean>();
    let [list, count] = ["", 0];
    return {
      open: (tag, attributes, depth) => {
        if (depth === 1) list = tag;
        const id = Number(formatOf(attributes));
        if (tag === "numFmt" && list === "numFmts") own.set(id, isDateCode(codeOf(attributes) ?? ""));
        if (tag !== "xf" || list !== "cellXfs") return;
        if (own.get(id) ?? isBuiltInDate(id)) this.styles.add(count);
        count++;
      },
    };
  }

  /** The date that a number in this style shows, if it shows one. */
  shown(style: string | undefined, value: string): string | undefined {
    const days = Number(value);
    if (!this.styles.has(Number(style ?? 0)) || !(days >= 0 && days <= LAST_DAY)) return undefined;
    const moment = new Date(this.epoch + Math.round(days * DAY_MS)).toISOString();
    return moment.replace(/(T00:00:00)?\.\d+Z$/, "");
  }
}
