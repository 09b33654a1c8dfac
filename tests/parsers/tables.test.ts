import fc from "fast-check";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { unitsOf } from "../../parsers/sap2000/units.ts";
import { Source } from "../../parsers/text/diagnostics.ts";
import { criteriaOf } from "../../solver/jobs/compare/measure/criteria.ts";
import { pairByName } from "../../solver/jobs/compare/measure/folders.ts";
import { comparePair } from "../../solver/jobs/compare/measure/pair.ts";
import { convertFile } from "../../solver/jobs/convert/convert.ts";
import { readerOf } from "../../solver/jobs/documents/formats/readers.ts";

const fileOf = (content, name = "in") => ({
  name,
  path: name,
  modified: 0,
  chunks: () => [Buffer.from(content)],
  sibling: () => undefined,
});
const converted = (content, name, options?) =>
  Buffer.concat([...convertFile(fileOf(content), name, options).pieces].map((piece) => Buffer.from(piece as string)));

function read(content) {
  const [file, source] = [fileOf(content), new Source("in")];
  const document = readerOf(file).read(file, source);
  if (document.kind !== "tables") throw new Error(`read as a ${document.kind}`);
  return { ...document.content, source };
}

const control = (units) => `TABLE:  "PROGRAM CONTROL"\n   CurrUnits="${units}"\n`;
const s2k = (...parts) => `File x\n \n${parts.join(" \n")}END TABLE DATA\n`;
const forces = (...rows) =>
  `TABLE:  "ELEMENT FORCES - FRAMES"\n${rows.map(([at, M3]) => `   Frame=1   Station=${at}   OutputCase=D   M3=${M3}\n`).join("")}`;
const json = (fields, rows, units?) =>
  JSON.stringify({
    format: "fireframe",
    version: 1,
    kind: "tables",
    content: { tables: [{ name: "MINE", fields, rows, units }] },
  });

describe(".s2k", () => {
  test("reads continuation lines, quotes, blanks and decimal commas, and marks the lines", () => {
    const { tables, source } = read(
      s2k('TABLE:  "Odd"\r\n   Joint=1,5   X=1,5E-03 _\r\n     Note="a=b, c"\r\n   Note="12" pipe"   Joint=007\r\n'),
    );
    expect(tables).toEqual([
      {
        name: "ODD",
        fields: ["Joint", "X", "Note"],
        rows: [
          ["1,5", "1.5E-03", "a=b, c"],
          ["007", null, '12" pipe'],
        ],
      },
    ]);
    expect(tables[0].rows.map((row) => source.lineOf(row))).toEqual([4, 6]);
  });

  test.each([
    ["   A=1   stray\n", "in:4: expected Field=Value"],
    ['   A="open\n', "in:4: the quoted value of A is not closed"],
    ["   A=1   A=2\n", "in:4: A is given twice"],
    ["   A=1 _\n", "in:4: this record ends in"],
  ])("refuses %j", (record, message) => expect(() => read(s2k(`TABLE:  "T"\n${record}`))).toThrow(message));

  test("warns of a file that is cut short", () => {
    expect(read(control("N, m, C")).source.warnings[0].message).toContain("cut short");
  });

  test.each([
    ["Kip, in, F", 4448.2216152605, 0.0254, 5 / 9],
    ["lb, ft, F", 4.4482216152605, 0.3048, 5 / 9],
    ["Tonf, cm, C", 9806.65, 0.01, 1],
    ["Kgf, mm, C", 9.80665, 0.001, 1],
  ])("knows %s", (label, force, length, temperature) => {
    expect(unitsOf(read(s2k(control(label))), new Source("in"))).toEqual({
      force: expect.closeTo(force, 9),
      length,
      temperature,
      label,
    });
  });
});

describe("round trips", () => {
  const awkward = fc.constantFrom(
    "007",
    "1e5",
    "1,5",
    "=1+1",
    "'=x",
    "-A",
    "@a",
    "_",
    "a _",
    "_x0041_",
    '"',
    'a" b=c',
    "<&>",
    "é",
    "1.50",
  );
  const cell = fc.oneof(
    awkward,
    fc.string({ minLength: 1 }).map((text) => `a${text}z`),
  );
  const rows = fc.array(fc.tuple(cell, fc.double({ noNaN: true, noDefaultInfinity: true }).map(String), cell), {
    minLength: 1,
  });

  test.each(["s2k", "xlsx", "csv", "json", "txt"])("labels and numbers come back from .%s", (extension) => {
    const fields = ["Frame", "Odd", "SectionName"];
    fc.assert(
      fc.property(rows, (given) => {
        expect(read(converted(json(fields, given), `x.${extension}`)).tables).toMatchObject([{ fields, rows: given }]);
      }),
      { seed: 1, numRuns: 60 },
    );
  });

  test("a workbook stores numbers as numbers, and names and formulas as text", () => {
    const row = ["12", "1.5", "007", "1e5", "1,5", "=A1"];
    const bytes = converted(json(["Joint", "A", "B", "C", "D", "E"], [row]), "x.xlsx");
    const sheet = strFromU8(unzipSync(bytes)["xl/worksheets/sheet1.xml"]);
    expect(sheet.match(/<[vf]>[^<]*/g)).toEqual(["<v>1.5"]);
    expect(read(bytes).tables[0].rows).toEqual([row]);
  });

  test("--table gives one heading row, and guards formulas", () => {
    const text = s2k(control("KN, m, C"), 'TABLE:  "LOADS"\n   Joint="=cmd"   F1=-1,5\n');
    expect(String(converted(text, "x.csv", { table: "loads" }))).toBe("Joint,F1\n'=cmd,-1.5\n");
    expect(() => converted(text, "x.csv")).toThrow("Choose one with --table");
    expect(() => converted(text, "x.csv", { table: "lods" })).toThrow('Did you mean "LOADS"');
  });

  test("a column in other units than CurrUnits is not written to .s2k", () => {
    const text =
      'TABLE:  Program Control\nCurrUnits,Version\n"KN, m, C",1\nTABLE:  Sections\nSectionName,t3\nText,mm\nA,300\n';
    expect(() => converted(text, "x.s2k")).toThrow("t3 of SECTIONS is in mm");
  });
});

describe("other containers", () => {
  test("CSV with semicolons and a units row is named by its fields", () => {
    expect(read("Joint;OutputCase;U1\nText;Text;mm\n1,5;A B;0,25\n").tables).toMatchObject([
      { name: "JOINT DISPLACEMENTS", units: { U1: "mm" }, rows: [["1,5", "A B", "0.25"]] },
    ]);
  });

  test("XML", () => {
    const xml = "<NewDataSet>\n<My_x0020_Table><Frame>A&amp;B</Frame><M3>471.</M3></My_x0020_Table>\n</NewDataSet>";
    expect(read(xml).tables).toEqual([{ name: "MY TABLE", fields: ["Frame", "M3"], rows: [["A&B", "471"]] }]);
    expect(() => read(xml.slice(0, -14))).toThrow("in:2: damaged XML");
  });

  test("a damaged, foreign, old or oversized workbook is refused", () => {
    const good = converted(json(["A"], [["1"]]), "x.xlsx");
    expect(() => read(good.subarray(0, 300))).toThrow("damaged workbook");
    expect(() => read(zipSync({ a: strToU8("a") }))).toThrow("not a whole Excel workbook");
    expect(() => read(Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1))).toThrow("old .xls");
    const large = Buffer.from(zipSync({ "xl/workbook.xml": strToU8("<a/>") }, { level: 0 }));
    large.writeUInt32LE(2e9, large.indexOf("PK\x01\x02") + 24); // the unpacked size, in the directory
    expect(() => read(large)).toThrow("unpacks to more than");
  });
});

describe("pasted text", () => {
  const pasted = `Annex B, forces
Table: Element Forces - Frames, Part 1 of 2
Frame Station OutputCase CaseType StepType P
m KN
B 1 0,000 ULS 1 Combination Max -1,5
Page 3 of 9
Table: Element Forces - Frames, Part 1 of 2
A BRIDGE
Frame Station OutputCase CaseType StepType P
B 1 0,000 ULS 1 Combination Max -2,5
2 1,000 DEAD LinStatic 4,0
Table: Element Forces - Frames, Part 2 of 2
Frame Station OutputCase StepType M3
m KN-m
B 1 0,000 ULS 1 Max 7,0
B 1 0,000 ULS 1 Max 8,0
2 1,000 DEAD 9,0
`;

  test("parts are joined row by row, and every line passed over is reported", () => {
    const { tables, source } = read(pasted);
    expect(tables[0].units).toEqual({ Station: "m", P: "KN", M3: "KN-m" });
    expect(tables[0].rows).toEqual([
      ["B 1", "0.000", "ULS 1", "Combination", "Max", "-1.5", "7.0"],
      ["B 1", "0.000", "ULS 1", "Combination", "Max", "-2.5", "8.0"],
      ["2", "1.000", "DEAD", "LinStatic", null, "4.0", "9.0"],
    ]);
    expect(source.warnings.map(({ line }) => line)).toEqual([1, 6, 8]);
  });

  test("a row lost from one part is refused, and a lost part is warned of", () => {
    expect(() => read(pasted.replace("B 1 0,000 ULS 1 Max 7,0\n", ""))).toThrow("in:16: part 2");
    expect(() => read(pasted.replace("2 1,000 DEAD 9,0\n", ""))).toThrow("in:11: part 2");
    expect(read(pasted.slice(0, pasted.lastIndexOf("Table"))).source.warnings[0].message).toContain("only 1 came");
  });

  test("tabs, and a heading with no title", () => {
    expect(
      read("Table: Joint Reactions, Part 1 of 1\nJoint\tOutputCase\tF1\n\t\tKN\nJ 1\tA B\t2,5\n").tables[0].rows,
    ).toEqual([["J 1", "A B", "2.5"]]);
    const { tables, source } = read("Joint OutputCase F1\n1 A B 2.5\n");
    expect(tables).toMatchObject([{ name: "JOINT REACTIONS", rows: [["1", "A B", "2.5"]] }]);
    expect(source.warnings[0].message).toContain("a guess");
  });
});

describe("compare", () => {
  const compare = (a, b, options = {}) => comparePair(fileOf(a), fileOf(b), criteriaOf(options))?.pair;
  const reference = s2k(control("KN, m, C"), forces([0, 1], [1.33333, 2], [1.33333, 3]));

  test("matches rows by their keys, in the reference's units", () => {
    const ours = s2k(control("N, mm, C"), forces([4000 / 3, 2e6], [4000 / 3, 3.5e6], [0, 1e6]));
    expect(compare(ours, reference, { tolerance: { M3: 0.4 } })).toMatchObject({
      status: "differs",
      gaps: [],
      fields: [
        { field: "M3", unit: "KN-m", largest: { difference: 0.5, row: "Frame 1, OutputCase D, Station 1.33333" } },
      ],
    });
  });

  test("a missing row makes it incomplete", () => {
    expect(compare(s2k(control("KN, m, C"), forces([0, 1])), reference)).toMatchObject({
      status: "incomplete",
      gaps: [expect.stringContaining("2 rows")],
    });
  });

  test("models are compared value for value, and refused in different units", () => {
    const model = (units, z) => s2k(control(units), `TABLE:  "J"\n   Joint=1   Z=1\n   Joint=2   Z=${z}\n`);
    expect(compare(model("N, m, C", "3.0"), model("N, m, C", 3))?.status).toBe("agrees");
    expect(compare(model("N, m, C", 4), model("N, m, C", 3))?.differences).toMatchObject([{ item: "J[Joint 2].Z" }]);
    expect(() => compare(model("N, mm, C", 3), model("N, m, C", 3))).toThrow("same units");
  });

  test("folders pair their tables", () => {
    expect(pairByName([fileOf(reference, "a.s2k")], [fileOf(reference, "A.S2K")]).pairs).toHaveLength(1);
  });
});
