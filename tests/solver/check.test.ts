import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkFile, withEveryError } from "../../solver/jobs/check/check-file.ts";
import { fixDeck } from "../../solver/jobs/check/fix.ts";
import { folderOf } from "../support/memory.ts";
import { rectangleTem } from "../support/models.ts";

const FRAME = `A cantilever

NNODE 7
NDIM 2
NDOFMAX 3
STATIC PURE_NR
NLOAD 1
OBLIQUE 0
NMAT 1
ELEMENTS
BEAM 3 1
NG 2
NFIBER 4
END_ELEM
NODES
NODE 1 0 0
NODE 2 1 0
NODE 3   2 0 ! a joint
NODE 4 3 0
NODE 5 0.5 0
NODE 6 1.5 0
NODE 7 2.5 0
FIXATIONS
BLOCK 1 F0 F0 F0
END_FIX
NODOFBEAM
s.TEM
TRANSLATE 1 1
END_TRANS
ELEM 1 1 5 2 1
ELEM 2 2 6 3 1
ELEM 3 3 7 4 1
PRECISION 1e-3
LOADS
FUNCTION F1
NODELOAD 4 0 -10 0
END_LOAD
MATERIALS
STEELEC3EN
2.1e11 0.3 3.55e8 1200 0
TIME
10 60
END_TIME
EPSTH
IMPRESSION
TIMEPRINT
10 60
END_TIMEPR
`;

/** Three by three squares, without the middle one. */
function tube(withVoid = false) {
  const cells = [0, 1, 2, 5, 8, 7, 6, 3].map((cell) => 4 * Math.floor(cell / 3) + (cell % 3) + 1);
  const cavity = "VOID\nELEM 2 3\nELEM 4 4\nELEM 6 1\nELEM 8 2\nEND_VOID\n";
  return `A tube

NNODE 16
NDIM 2
NDOFMAX 1
TEMPERAT
TETA 0.9
TINITIAL 20
MAKE.TEM
NMAT 1
ELEMENTS
SOLID 8
NG 2
NVOID ${withVoid ? "1\nFRTIERVOID 4" : 0}
END_ELEM
NODES
${Array.from({ length: 16 }, (_, i) => `NODE ${i + 1} ${Math.floor(i / 4) / 100} ${(i % 4) / 100}`).join("\n")}
NODELINE 0.0 0.0
YC_ZC 0 0
FIXATIONS
END_FIX
NODOFSOLID
${cells.map((n, i) => `ELEM ${i + 1} ${n} ${n + 1} ${n + 5} ${n + 4} 1 0`).join("\n")}
FRONTIER
F 1 FISO NO NO NO
END_FRONT
${withVoid ? cavity : ""}MATERIALS
STEELEC3EN
25 4 0.7
TIME
10 60
END_TIME
IMPRESSION
TIMEPRINT
10 60
END_TIMEPR
`;
}

const TEM = rectangleTem(0.2, 0.1, { rows: 4, history: { 60: () => 100 } });
const folderWith = (text, others = { "s.TEM": TEM }) => folderOf({ "f.IN": text, ...others });
const fileOf = (text, others) => folderWith(text, others).file("f.IN");
const found = (text, others) => checkFile(fileOf(text, others)).map(({ severity, cause }) => `${severity}: ${cause}`);
const changed = (text, ...pairs) => pairs.reduce((all, [from, to]) => all.replace(from, to), text);

test("sound decks have no problem", () => {
  expect([...found(FRAME), ...found(tube())]).toEqual([]);
});

describe("one slip is one problem", () => {
  test.each([
    ["NODE 2 1 0", "NODE 2 l 0", /^error: .*must be a number/],
    ["NODE 2 1 0", "NODE 2 1", /^error: NODE needs 2/],
    ["NODE 2 1 0", "KNOTEN 2 1 0", /^error: unknown keyword "KNOTEN"/],
    ["NODE 2 1 0", "NODE 2 1 0\nsome words", /^error: unknown keyword "some"/],
    ["ELEM 2 2 6 3 1", "ELEM 2 2 6", /^error: ELEM needs 5/],
    ["BLOCK 1 F0 F0 F0\nEND_FIX", "END_FIX\nBLOCK 1 F0 F0 F0", /^error: BLOCK is out of place/],
    ["NLOAD 1\nOBLIQUE 0", "OBLIQUE 0\nNLOAD 1", /^error: OBLIQUE comes before NLOAD/],
    ["BEAM 3 1", "BEAM 4 1", /^error: BEAM declares 4/],
    ["TRANSLATE 1 1", "TRANSLATE 2 1", /^error: .*no TRANSLATE line/],
    ["BLOCK 1 F0 F0 F0", "BLOCK 1 F0 F0 NO", /^error: the structure is a mechanism/],
    ["STEELEC3EN", "STELEC3EN", /^error: the material STELEC3EN/],
    ["STEELEC3EN", "RAMBOSGOOD", /^note: the material RAMBOSGOOD is not supported/],
    ["3.55e8", "355", /^error: .*is in Pa/],
    ["s.TEM", "t.TEM", /^warning: neither t.TEM/],
    ["TIME\n10 60", "TIME\n10 90", /^warning: s.TEM is too short/],
  ])("%s as %s", (from, to, cause) => expect(found(FRAME.replace(from, to))).toEqual([expect.stringMatching(cause)]));
});

describe("a certain mend gives back the text, comments and all", () => {
  test.each(
    [
      [FRAME, /^NODE /gm, "NOD "],
      [FRAME, "ELEM 1 ", "ELEN 1 "],
      [FRAME, "\nTIME\n", "\nTIEM\n"],
      [FRAME, "NODOFBEAM", "NODOFBEM"],
      [FRAME, "F0 F0 F0", "FO FO FO"],
      [FRAME, "END_FIX\n", ""],
      [FRAME, "END_FIX", "BLOCK 1 F0 F0 F0\nEND_FIX"],
      [FRAME, "NODE 4", "```\nNODE 4"],
      [FRAME, "NNODE 7", "NNODE 6"],
      [FRAME, "BEAM 3", "BEAM 2"],
      [FRAME, "NFIBER 4", "NFIBER 1"],
      [FRAME, "s.TEM", "S.tem"],
      [FRAME, "NODE 3   2 0", "NODE 3   1 0"],
      [FRAME, "NODE 6 1.5 0", "NODE 6 1.5 3"],
      [tube(), "0.0 0.0", "0 0 0 0"],
      [tube(), /ELEM 1 1 2 6 5([\s\S]*)FISO NO NO NO/, "ELEM 1 1 5 6 2$1NO NO NO FISO"],
    ].map(([text, from, to]) => [to, from, text]),
  )("%j", (to, from, text) => {
    const fixed = fixDeck(fileOf(text.replace(from, to)));
    expect(fixed.text).toBe(text);
    expect(fixed.changes).not.toEqual([]);
    expect(fixed.problems).toEqual([]);
  });

  test("a free end or its middle node may be the one at fault, so neither is moved", () => {
    const { changes, problems } = fixDeck(fileOf(FRAME.replace("NODE 4 3 0", "NODE 4 3 2")));
    expect(changes).toEqual([]);
    expect(problems).toMatchObject([{ severity: "error", fixable: false, line: 32 }]);
  });
});

test("one pass finds every slip, and counts those that repeat; so does a run", () => {
  const text = changed(
    FRAME,
    [/^ELEM /gm, "ELME "],
    ["F0 F0 F0", "F0 F0"],
    ["NODE 6 1.5", "NODE 6 x"],
    ["END_LOAD\n", ""],
  );
  expect(checkFile(fileOf(text)).map(({ line, count }) => [line, count])).toEqual([
    [21, 1],
    [24, 1],
    [30, 3],
    [37, 1],
  ]);
  expect(() => folderWith(text).run("f.IN")).toThrow(/:21:.*\n.*:24:.*\n.*:30:.*on 3 lines.*\n.*:37:/);
});

test("a refused run can be given the errors of its sections too", () => {
  const folder = folderWith(FRAME.replace("F0 F0 F0", "FO F0 F0"), { "s.IN": tube().replace("TETA 0.9", "TETA 9") });
  expect(() => withEveryError([folder.file("f.IN")], () => folder.run("f.IN"))).toThrow(
    /^f.IN:24: .*\ns.IN:7: TETA.*$/,
  );
});

test("members that touch without being joined are warned of, once, in a run too", () => {
  const text = changed(
    FRAME,
    ["NNODE 7", "NNODE 8"],
    ["FIXATIONS", "NODE 8 2 0\nFIXATIONS\nBLOCK 8 F0 F0 F0"],
    ["ELEM 3 3", "ELEM 3 8"],
  );
  expect(found(text)).toEqual([expect.stringMatching(/^warning: node 8 touches beam 2/)]);
  expect(
    folderWith(text)
      .run("f.IN")[0]
      .warnings.filter((each) => /touches/.test(each)),
  ).toHaveLength(1);
  expect(found(text.replace("BLOCK 8 F0 F0 F0", "SAME 8 3 YES YES YES"))).toEqual([]);
});

test("an orientation node on the axis", () => {
  const text = changed(
    FRAME,
    ["NDIM 2\nNDOFMAX 3", "NDIM 3\nNDOFMAX 7"],
    [/^NODE \d +\S+ 0/gm, "$& 0"],
    ["F0 F0 F0", "F0 ".repeat(7)],
    [/^(ELEM.*) 1$/gm, "$1 4 1"],
    ["-10 0", "-10 0 0 0 0"],
  );
  expect(checkFile(fileOf(text)).filter(({ severity }) => severity === "error")).toMatchObject([
    { cause: expect.stringMatching(/orientation node/), count: 3 },
  ]);
});

test("sections: heating, size, voids and the torsion mesh", () => {
  expect(found(tube().replace("FISO", "F20"))).toEqual([expect.stringMatching(/^warning: .*no heated face/)]);
  expect(found(tube().replace(/ 0\.0(\d)/g, " $10"))).toEqual([expect.stringMatching(/^warning: .*20 m across/)]);
  const beyondNotes = (text) => found(text).filter((each) => !each.startsWith("note"));
  expect(beyondNotes(tube(true))).toEqual([]);
  expect(beyondNotes(tube(true).replace("ELEM 4 4\nELEM 6 1", "ELEM 6 1\nELEM 4 4"))).toEqual([
    expect.stringMatching(/out of order/),
  ]);
  expect(beyondNotes(tube(true).replace("ELEM 6 1\n", ""))).toEqual([
    expect.stringMatching(/^error: void 1 is not closed/),
  ]);
  const torsion = changed(
    tube(),
    [/TEMPERAT[\s\S]*MAKE.TEM/, "TORSION"],
    [/FRONTIER[\s\S]*END_FRONT\n/, ""],
    ["END_FIX", "BLOCK 1 F0\n$&"],
    [/25 4 0.7[\s\S]*/, "2.1e11 0.3\n"],
  );
  expect(found(tube(), { "f-t.IN": torsion })).toEqual([]);
  expect(found(tube(), { "f-t.IN": torsion.replace(/ 0\.03/g, " 0.04") })).toEqual([
    expect.stringMatching(/^error: the torsion mesh is not/),
  ]);
});

test("no damage makes the check throw, and every problem has a mend", () => {
  const slip = fc.tuple(
    fc.nat(),
    fc.nat(),
    fc.constantFrom("", "x", "0", "99", "-1", "1e300", "ELEM", "END_FIX", "\n", null),
  );
  fc.assert(
    fc.property(fc.constantFrom(FRAME, tube(), tube(true)), fc.array(slip, { maxLength: 3 }), (text, slips) => {
      const lines = text.split("\n").map((line) => line.split(" "));
      for (const [line, word, value] of slips) {
        const words = lines[line % lines.length];
        if (value === null) words.length = 0;
        else words[word % (words.length || 1)] = value;
      }
      const file = fileOf(lines.map((words) => words.join(" ")).join("\n"));
      for (const { cause, mend } of [...checkFile(file), ...fixDeck(file).problems]) {
        expect(mend).not.toBe("");
        expect(cause).not.toMatch(/NaN|undefined/);
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("a modulus in MPa is warned of", () => {
  const text = FRAME.replace(/STEELEC3EN\n.*/, "ELASTIC\n210000 0.3");
  expect(found(text)).toContain("warning: ELASTIC: a modulus of 210000 looks like MPa or GPa");
});
