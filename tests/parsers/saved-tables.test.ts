import { describe, expect, test } from "vitest";
import { crc32 } from "../../parsers/sap2000/excel/crc32.ts";
import { formatDiagnostic, Source } from "../../parsers/text/diagnostics.ts";
import { convertFile } from "../../solver/jobs/convert/convert.ts";
import { readerOf } from "../../solver/jobs/documents/formats/readers.ts";
import { BEAM, BEAM_CSV, BEAM_XML, FRAME, PRINTED, RESULTS, RESULTS_XML } from "../fuzz/table-samples.ts";
import { firstOf } from "../support/bytes.ts";
import { runModel } from "../support/sap-models.ts";
import { partsOf, STYLES, sheetOf, zipped } from "../support/workbook.ts";

function read(content) {
  const [file, source] = [firstOf({ in: content }), new Source("in")];
  const { tables } = readerOf(file).read(file, source).content;
  return { ...tables.at(-1), warnings: source.warnings.map(formatDiagnostic).join("\n") };
}

const workbook = (rows) => zipped(partsOf([sheetOf(rows)], { "xl/styles.xml": STYLES }));
const HEADING = ["Joint", "OutputCase", "F1"];
const REACTIONS = { name: "JOINT REACTIONS", fields: HEADING, rows: [["1", "D", "-1.5"]] };

describe("a model gives the same results", () => {
  const forcesOf = (text) => runModel(text).forces.map(({ P, V2, M3 }) => [P, V2, M3]);
  const clean = forcesOf(FRAME);
  test.each([
    ["in capitals", FRAME.toUpperCase()],
    ["in small letters", FRAME.toLowerCase()],
    [
      "with a field in two spellings",
      FRAME.replace("LoadName=Q LoadSF", "LoadName=Q loadsf").replace("CaseName=T Scale", "CaseName=T SCALE"),
    ],
    ["with tabs and blank lines", FRAME.replace(/ (?=\w+=|TABLE|DATA\n)/g, "\t").replaceAll("\n", "\r\n\r\n")],
    ["with decimal commas", FRAME.replace(/(?<=\d)\./g, ",")],
    ["with Fortran's numbers", FRAME.replace("I33=8e-6", "I33=8.D-6").replace("I22=5e-6", "I22=0.5-005")],
    ["with pasted characters", FRAME.replaceAll("=-", "=\u2212").replaceAll("   ", "\u00a0")],
    ["with a stray blank in a name", FRAME.replace("Frame=1 Angle", 'Frame="1 " Angle')],
    [
      "with a word processor's titles",
      FRAME.replace(/TABLE: +"(.*)"/g, (_, name) => `TABLE: “${name.replace("-", "–")}”`),
    ],
    ["with a long title", "x".repeat(50_000) + FRAME],
  ])("%s", (_, text) => expect(forcesOf(text)).toEqual(clean));
});

describe("a table is found", () => {
  test.each([
    ["under title rows", "Tower, block B\nExported;today\n\nJoint;OutputCase;F1\n1;D;-1,5\n"],
    ["under its title with blank cells", "Tower,,\nTABLE:  Joint Reactions,,\n,,\nJoint,OutputCase,F1\n1,D,-1.5\n"],
    ["under names of groups", ",Case,\nJoint,OutputCase,F1\n1,D,-1.5\nTotal,,-1.5\n"],
    ["in other letters and words", "JOINT,Output Case,f1\n-,-,[kN]\n1,D,-1.5\n"],
    ["in a print in capitals", "TABLE: JOINT REACTIONS\nJOINT OUTPUTCASE F1\n1 D -1,5\n"],
    [
      "away from a sheet's corner",
      workbook([[], [null, "TABLE:  Joint Reactions"], ["Tower"], [null, ...HEADING], [null, 1, "D", -1.5]]),
    ],
    ["with pasted characters in its cells", workbook([HEADING, [1, "D", "&#160;\u22121,5", "\u00a0"]])],
  ])("%s", (_, content) => expect(read(content)).toMatchObject(REACTIONS));

  test("and a row that is too wide is not taken for its heading", () => {
    expect(() => read("GroupName,ObjectType,ObjectLabel\nG,Joint,A,x\n")).toThrow('in:2: "x" lies beyond');
  });
});

describe("numbers", () => {
  const csv = (...values) => `Joint;OutputCase;F1\n${values.map((value) => `1;D;${value}\n`).join("")}`;

  test.each([
    [["1.234,5"], 'in:2: F1 of JOINT REACTIONS is "1.234,5", which has a thousands separator'],
    [["01. Mai"], 'in:2: F1 of JOINT REACTIONS is the date "01. Mai"'],
    [["*****"], "overflowed its column"],
  ])("%j is warned of", (values, message) => expect(read(csv(...values)).warnings).toContain(message));

  test.each([
    [["0.5", "1,234"], "1,234"],
    [["0,5", "1.234"], "1.234"],
    [["1.500", "1,234"], "1,234"],
  ])("%j is refused, as in a time function", (values, doubtful) => {
    const message = `"${doubtful}" could mean 1.234 or 1234`;
    expect(() => read(csv(...values))).toThrow(`in:3: ${message}`);
    expect(() => read(values.map((value) => `0;${value}\n`).join(""))).toThrow(`in:2: ${message}`);
  });

  test("semicolons settle 1,234, and tabs do not", () => {
    expect(read(csv("1,234")).rows[0][2]).toBe("1.234");
    expect(() => read(csv("1,234").replaceAll(";", "\t"))).toThrow("could mean 1.234 or 1234");
  });

  test("the file's other numbers settle 1,234", () => {
    const { rows, warnings } = read(csv("0,5", "1,234", "1,D-3", "0,1+100"));
    expect([rows.map((row) => Number(row[2])), warnings]).toEqual([[0.5, 1.234, 1e-3, 1e99], ""]);
  });

  test("a date in a workbook is not read as its count of days", () => {
    const cells = [1, 2, 3].map((style) => [1, "D", `<c s="${style}"><v>45413</v></c>`]);
    const { rows, warnings } = read(workbook([HEADING, ...cells]));
    expect(rows.map((row) => row[2])).toEqual(["2024-05-01", "2024-05-01", "45413"]);
    expect(warnings).toContain('in:2: sheet "S1": column 3 holds the date 2024-05-01');
  });

  test.each([
    ["2024-05-01", "is the date"],
    ['"1,234"', "may have a thousands separator"],
    ["*****", "overflowed"],
  ])("a model with %s is refused", (value, message) => {
    expect(() => runModel(BEAM.replace("F3=-1.5", `F3=${value}`))).toThrow(new RegExp(`m.s2k:\\d+: .*F3 .*${message}`));
  });

  test("printed columns may touch or overflow", () => {
    const last = (text) => read(text).rows.at(-1).slice(-2);
    expect(last(PRINTED.replace("     18.0206", "1234567.0206"))).toEqual(["-14.371", "1234567.0206"]);
    expect(last("Joint OutputCase F1 F2\n1 D 1.5E-03-2.5\n")).toEqual(["1.5E-03", "-2.5"]);
    expect(read("Joint OutputCase F1 F2\n1 D ***** 2.5\n").warnings).toContain("overflowed its column");
  });
});

describe("a file that is cut short", () => {
  const upTo = (text, end) => text.slice(0, text.indexOf(end) + end.length);
  const csv = `Joint,OutputCase,F1,F2\n${"1,D,0.125,2.500\n".repeat(3)}2,D,0.125,-17.`;

  test.each([
    [upTo(RESULTS, "M3=7,1"), 1],
    [upTo(RESULTS, "E-03 _\n"), 0],
    [upTo(RESULTS_XML, "8722;1"), 1],
    [upTo(RESULTS_XML, "1,5</F"), 1],
    [upTo(PRINTED, "18.02"), 1],
    [csv, 3],
    [upTo(csv, "2,D,0.1"), 3],
  ])("gives its whole results, and says so (%#)", (text, count) => {
    const { rows, warnings } = read(text);
    expect([rows.length, warnings]).toEqual([count, expect.stringContaining("cut short")]);
  });

  test("is not taken for one that merely lacks its last line end", () => {
    for (const text of [RESULTS, RESULTS_XML, PRINTED, `${csv}250\n`]) expect(read(text.trimEnd())).toEqual(read(text));
  });

  test("is never analysed as a model in silence", () => {
    for (const model of [BEAM, BEAM_XML])
      for (let end = model.indexOf("CONNECTIVITY"); end < model.trimEnd().length; end += 7)
        if (model === BEAM_XML || !/\n\s*$/.test(model.slice(0, end)))
          expect(() => runModel(model.slice(0, end))).toThrow(/cut short|no frame model/);
    expect(runModel(BEAM.replace("END TABLE DATA\n", "")).report.warnings.join()).toContain("may be cut short");
    expect(() => runModel(upTo(BEAM_CSV, "\n2;P"))).toThrow("cut short");
    const both = BEAM.replace("END TABLE DATA\n", upTo(RESULTS, "M3=7,1").replace(/^[\s\S]*comment/, ""));
    expect(read(both).rows).toHaveLength(1);
    expect(() => runModel(both)).toThrow("part of the model may be missing");
  });
});

describe("a workbook's archive", () => {
  test("has the checksum of the zip format", () => expect(crc32(Buffer.from("123456789"))).toBe(0xcbf43926));

  test("is refused if a digit has changed", () => {
    const bytes = zipped(partsOf([sheetOf([HEADING, [1, "D", 777]])]), 0);
    bytes.write("778", bytes.indexOf("777"));
    expect(() => read(bytes)).toThrow("fails its checksum");
  });
});

test("no name in a model gives a companion that leaves the folder, or that Windows cannot store", () => {
  const names = [
    "../../x",
    "/etc/x",
    "C:\\x",
    "..\\x",
    "CON",
    "NUL.",
    'a:*?""<>|',
    "a.",
    "a_",
    "A-T",
    "é",
    "É ",
    "a",
    "\u0001",
  ];
  const each = (make) => names.map((name, at) => `   ${make(`"${name}"`, at + 1)}\n`).join("");
  const section = /SectionName=S(.*)\n/.exec(BEAM)[1];
  const model = BEAM.replace(/ *SectionName=S.*\n/, () => each((name) => `SectionName=${name}${section}`))
    .replace(/ *Frame=1 JointI.*\n/, () => each((_, frame) => `Frame=${frame} JointI=1 JointJ=2`))
    .replace(/ *Frame=1 AnalSect.*\n/, () => each((name, frame) => `Frame=${frame} AnalSect=${name}`));
  const written = ["out.IN", ...convertFile(firstOf({ m: model }), "out.IN").companions.keys()];
  expect(new Set(written.map((name) => name.toLowerCase())).size).toBe(2 * names.length + 2);
  for (const name of written) expect(name).toMatch(/^out(-[\w-]+\.IN|\.IN|\.map\.json)$/);
});
