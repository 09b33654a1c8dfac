import { countLines } from "../text/decode.ts";
import type { Source } from "../text/diagnostics.ts";
import { type TableBuilder, TablesBuilder } from "./builder.ts";
import { plainText } from "./cells.ts";
import { cutShort } from "./cut-short.ts";
import { isResultTable } from "./fields.ts";
import type { Cell, Tables } from "./table.ts";
import { attribute, scanXml, withoutEscapes, type XmlHandler } from "./xml-scan.ts";

export const XML_START = /<NewDataSet[\s>]/;

const [nameOf, typeOf] = ["name", "type"].map(attribute);

/** Reads SAP2000's XML export: a schema, which gives empty tables and blank columns too, and an element a record. */
export function readXmlTables(xml: string, source: Source): Tables {
  const tables = new TablesBuilder(source);
  const byTag = new Map<string, TableBuilder>();
  let builder: TableBuilder | undefined;
  let row: Cell[] = [];
  let [inSchema, line, counted] = [false, 1, 0];
  const tableOf = (tag: string): TableBuilder => {
    const found = byTag.get(tag) ?? tables.open(withoutEscapes(tag), line);
    byTag.set(tag, found);
    return found;
  };
  const declare = (attributes: string): void => {
    const [name = "", type] = [nameOf(attributes), typeOf(attributes)];
    if (type && builder) builder.isLabel[builder.column(withoutEscapes(name), line)] = type.endsWith("string");
    else if (name !== "NewDataSet") builder = tableOf(name);
  };
  const handler: XmlHandler = {
    open(tag, attributes, depth, at) {
      if (depth === 1) {
        line += countLines(xml.slice(counted, at));
        counted = at;
        inSchema = tag === "schema";
        builder = inSchema ? undefined : tableOf(tag);
        row = [];
      } else if (inSchema && tag === "element") declare(attributes);
      else if (!inSchema && depth > 2) source.fail(line, `<${tag}> lies inside a value, where only text is expected`);
    },
    close(tag, text, depth) {
      if (inSchema || !builder) return;
      if (depth === 1) builder.add(row, line);
      if (depth !== 2) return;
      const column = builder.column(withoutEscapes(tag), line);
      const value = plainText(text);
      // An editor that indents the file may put a value on a line of its own.
      const isIndented = value[0] === "\n";
      if (builder.isLabel[column]) builder.put(row, column, isIndented ? value.trim() : value, line);
      else builder.read(row, column, value.trim().replace(/^(-?\d+)\.$/, "$1"), line);
    },
  };
  const unended = scanXml(xml, handler, (at, cause) => source.fail(countLines(xml, at) + 1, cause));
  if (unended) {
    const last = countLines(xml) + 1;
    if (!tables.tables.some((table) => isResultTable(table) && table.rows.length > 0))
      source.fail(last, `damaged XML: ${unended}. It is cut short`);
    cutShort(tables.tables, last, unended, "", source);
  }
  return { tables: tables.finish() };
}
