import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readCsv } from "../../parsers/sap2000/csv.ts";
import { readPrinted } from "../../parsers/sap2000/printed/read.ts";
import { readS2k } from "../../parsers/sap2000/s2k.ts";
import { Source } from "../../parsers/text/diagnostics.ts";
import { portalModel } from "../support/design-model.ts";
import { seeded } from "../support/expect.ts";

const REACTIONS = [
  ["Joint", "OutputCase", "CaseType", "StepType", "StepNum", "F1", "M2"],
  ["", "", "", "", "", "KN", "KN-m"],
  ...["1", "2", "14"].flatMap((joint, at) => [
    [joint, "DEAD", "LinStatic", "", "", `${at}.61`, `-4.3${at}`],
    [joint, "ULS", "Combination", "Max", "", `1${at}.37`, `18.0${at}`],
    [joint, "MODAL", "LinModal", "Mode", "3", `2${at}.5`, `0.2${at}`],
  ]),
];
// No field of words stands between the name of the case and the values.
const FORCES = [
  ["Frame", "Station", "OutputCase", "P", "M3"],
  ["", "m", "", "KN", "KN-m"],
  ...["7", "8"].flatMap((frame) =>
    ["0", "2.5"].flatMap((station, at) => [
      [frame, station, "COMB 1", `-${frame}.2${at}`, `3${at}.5`],
      [frame, station, "WIND", `${frame}.4${at}`, `-1${at}.5`],
    ]),
  ),
];
const JOINTS = [
  ["Joint", "XorR", "Y", "Z", "GUID"],
  ["", "m", "m", "m", ""],
  ["1", "0.5", "2", "3.25", "a1"],
  ["2", "6.5", "4", "7.25", "a2"],
  ["3", "8.5", "9", "1.25", "a3"],
];
const TABLES = Object.entries({
  "Joint Reactions": REACTIONS,
  "Element Forces - Frames": FORCES,
  "Joint Coordinates": JOINTS,
});
const laidOut = (title, lineOf) =>
  TABLES.map(([name, rows]) => `${title}  ${name}\n${rows.map(lineOf).join("\n")}\n`).join("");

const S2K = portalModel({
  "MATERIAL PROPERTIES 01 - GENERAL": [
    'Material=M   Type=Steel _\n      Notes="To the\n\nsecond line"   Grade="a 12" pipe"',
  ],
});

const spaced = { split: (line) => line.split(/(?<=\S)(?=\s)/), spell: (word) => ` ${word}`, join: "" };
const separated = (mark) => ({ split: (line) => line.split(mark), spell: (word) => word, join: mark });
const csv = (text, source) => readCsv(text, "T", source);

const FORMATS = [
  ["s2k", S2K, readS2k, spaced],
  ["CSV", laidOut("TABLE:", (cells) => cells.join(",")), csv, separated(",")],
  ["CSV with blank cells at the end", laidOut("TABLE:", (cells) => `${cells.join(";")};;`), csv, separated(";")],
  ["printed", laidOut("Table:", (cells) => cells.map((cell) => cell.padStart(12)).join("")), readPrinted, spaced],
  ["pasted", laidOut("Table:", (cells) => cells.filter(Boolean).join(" ")), readPrinted, spaced],
  ["tabbed", laidOut("Table:", (cells) => cells.join("\t")), readPrinted, separated("\t")],
];

const WORDS = ["5", "0", "000", "2.75", "-1e3", "1,5", "extra", "Max", "KN", "Z=1", "New=2", '"', "_", "="];

/** The document, unless it is refused, and every line that a message is about. */
function outcome(read, text) {
  const source = new Source("t");
  const document = source.attempt(() => read(text, source));
  return { document, lines: new Set(source.findings.flatMap(({ lines }) => [...lines])) };
}

const valuesOf = ({ tables }) =>
  tables.flatMap(({ fields, rows }) =>
    rows.map((row) => Object.fromEntries(row.map((cell, at) => [fields[at], cell]))),
  );

describe.each(FORMATS)("%s", (format, text, read, { split, spell, join }) => {
  const before = outcome(read, text);
  const lines = text.split("\n");
  const isTitle = (at) => /^table:/i.test(lines[at]) || (format === "s2k" && at === 0);
  const damage = fc
    .record({
      at: fc.nat(lines.length - 2),
      place: fc.nat(30),
      word: fc.option(fc.constantFrom(...WORDS), { freq: 3 }),
    })
    .filter(({ at }) => !isTitle(at))
    .map(({ at, place, word }) => {
      const words = split(lines[at]);
      const removed = word === null ? words.splice(place % words.length, 1)[0] : undefined;
      if (word !== null) words.splice(place % (words.length + 1), 0, `${spell(word)}${join ? "" : " "}`);
      return { line: at + 1, removed, damaged: words.join(join).replace(/(?<=\S) {2}(?=\S)/, " ") };
    })
    .filter(({ removed }) => removed?.trim() !== "");
  const readDamaged = ({ line, damaged }) => outcome(read, lines.with(line - 1, damaged).join("\n"));

  test("the sound file gets no message", () => expect([...before.lines]).toEqual([]));

  test("a word put in or taken out changes the document, or gets a message on its line", () =>
    fc.assert(
      fc.property(damage, (slip) => {
        const { document, lines: told } = readDamaged(slip);
        if (told.has(slip.line)) return;
        expect(document).not.toEqual(before.document);
        // Only a damaged heading, quote or " _" may be refused at a line that it governs, and not at its own.
        if (!document)
          expect(format === "s2k" ? slip.damaged + lines[slip.line - 1] : String(isTitle(slip.line - 2))).toMatch(
            /["_]|^true$/,
          );
      }),
      seeded(400),
    ));

  test("no value moves to another field without a message on its line", () =>
    fc.assert(
      fc.property(damage, (slip) => {
        const { document, lines: told } = readDamaged(slip);
        if (!document || told.has(slip.line) || !/\d\.\d/.test(lines[slip.line - 1])) return;
        const [old, now] = [before.document, document].map(valuesOf);
        // A " _" parts or joins records, and moves no value.
        if (format === "s2k" && now.length !== old.length) return;
        const changed = old.flatMap((row, at) =>
          Object.keys(row).filter((field) => (now[at][field] ?? null) !== row[field]),
        );
        expect(changed.length).toBeLessThanOrEqual(1);
      }),
      seeded(400),
    ));
});

describe("a quoted value of an .s2k file", () => {
  const read = (value) =>
    readS2k(
      `T\nTABLE:  "A"\n   Name=1   Notes=${value}   Size=2\n   Name=2   Notes="b"\nEND TABLE DATA\n`,
      new Source("m"),
    );

  test.each([
    "one\n\n  two",
    "one\n$ no comment\nEND TABLE DATA\nName=3",
    'say "so"\nTABLE:  "B"\n"and" so',
    "\nstarts and ends with a break\n",
  ])("may hold line breaks: %j", (note) =>
    expect(read(`"${note.replaceAll('"', '""')}"`).tables).toEqual([
      {
        name: "A",
        fields: ["Name", "Notes", "Size"],
        rows: [
          ["1", note, "2"],
          ["2", "b"],
        ],
      },
    ]),
  );

  test.each(['"never closed', '"open   Grade="S355"', '"a"5   Grade="b"'])("swallows nothing if it is %s", (value) =>
    expect(() => read(value)).toThrow("m:3: the quoted value of Notes is not closed"),
  );
});
