import { expect, test } from "vitest";
import { readExcel } from "../../parsers/sap2000/excel/read.ts";
import { Source } from "../../parsers/text/diagnostics.ts";
import { STYLES, sheetOf, zipped } from "../support/workbook.ts";

const relationships = (targets) =>
  `<Relationships>${Object.entries(targets)
    .map(([kind, target]) => `<Relationship Target="${target}" Id="${kind}" Type="urn:any/relationships/${kind}"/>`)
    .join("")}</Relationships>`;

test.each([
  ["relative", "a/b/book.xml", "a/b/_rels/book.xml.rels", ["../../data/é 1.xml", "./../text.xml", "..\\looks.xml"]],
  ["absolute", "/a/book.xml", "a/_rels/book.xml.rels", ["/data/%C3%A9%201.xml", "/a/text.xml", "/A/LOOKS.xml"]],
  ["from the root", "book.xml", "_rels/book.xml.rels", ["data/é%201.xml", "a/text.xml", "a/looks.xml"]],
])("a workbook's parts are found by their relationships: %s", (_, book, list, [worksheet, sharedStrings, styles]) => {
  const bytes = zipped({
    "_rels/.rels": relationships({ thumbnail: "picture.jpeg", officeDocument: book }),
    [book.replace(/^\//, "")]: '<workbook><sheets><sheet name="S" sheetId="1" r:id="worksheet"/></sheets></workbook>',
    [list]: relationships({ worksheet, sharedStrings, styles }),
    "data/é 1.xml": sheetOf([["TABLE:  Log"], ["Item", "Day"], ['<c t="s"><v>0</v></c>', '<c s="2"><v>36526</v></c>']]),
    "a/text.xml": "<sst><si><t>Poured</t></si></sst>",
    "a/looks.xml": STYLES,
    "xl/sharedStrings.xml": "<sst><si><t>Left over</t></si></sst>",
  });
  expect(readExcel(bytes, new Source("w")).tables[0].rows).toEqual([["Poured", "2000-01-01"]]);
});
