import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readDeck } from "../../parsers/safir/deck/read.ts";
import { writeDeck } from "../../parsers/safir/deck/write.ts";
import { Source } from "../../parsers/text/diagnostics.ts";
import { checkFile } from "../../solver/jobs/check/check-file.ts";
import { fixDeck } from "../../solver/jobs/check/fix.ts";
import { convertFile } from "../../solver/jobs/convert/convert.ts";
import { folderOf } from "../support/memory.ts";
import { barOf, decksOf, E, ELASTIC, fibreInertia, grid, nodeLoads, rectangleTem, solve } from "../support/models.ts";

// Inputs that could give a wrong answer, or a wrong message, without a word.

const TEM = rectangleTem(0.2, 0.1, { rows: 4 });
const EI = E * fibreInertia(0.2, 0.1, 4);

/** 3 m long, with 2 kN down on node 2. */
function cantilever(change = () => {}) {
  const bar = barOf(2, ELASTIC, 3, 2);
  bar.frame.block(1, [0, 1, 2]);
  bar.deck.beams.maxFibres = 4;
  nodeLoads(bar.deck, "F1", { 2: [0, -2000, 0] });
  change(bar);
  return writeDeck(bar.deck);
}
const TIP = (-2000 * 27) / (3 * EI);
const { thermal, torsion } = decksOf(grid(0.04, 0.04, 2, 2));
const HEAT = writeDeck(thermal);

const folderWith = (text, more = {}) => folderOf({ "a.IN": text, "s.TEM": TEM, ...more });
function problems(text, more) {
  const lines = text.split("\n");
  return checkFile(folderWith(text, more).file("a.IN")).map(
    ({ severity, line, cause }) => `${severity} at ${lines[line - 1]}: ${cause}`,
  );
}
function tip(text, more) {
  const folder = folderWith(text, more);
  const { warnings } = folder.run("a.IN").at(-1);
  return { uy: folder.values("a.XML", { field: "uy", node: 2 }).at(-1), warnings: warnings.join("\n") };
}
const material = (name, ...rows) => HEAT.replace(/STEELEC3EN\n.*/, [name, ...rows].join("\n"));

describe("a word too many", () => {
  test.each([
    [HEAT, /^F 1 .*/m, "$& FISO", '"FISO" is ignored'],
    [HEAT, /^DIAG_CAPA/m, "$& NO", '"NO" is ignored'],
    [HEAT, /^TINITIAL 20/m, "$& K", '"K" is ignored'],
    [HEAT, /^END_FRONT/m, "$& 1", '"1" is ignored'],
    [HEAT, /^25 4 0.7/m, "$& GALVANISED", '"GALVANISED" is ignored'],
    [HEAT, /^STEELEC3EN/m, "$& 35", '"35" after STEELEC3EN is ignored'],
    [cantilever(), /^s.TEM/m, "$& rafter", '"rafter" is ignored'],
    [cantilever(), /^NODELOAD.*/m, "NODELOAD 2 0 -2 500 0", '"0" is ignored'],
    [cantilever(), /^NODELOAD.*/m, "NODELOAD 2 0 0 -2000 0 0 0", '"0 0 0" is ignored'],
    [cantilever(), /^NODELOAD.*/m, "NODELOAD 2 0.0-2000.0 0", "is read as 0.0 and -2000.0"],
    [cantilever(), /^NODELOAD.*/m, "NODELOAD 2 -2000,5 0", "is read as two values"],
    [cantilever(), /^NODELOAD.*/m, "NODELOAD 2 0 -2e3,-3e3 0", '"-2e3,-3e3" is read as two values'],
    [cantilever(), /^NODELOAD.*/m, "NODELOAD 2 0 -2e3, 1.5 0", "is read as two values"],
  ])("%#: is named at its line", (text, line, changed, message) => {
    const after = text.replace(line, changed);
    const shown = after.split("\n").find((each, at) => each !== text.split("\n")[at]);
    expect(problems(after)).toEqual([expect.stringContaining(`at ${shown}: `)]);
    expect(problems(after)[0]).toContain(message);
  });

  test("padding and lists with commas are ordinary", () => {
    const text = cantilever()
      .replace("NODE 2 3 0", "NODE 2 3,0,0")
      .replace(/^NODELOAD.*/m, "NODELOAD 2 0 -2000 0 0 0 0");
    expect(problems(text)).toEqual([]);
    expect(tip(text).uy / TIP).toBeCloseTo(1, 3);
  });

  test("a zero is no padding on a release, where it is a pin", () => {
    const released = (values) =>
      cantilever(({ deck }) => deck.releases.push({ element: 1, stiffness: values })).replace("777", "2e6 9e3");
    expect(problems(released([-1, -1, 777, -1, -1, 0]))).toEqual([expect.stringContaining('"0" is ignored')]);
    expect(tip(released([-1, -1, 2e6, -1, -1, -1])).uy / (TIP - (2000 * 9) / 2e6)).toBeCloseTo(1, 3);
  });

  test.each([
    ["GJ= 12 500", "GJ="],
    ["TIME= 1 200", "a time in seconds"],
    ["TIME= 5 MIN", "a time in seconds"],
  ])("in a .TEM, %s is refused", (line, message) => {
    const tem = rectangleTem(0.2, 0.1, { rows: 4, GJ: 1, history: { 1: () => 20 } });
    const changed = tem.replace(new RegExp(`${line.split("=")[0]}=.*`), line);
    expect(() => tip(cantilever(), { "s.TEM": changed })).toThrow(message);
  });
});

describe("an old material line that is padded to the new length", () => {
  test.each([
    ["INSULATION", "0.1 900 700 0 25 4 0.9 0 0"],
    ["INSULATION", "0.1 900 700 0 35 35 0.9 1 1"],
    ["INSULATION", "0.1 900 700 10 4 9 0.9 0 0 0"],
    ["INSULATION", "0.1 900 700 0 0 0 0.9 0 0"],
    ["USER1 2", "20 0.1 900 700 0 25 4 0.9 1 0 0\n1200 0.1 900 700"],
  ])("%s %s is refused", (name, rows) => {
    expect(() => folderWith(material(name, rows)).run("a.IN")).toThrow(/a.IN:\d+: .* do not fit the layout/);
  });

  test("the two layouts give one answer, and a surface without radiation is no slip", () => {
    const peak = (row) => folderWith(material("INSULATION", row)).run("a.IN")[0].peakTemperature;
    expect(peak("0.1 900 700 0 25 4 0.9")).toBe(peak("0.1 900 700 0 100 120 25 4 0.9"));
    expect(peak("0.1 900 700 0 0 0 25 0 0")).toBe(peak("0.1 900 700 0 25 0 0"));
  });
});

describe("a temperature that nothing can cause", () => {
  const wall = (change, files) => {
    const board = { name: "INSULATION", thermal: [0.06, 1100, 450, 0, 100, 120, 25, 25, 0.9] };
    const exposure = (ends) => (ends.every(([y]) => y === 0) ? "FISO" : undefined);
    const deck = decksOf(grid(0.3, 0.1, 3, 1), { materials: [board], exposure }).thermal;
    Object.assign(deck, { lumpedCapacity: false }, change);
    return folderOf({ "a.IN": deck, ...files }).run("a.IN")[0].warnings;
  };

  test("is warned of below the range and above it, and not once its cause is gone", () => {
    expect(wall()).toEqual([expect.stringMatching(/node [34] falls to -\d+ C at [\d.]+ s.* than 20 C.* DIAG_CAPA/)]);
    const quenched = {
      initialTemperature: 600,
      frontiers: [{ kind: "F", element: 1, faces: ["F20", "NO", "NO", "NO"] }],
    };
    expect(wall(quenched)).toEqual([expect.stringMatching(/node [34] rises to \d+ C.* hotter than 600 C/)]);
    expect(wall({ lumpedCapacity: true })).toEqual([]);
  });

  test("a flux may heat a body to any temperature", () => {
    const frontiers = [{ kind: "FLUX", element: 1, faces: ["F100", "NO", "NO", "NO"] }];
    expect(wall({ frontiers, lumpedCapacity: true, time: [{ step: 600, until: 36000 }] })).toEqual([]);
  });
});

describe("check", () => {
  test.each(["NODELINE", "YC_ZC"])("misses %s in a deck that makes fibres, and only there", (keyword) => {
    const without = (text) => text.replace(new RegExp(`^${keyword}.*\n`, "m"), "");
    for (const text of [HEAT, writeDeck(torsion)])
      expect(problems(without(text))).toEqual([expect.stringContaining(`has no ${keyword} line`)]);
    const plain = without(HEAT).replace("MAKE.TEM\n", "");
    expect(problems(plain)).toEqual([]);
    const [section] = folderOf({ "a.IN": cantilever(), "s.IN": plain }).run("a.IN");
    expect(section.warnings).toEqual([expect.stringContaining(keyword)]);
  });

  test.each(["RAYLEIGH 0.05", "RAYLEIGH\n0.05"])("gives one error for %j, wherever it stands", (added) => {
    for (const text of [cantilever(), HEAT]) {
      const lines = text.split("\n");
      for (let at = 3; at < lines.length; at++) {
        // Between a material's name and its values, it is that material's.
        if (
          /^(ELASTIC|STEELEC3EN)$/.test(lines[at - 1]) ||
          (added.includes("\n") && [lines[at - 1], lines[at]].some((line) => /^\d|^MATERIALS|^NODOFSOLID/.test(line)))
        )
          continue;
        const found = problems(lines.toSpliced(at, 0, added).join("\n"));
        expect(found, `before ${lines[at]}`).toEqual([expect.stringMatching(/^error at RAYLEIGH.*"RAYLEIGH"/)]);
      }
    }
  });

  test("calls SAFIR's listing what it is, under any name", () => {
    const listing = `Licensed to someone\n\n   COPY OF THE DATA FILE.\n   =====\n\n${HEAT}\n  *****\n 1 2 3\n`;
    expect(problems(listing)).toEqual([expect.stringContaining("SAFIR's listing")]);
    expect(() => folderWith(listing).run("a.IN")).toThrow(/^a.IN:3: this is SAFIR's listing[^\n]*$/);
  });

  test("finds a torsion deck with no node blocked, which a run still solves", () => {
    const free = writeDeck({ ...torsion, blocks: [] });
    expect(problems(free)).toEqual([expect.stringMatching(/^error .* SAFIR needs one/)]);
    expect(folderWith(free).run("a.IN")[0].GJ).toBeCloseTo(folderOf({ "a.IN": torsion }).run("a.IN")[0].GJ, 3);
  });

  test("finds a void that runs clockwise", () => {
    const mesh = grid(0.09, 0.09, 3, 3);
    const tube = decksOf({ ...mesh, elements: mesh.elements.toSpliced(4, 1) }).thermal;
    // Below, right of, above and left of the hole.
    const round = [
      [2, 3],
      [5, 4],
      [7, 1],
      [4, 2],
    ].map(([element, face]) => ({ element, face }));
    const listed = (faces) =>
      problems(
        writeDeck({ ...tube, frontiers: tube.frontiers.slice(0, 1), voidCount: 1, maxVoidFaces: 4, voids: [faces] }),
      ).join();
    expect(listed(round)).not.toContain("clockwise");
    expect(listed(round.toReversed())).toContain("void 1 runs clockwise");
  });

  test("finds blocks out of SAFIR's order", () => {
    expect(problems(HEAT.replace("TETA 0.9\nTINITIAL 20", "TINITIAL 20\nTETA 0.9"))).toEqual([
      expect.stringContaining("error at TINITIAL 20: TINITIAL comes before TETA"),
    ]);
  });

  test.each([
    ["0 5e7\n9 5e7", /^error at BLOCK 2.* imposed displacement, and 5e7 m is far larger than the structure/],
    ["0 0\n1 4", /^warning at BLOCK 2.* 4 m is larger than the structure \(3 m\)/],
    ["0 1\n9 1", /^warning at BLOCK 2.* 1 m is much to impose from the start/],
  ])("doubts the imposed displacement %j", (table, message) => {
    const text = cantilever(({ frame }) => frame.block(2, [1], "k.fct"));
    expect(problems(text, { "k.fct": table })).toEqual([expect.stringMatching(message)]);
    expect(problems(text, { "k.fct": "0 0\n1 0.3" })).toEqual([]);
  });
});

describe("--fix", () => {
  const fixed = (text, more) => fixDeck(folderWith(text, more).file("a.IN"));

  test.each([
    [cantilever(), /^END_LOAD/m, "GTRAPGLOBM 2 0 1 0 1 1\n$&", "generation command"],
    [cantilever(), /^END_LOAD/m, "GNODELOAD 3 0 1 0 1\n$&", "generation command"],
    [cantilever(), /^END_FIX/m, "GBLOCK 3 F0 F0 F0 1\n$&", "generation command"],
    [cantilever(), /^s.TEM/m, "DAMPING\n$&", "unknown keyword"],
    [HEAT, "DIAG_CAPA", "NODIAG_CAPA", "unknown keyword"],
    [HEAT, /^END_SYM/m, "ZSYM\n$&", "unknown keyword"],
    [HEAT, "FISO", "FISOO", "unknown function"],
    [cantilever(), "NODE 3 1.5 0", "NODE 3 1.5 0.05", "is displaced"],
  ])("%#: leaves alone what may mean something else", (text, line, changed, message) => {
    const { changes, problems: left } = fixed(text.replace(line, changed));
    expect(changes).toEqual([]);
    expect(left.map(({ cause }) => cause).join()).toContain(message);
  });

  test("after a slip in any line, a copy that is sound is the deck as it was", () => {
    const documentOf = (text) => readDeck(text, new Source(""));
    let mended = 0;
    const slips = [
      (line, at) => line.slice(0, at) + line.slice(at + 1),
      (line, at) => line.slice(0, at + 1) + line.slice(at),
      (line, at) => `${line.slice(0, at)}X${line.slice(at + 1)}`,
      (line) => `G${line}`,
      (line) => `NO${line}`,
      () => "",
    ];
    fc.assert(
      fc.property(
        fc.constantFrom(cantilever(), HEAT),
        fc.nat(),
        fc.nat(),
        fc.constantFrom(...slips),
        (text, row, at, slip) => {
          const lines = text.split("\n");
          const index = 2 + (row % (lines.length - 3));
          const keyword = /^[A-Z_.]*/.exec(lines[index])[0];
          const result = fixed(lines.with(index, slip(lines[index], at % Math.max(1, keyword.length))).join("\n"));
          if (keyword === "" || result.changes.length === 0 || result.problems.length > 0) return;
          expect(documentOf(result.text)).toEqual(documentOf(text));
          mended++;
        },
      ),
      { seed: 1, numRuns: 500 },
    );
    expect(mended).toBeGreaterThan(100);
  });

  test("a generation command keeps its place among the BLOCK lines", () => {
    const text = cantilever(({ frame }) => frame.block(2, [0])).replace(/^BLOCK 2/m, "GBLOCK 3 F0 F0 F0 1\n$&");
    expect(writeDeck(readDeck(text, new Source("")))).toBe(text);
  });
});

describe("what users ordinarily write", () => {
  test("a section and a function without their extensions", () => {
    const text = cantilever().replace("s.TEM", "S").replace("FUNCTION F1", "FUNCTION half");
    const files = { "half.txt": "0 0.5\n9 0.5" };
    const { uy, warnings } = tip(text, files);
    expect(uy / TIP).toBeCloseTo(0.5, 3);
    expect(warnings).toMatch(/S is taken for s.TEM/);
    expect(fixDeck(folderWith(text, files).file("a.IN")).text).toBe(
      cantilever().replace("FUNCTION F1", "FUNCTION half.txt"),
    );
    expect(() => tip(text, { ...files, "half.fct": "0 1" })).toThrow("could mean half.fct or half.txt");
  });

  test("a prop that is switched off with INSULATION, between the beams that remain", () => {
    const propped = (change = () => {}) => {
      const { deck, frame } = barOf(2, ELASTIC, 1, 1);
      const [end, foot] = [frame.node([3, 0]), frame.node([1, -2])];
      const prop = frame.member(
        2,
        foot,
        2,
        frame.section("off.TEM", [frame.material({ name: "INSULATION", rows: [] })], 1),
      );
      const [outer] = frame.member(2, end, 1, 1).elements;
      frame.block(1, [0, 1, 2]);
      frame.block(foot, [0, 1]);
      deck.loads.push({ function: "F1", loads: [{ kind: "DISTRBEAM", target: outer, values: [0, -1000] }] });
      change(deck, prop);
      const off = TEM.replaceAll("0.500000E-02", "0.000000E+00");
      return solve(deck, { "s.TEM": TEM, "off.TEM": off });
    };
    const { report, last } = propped();
    // 2 kN and 2 kN.m at 1 m from the root.
    expect(last.displacements[1][1] / (-2000 / (3 * EI) - 2000 / (2 * EI))).toBeCloseTo(1, 3);
    expect(last.beamForces.map(([{ Mz }]) => Math.sign(Mz))).toEqual([-1, 0, 0, -1]);
    expect(report.warnings.join()).toContain("beam 2-3 carries nothing");
    const load = (deck, { elements }) =>
      deck.loads[0].loads.push({ kind: "DISTRBEAM", target: elements[0], values: [9, 0] });
    expect(() => propped(load)).toThrow(/f.IN:\d+: this load is on a beam that is switched off/);
  });
});

test("a deck whose section is meshed in half gives SAP2000 the whole section", () => {
  const half = { ...decksOf(grid(0.2, 0.05, 4, 1)).thermal, symmetries: [{ kind: "YSYM", values: [] }] };
  const { pieces } = convertFile(folderOf({ "a.IN": cantilever(), "s.IN": half }).file("a.IN"), "a.s2k");
  expect([...pieces].join("")).toMatch(/ Area=0.02 /);
});

test("check finds a mechanism in space before any torsion is solved", () => {
  const held = (dofs) => {
    const { deck, frame } = barOf(3, ELASTIC, 3, 2);
    deck.beams.maxFibres = 4;
    frame.block(1, dofs);
    return checkFile(folderOf({ "a.IN": deck, "s.IN": thermal }).file("a.IN")).map(({ cause }) => cause);
  };
  expect(held([0, 1, 2, 3, 4, 5])).toEqual([]);
  expect(held([0, 1, 2, 4, 5])).toEqual([expect.stringContaining("free to turn about X")]);
});
