import { strToU8, zipSync } from "fflate";

/** A cell is a number, a text, null, or its own XML. */
const cellOf = (cell, place) => {
  if (cell === null) return "";
  if (typeof cell === "number") return `<c r="${place}"><v>${cell}</v></c>`;
  return cell.startsWith("<c") ? cell : `<c r="${place}" t="inlineStr"><is><t>${cell}</t></is></c>`;
};

export const sheetOf = (rows) =>
  `<worksheet><sheetData>\n${rows
    .map((cells, at) => {
      const inner = cells.map((cell, column) => cellOf(cell, `${String.fromCharCode(65 + column)}${at + 1}`));
      return `<row r="${at + 1}">${inner.join("")}</row>\n`;
    })
    .join("")}</sheetData></worksheet>`;

/** The parts of a workbook, by name. `sheets` are their XML. */
export const partsOf = (sheets, others = {}) => ({
  "xl/workbook.xml": `<workbook><workbookPr date1904="0"/><sheets>${sheets.map((_, at) => `<sheet name="S${at + 1}" r:id="r${at}"/>`).join("")}</sheets></workbook>`,
  "xl/_rels/workbook.xml.rels": `<Relationships>${sheets.map((_, at) => `<Relationship Id="r${at}" Target="s${at}.xml"/>`).join("")}</Relationships>`,
  ...Object.fromEntries(sheets.map((xml, at) => [`xl/s${at}.xml`, xml])),
  ...others,
});

export const zipped = (parts, level = 6) =>
  Buffer.from(
    zipSync(
      Object.fromEntries(
        Object.entries(parts).map(([name, part]) => [name, typeof part === "string" ? strToU8(part) : part]),
      ),
      { level, mtime: "2020-01-01" },
    ),
  );

/** Style 1 shows a day and month, style 2 a date of the user's, and style 3 a number with a unit. */
export const STYLES =
  '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="dd/mm/yyyy"/><numFmt numFmtId="165" formatCode="0.0 &quot;mm&quot;"/></numFmts>' +
  '<cellXfs><xf numFmtId="0"/><xf numFmtId="16"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>';
