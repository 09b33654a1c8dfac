import { describe, expect, test } from "vitest";
import { resistanceWording } from "../../solver/jobs/analyses/common/wording.ts";
import { folderOf } from "../support/memory.ts";
import { barOf, decksOf, grid, nodeLoads, rectangleTem, solve, steel } from "../support/models.ts";

/** 1 K/s, with a record every minute. */
const history = (every = 60) =>
  Object.fromEntries(Array.from({ length: 960 / every }, (_, at) => [every * (at + 1), () => 20 + every * (at + 1)]));
const SQUASH = 235e6 * 0.1 * 0.05;

function member({ dimension = 2, divisions = 6, held, axial = 0, down = 0, options, every, change }) {
  const { deck, frame, elements } = barOf(dimension, steel(235e6), 3, divisions, { steps: 96, until: 960 });
  const [start, end] =
    held ??
    (dimension === 2
      ? [[0, 1], [1]]
      : [
          [0, 1, 2, 3],
          [1, 2, 3],
        ]);
  frame.block(1, start);
  frame.block(2, end);
  const zeros = Array(dimension === 2 ? 2 : 5).fill(0);
  nodeLoads(deck, "F1", { 2: [axial, ...zeros] });
  deck.loads[0].loads.push(
    ...elements.map((target) => ({ kind: "DISTRBEAM", target, values: [0, -down, 0].slice(0, dimension) })),
  );
  change?.(deck, elements);
  return solve(deck, rectangleTem(0.1, 0.05, { rows: 8, columns: 2, GJ: 2e5, history: history(every) }), options)
    .report;
}
const omitted = (model) =>
  member(model)
    .fireResistance.leavesOut?.split("; ")
    .map((each) => each.replace(/,.*/, ""));
const withMass = (deck, elements) =>
  Object.assign(deck, {
    mode: "DYNAMIC",
    masses: elements.map((target) => ({ kind: "M_BEAM", target, values: [40] })),
  });

describe("a tie does not buckle", () => {
  test.each([undefined, withMass])("%#", (change) => {
    const report = member({ axial: 0.47 * SQUASH, change });
    // EN 1993-1-2 Table 3.1: steel keeps 0.47 of its strength at 600 C.
    expect(report.fireResistance.time).toBeCloseTo(580, -1);
    expect(report.buckling).toBeUndefined();
    expect(report.fireResistance).not.toHaveProperty("standsUntil");
    expect(report.fireResistance).not.toHaveProperty("leavesOut");
    expect([...report.warnings, resistanceWording(report.fireResistance).ground].join()).not.toMatch(
      /buckl|imperfection/i,
    );
  });

  test("but a strut does", () => {
    const report = member({ axial: -0.2 * SQUASH });
    expect(report.buckling.plane).toBe("in-plane");
    expect(report.warnings.join()).toContain("--imperfection");
  });
});

describe("what an answer leaves out", () => {
  test("of a plane strut, and of one that is given a bow", () => {
    const strut = { axial: -0.2 * SQUASH };
    expect(omitted(strut)).toEqual(["buckling out of plane", "imperfections"]);
    expect(omitted({ ...strut, options: { imperfection: 0.003 } })).toEqual(["buckling out of plane"]);
    const bow = ({ nodes }) => {
      for (const { coordinates } of nodes) coordinates[1] = 0.003 * Math.sin((Math.PI * coordinates[0]) / 3);
    };
    expect(omitted({ ...strut, change: bow })).toEqual(["buckling out of plane"]);
  });

  test("of a beam in space", () => {
    const beam = { dimension: 3, down: 8000 };
    expect(omitted(beam)).toEqual(["imperfections", "the fall of GJ"]);
    expect(omitted({ ...beam, options: { hotTorsion: true } })).toEqual(["imperfections"]);
  });

  test("of a beam with fixed ends, until its elements are as short as it is deep", () => {
    const beam = {
      held: [
        [0, 1, 2],
        [1, 2],
      ],
      down: 20000,
    };
    expect(omitted(beam)).toContain("the peak moment at hinges");
    expect(omitted({ ...beam, divisions: 30 })).not.toContain("the peak moment at hinges");
  });

  test("records far apart at the failure get a warning", () => {
    expect(member({ down: 8000, every: 480 }).warnings.join()).toContain("480 s and 480 K apart");
    expect(member({ down: 8000 }).warnings.join()).not.toContain("apart");
  });

  test("a stored section that its deck heats by another fire gets no class", () => {
    const { deck, frame } = barOf(2, steel(235e6), 3, 1, { steps: 4, until: 960 });
    frame.block(1, [0, 1, 2]);
    const classOf = (fire) => {
      const section = decksOf(grid(0.1, 0.05, 1, 1), { exposure: () => fire }).thermal;
      const files = { "f.IN": deck, "s.IN": section, "s.TEM": rectangleTem(0.1, 0.05, { history: history() }) };
      return folderOf(files).run("f.IN")[0].fireResistance.class;
    };
    expect([classOf("FISO"), classOf("HYDROCARB")]).toEqual(["R15", undefined]);
  });
});
