import { Deflate, deflateSync } from "fflate";
import { assign, g4s, material, msh, steelSection } from "./gmsafir.ts";
import { FIXED, sapModel } from "./sap-models.ts";
import { partsOf, sheetOf, zipped } from "./workbook.ts";

// Inputs past a limit. Each is [what it is, its files with the one to open first, what to do with it, the message].

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const table = (rows) => sheetOf([["TABLE:  T"], ...rows]);
const s2k = (records) => `TABLE:  "T"\n${records}\nEND TABLE DATA\n`;

/** A workbook whose sheet unpacks to this many megabytes of blanks, and declares `declared` bytes. */
function bomb(megabytes, declared, padding = 0) {
  // A block that is flushed ends on a byte, and so can be repeated.
  const pieces = [];
  const stream = new Deflate((piece) => pieces.push(piece));
  stream.push(Buffer.alloc(1e6, " "));
  stream.flush(true);
  const packed = Buffer.concat([...times(megabytes, () => Buffer.concat(pieces)), deflateSync(new Uint8Array(0))]);
  const bytes = zipped({ padding: Buffer.alloc(padding), ...partsOf([packed]) }, 0);
  const entry = bytes.lastIndexOf("PK\x01\x02");
  bytes.writeUInt16LE(8, entry + 10);
  bytes.writeUInt32LE(declared, entry + 24);
  return bytes;
}

function sharedPart() {
  const parts = partsOf(times(1000, () => "<a/>"));
  const links = "xl/_rels/workbook.xml.rels";
  return zipped({
    "xl/workbook.xml": parts["xl/workbook.xml"],
    [links]: parts[links].replace(/s\d+\.xml/g, "s0.xml"),
    "xl/s0.xml": table([["A"]]),
  });
}

const laughs = `<!DOCTYPE a [<!ENTITY a0 "ha">${times(9, (at) => `<!ENTITY a${at + 1} "${`&a${at};`.repeat(10)}">`).join("")}]>`;

const chain = (frames, tables) =>
  sapModel(
    times(frames + 1, (at) => [at, 0, 0]),
    times(frames, (at) => [at + 1, at + 2]),
    {
      "MATERIAL PROPERTIES 03A - STEEL DATA": "Material=M Fy=355000",
      "JOINT RESTRAINT ASSIGNMENTS": `Joint=1 ${FIXED}`,
      ...tables,
    },
  );
const stations = (frames, count) => ({
  "FRAME OUTPUT STATION ASSIGNMENTS": times(frames, (at) => `Frame=${at + 1} MinNumSta=${count}`),
});
const combinations = (count, uses) => ({
  "COMBINATION DEFINITIONS": times(count, (at) => `ComboName=C${at} CaseName=${uses(at)} ScaleFactor=1`),
});
const sized = (sizes) => chain(1, {}).replace("t3=0.4 t2=0.2", sizes);

const HEAD = (version) => `$MeshFormat\n${version} 0 8\n$EndMeshFormat\n$Nodes\n`;
const LINE = (count) =>
  msh(
    times(count + 1, (at) => [at, 0]),
    times(count, (at) => [1, 1, at + 1, at + 2]),
  );
const frame = (general, ...blocks) =>
  g4s(
    "Structural 2D",
    { Mode: "STATIC PURE NR", ...general },
    material("Curve", "s", "ELASTIC", { "Young module": 2e11, "Poisson coefficient": 0.3 }),
    assign("Curve 1", "Beam Section Type", { Filename: "b.tem", "Material Name(s)": "s" }),
    ...blocks,
  );
const project = (text, mesh = LINE(1)) => ({ "m.g4s": text, "m.msh": mesh });
const SQUARE = msh(
  [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
  ],
  [[3, 1, 1, 2, 3, 4]],
);
const heated = steelSection();

export const OVERSIZED = [
  ["a zip bomb", () => ({ "m.xlsx": bomb(2000, 2e9) }), "json", "unpacks to more than 500 MB"],
  ["a smaller zip bomb", () => ({ "m.xlsx": bomb(400, 4e8) }), "json", "more than 100 times its size"],
  ["a zip bomb that lies", () => ({ "m.xlsx": bomb(2000, 1000) }), "json", "more than the size that it declares"],
  ["a padded zip bomb", () => ({ "m.xlsx": bomb(2000, 4.9e8, 5e6) }), "json", "more than 100 times its size"],
  [
    "many parts",
    () => ({ "m.xlsx": zipped(Object.fromEntries(times(10_001, (at) => [`p${at}`, ""])), 0) }),
    "json",
    "more parts than the limit",
  ],
  [
    "many sheets",
    () => ({ "m.xlsx": zipped(partsOf(times(2001, () => "")), 0) }),
    "json",
    "more sheets than the limit",
  ],
  ["sheets that share a part", () => ({ "m.xlsx": sharedPart() }), "json", "are the same part"],
  [
    "a value in the last cell",
    () => ({ "m.xlsx": zipped(partsOf(['<w><row r="1048576"><c r="XFD1048576"><v>1</v></c></row></w>'])) }),
    "json",
    'm.xlsx:1048576: sheet "S1": column 16384 has a value, beyond the limit of 1000',
  ],
  [
    "a shared text used without end",
    () => {
      const sheet = table([["Notes"], ...times(20_000, () => ['<c t="s"><v>0</v></c>'])]);
      return {
        "m.xlsx": zipped(partsOf([sheet], { "xl/sharedStrings.xml": `<s><si><t>${"x".repeat(30_000)}</t></si></s>` })),
      };
    },
    "json",
    "more than 100 times its size",
  ],
  ["entities in a workbook", () => ({ "m.xlsx": zipped(partsOf([`${laughs}<a>&a9;</a>`])) }), "json", "DOCTYPE"],
  [
    "entities",
    () => ({ "m.xml": `${laughs}\n<NewDataSet><T><A>&a9;</A></T></NewDataSet>` }),
    "json",
    "m.xml:1: XML with a DOCTYPE",
  ],
  [
    "deep XML",
    () => ({ "m.xml": `<NewDataSet><schema>${"<a>".repeat(1e6)}` }),
    "json",
    "nested deeper than the limit of 100",
  ],
  [
    "many fields in a record",
    () => ({ "m.s2k": s2k(times(50_000, (at) => `F${at}=1`).join(" ")) }),
    "json",
    "m.s2k:2: T has more fields than",
  ],
  [
    "many fields in a CSV file",
    () => ({ "m.csv": `${times(200_000, (at) => `F${at}`)}\n1,2\n` }),
    "json",
    "more fields than",
  ],
  [
    "many printed fields",
    () => ({ "m.txt": `Table: T\n${times(50_000, (at) => `F${at}`).join(" ")}\n` }),
    "json",
    "more fields than",
  ],
  ["many tables", () => ({ "m.s2k": times(2001, (at) => `TABLE:  "T${at}"\n`).join("") }), "json", "more tables than"],
  ["a long value", () => ({ "m.s2k": s2k(`A=${"x".repeat(40_000)}`) }), "json", "longer than the limit of 32767"],
  ["a long record", () => ({ "m.s2k": s2k("A=1 _\n".repeat(300_000)) }), "json", "record is longer than"],
  [
    "many blank cells",
    () => ({ "m.s2k": s2k(`${times(1000, (at) => `F${at}=1`).join(" ")}${"\nF999=1".repeat(30_000)}`) }),
    "json",
    "more blank cells than",
  ],
  [
    "a cycle of combinations",
    () => ({
      "m.s2k": chain(
        1,
        combinations(3, (at) => `C${(at + 1) % 3}`),
      ),
    }),
    "run",
    "contains itself",
  ],
  [
    "combinations nested forwards",
    () => ({
      "m.s2k": chain(
        1,
        combinations(20_000, (at) => (at < 19_999 ? `C${at + 1}` : "P")),
      ),
    }),
    "run",
    "nested deeper",
  ],
  [
    "combinations nested backwards",
    () => ({
      "m.s2k": chain(
        1,
        combinations(200, (at) => (at ? `C${at - 1}` : "P")),
      ),
    }),
    "run",
    "nested deeper",
  ],
  ["stations of a frame", () => ({ "m.s2k": chain(1, stations(1, 2e9)) }), "run", "more than 10000 stations"],
  [
    "stations of a model",
    () => ({ "m.s2k": chain(300, stations(300, 10_000)) }),
    "run",
    "more stations than the limit",
  ],
  [
    "rows of results",
    () => ({ "m.s2k": chain(10, { ...stations(10, 10_000), ...combinations(60, () => "P") }) }),
    "run",
    "more rows of results",
  ],
  ["a huge number", () => ({ "m.s2k": sized("t3=1e300") }), "run", "beyond the limit of 1e+150"],
  ["many divisions", () => ({ "m.s2k": chain(600, {}) }), "divide", "more nodes than the limit"],
  ["a section in the wrong unit", () => ({ "m.s2k": sized("t3=400 t2=200") }), "IN", "has a dimension of 400 m"],
  ["a section too thin to mesh", () => ({ "m.s2k": sized("t3=0.4 t2=1e-9") }), "IN", "has a dimension of 1e-9 m"],
  [
    "nodes in format 2.2",
    () => project(frame({}), `${HEAD(2.2)}2000000000\n`),
    "IN",
    "m.msh:5: the mesh has 2000000000 nodes",
  ],
  [
    "nodes in format 4.1",
    () => project(frame({}), `${HEAD(4.1)}1 1 1 1\n0 1 0 2000000000\n`),
    "IN",
    "m.msh:6: the mesh has 2000000000 nodes",
  ],
  [
    "elements",
    () => project(frame({}), LINE(1).replace("$Elements\n1", "$Elements\n2000000000")),
    "IN",
    "2000000000 elements",
  ],
  [
    "a huge tag",
    () => project(frame({}), `${HEAD(4.1)}1 1 1 1\n0 1 0 1\n${"9".repeat(30)}\n`),
    "IN",
    "cannot be a count or a tag",
  ],
  ["a far node", () => project(frame({}), LINE(1).replace("2 1 0 0", "2 1e300 0 0")), "IN", "lies beyond the limit"],
  [
    "a huge shape number",
    () => project(frame({}).replace("(Curve 1)", `(Curve ${"9".repeat(400)})`)),
    "IN",
    "too large",
  ],
  ["Gauss points", () => project(frame({ "NG BEAM": 2e9 })), "IN", "more than the limit of 100"],
  ["endless steps", () => project(heated.replace("1,60,10", "1e-9,1e12,1e-9"), SQUARE), "run", /steps/],
  [
    "many materials",
    () => project(frame({}, ...times(10_000, (at) => material("Curve", `m${at}`, "ELASTIC")))),
    "IN",
    "more definitions",
  ],
  [
    "many assignments",
    () => project(frame({}, assign("Curve 1", "Mass on Beam").repeat(3000)), LINE(2000)),
    "IN",
    "assigned to more elements than the limit",
  ],
  ["many rows of values", () => ({ "v.csv": `t${"\n1".repeat(1_000_001)}` }), "values", "more lines than the limit"],
  [
    "many columns of values",
    () => ({ "v.csv": `${times(2000, (at) => `t${at}`)}\n1\n` }),
    "values",
    "more columns than the limit",
  ],
  ["a long line of values", () => ({ "v.csv": `t\n${"1,".repeat(1e6)}` }), "values", "v.csv:2: this line is longer"],
];
