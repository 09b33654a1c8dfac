import type { Source } from "../../text/diagnostics.ts";
import { quote } from "../../text/numbers.ts";
import { MOST_IN_TABLES } from "../limits.ts";
import { attribute, type XmlHandler } from "../xml-scan.ts";
import type { Archive } from "./archive.ts";
import type { DateStyles } from "./dates.ts";

// Parts may have any names. The package's relationships name the workbook, and the workbook's name the rest.

export type Scan = (part: string, handler: XmlHandler) => void;

export interface Parts {
  sheets: { name: string; part: string }[];
  /** The archive need not hold these two. */
  strings: string;
  styles: string;
}

interface Relationship {
  id?: string;
  /** The last word of its type, which is the same in the strict and the transitional format. */
  kind?: string;
  part: string;
}

const [nameOf, sheetIdOf, idOf, typeOf, targetOf] = ["name", "id", "Id", "Type", "Target"].map(attribute);

/** The part that a target names: from the package's root if it begins with a slash, else from its owner's folder. */
function resolve(owner: string, target: string): string {
  const path = /^[\\/]/.test(target) ? [] : owner.split("/").slice(0, -1);
  for (const step of target.split(/[\\/]/)) {
    if (step === "..") path.pop();
    else if (step !== "." && step !== "") path.push(step);
  }
  return path.join("/");
}

/** Where the relationships of a part are. The package itself is "". */
const listOf = (owner: string): string => resolve(owner, `_rels/${owner.split("/").at(-1)}.rels`);

function relationshipsOf(owner: string, scan: Scan, source: Source): Relationship[] {
  const found: Relationship[] = [];
  scan(listOf(owner), {
    open(_, attributes) {
      const target = targetOf(attributes);
      if (target === undefined) return;
      const kind = typeOf(attributes)?.split("/").at(-1);
      if (found.push({ id: idOf(attributes), kind, part: resolve(owner, target) }) > MOST_IN_TABLES.workbookParts)
        source.fail(undefined, `the workbook has more parts than the limit of ${MOST_IN_TABLES.workbookParts}`);
    },
  });
  return found;
}

/** Where a relationship is missing, the part is looked for under Excel's name for it. */
export function partsOf(archive: Archive, scan: Scan, dates: DateStyles, source: Source): Parts {
  const named = (all: readonly Relationship[], wanted: string): string | undefined =>
    all.find(({ kind }) => kind === wanted)?.part;
  const inPackage = archive.has(listOf("")) ? relationshipsOf("", scan, source) : [];
  const workbook = named(inPackage, "officeDocument") ?? "xl/workbook.xml";
  if (/\.bin$/i.test(workbook)) source.fail(undefined, "this is a binary .xlsb workbook. Save it as a plain .xlsx");
  const listed: { name: string; id?: string }[] = [];
  scan(workbook, {
    open(tag, attributes) {
      if (tag === "workbookPr") dates.setEpoch(attributes);
      if (
        tag === "sheet" &&
        listed.push({ name: nameOf(attributes) ?? "", id: sheetIdOf(attributes) }) > MOST_IN_TABLES.tables
      )
        source.fail(undefined, `the workbook has more sheets than the limit of ${MOST_IN_TABLES.tables}`);
    },
  });
  const related = relationshipsOf(workbook, scan, source);
  const byId = new Map(related.map(({ id, part }) => [id, part]));
  const owners = new Map<string, string>();
  const sheets = listed.map(({ name, id }) => {
    const part = byId.get(id) ?? source.fail(undefined, `damaged workbook: no part is named for sheet ${quote(name)}`);
    const owner = owners.get(part.toLowerCase());
    if (owner !== undefined)
      source.fail(undefined, `damaged workbook: sheets ${quote(owner)} and ${quote(name)} are the same part`);
    owners.set(part.toLowerCase(), name);
    return { name, part };
  });
  const styles = named(related, "styles");
  if (styles !== undefined && !archive.has(styles))
    source.warn(undefined, `the workbook lacks ${styles}, so a date is read as a number. Save it again in Excel`);
  return {
    sheets,
    strings: named(related, "sharedStrings") ?? resolve(workbook, "sharedStrings.xml"),
    styles: styles ?? resolve(workbook, "styles.xml"),
  };
}
