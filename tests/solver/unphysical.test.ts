import { describe, expect, test } from "vitest";
import { folderOf } from "../support/memory.ts";
import { barOf, decksOf, grid, nodeLoads, rectangleTem, solve, steel } from "../support/models.ts";

function heated(value, change = () => {}) {
  const deck = decksOf(grid(0.02, 0.02, 2, 2), { exposure: () => "g.fct" }).thermal;
  change(deck);
  return folderOf({ "a.IN": deck, "g.fct": `0 20\n10 ${value}\n600 ${value}\n700 -5000` }).run("a.IN")[0];
}

/** The warnings of a beam 4 m long. */
function bent({ material = steel(235e6), celsius = 300, options = {} }) {
  const { deck, frame, nodes } = barOf(3, material, 4, 2);
  frame.block(1, [0, 1, 2, 3]);
  frame.block(2, [1, 2, 3]);
  nodeLoads(deck, "F1", { [nodes[1]]: [0, -100, 0, 0, 0, 0] });
  const tem = rectangleTem(0.1, 0.05, { rows: 4, columns: 2, GJ: 1e5, history: { 1: () => celsius } });
  const { report } = solve(deck, tem, options);
  expect(report.status).toBe("completed");
  return report.warnings.join("\n");
}

describe("below absolute zero", () => {
  test("a gas is refused, unless it gets there only after the run", () => {
    expect(() => heated(-1500)).toThrow(/a.IN:\d+: g.fct is below absolute zero at 10 s/);
    expect(heated(-270).warnings).toEqual([]);
  });

  test("an imposed temperature is refused", () => {
    const blocked = (deck) => Object.assign(deck, { frontiers: [], blocks: [{ node: 1, functions: ["g.fct"] }] });
    expect(() => heated(-300, blocked)).toThrow("g.fct is below absolute zero");
  });

  test("a flux that draws too much heat is warned of", () => {
    const asFlux = ({ frontiers }) => {
      for (const frontier of frontiers) frontier.kind = "FLUX";
    };
    expect(heated(-50_000, asFlux).warnings.join()).toContain("fall below absolute zero");
    expect(heated(-500, asFlux).warnings).toEqual([]);
  });

  test("a section's stored temperatures are warned of", () => {
    expect(bent({ celsius: -500 })).toContain("s.TEM has temperatures below absolute zero");
  });
});

test.each([
  ["STEELEC3EN", [2.1e11, -0.3, 235e6, 1200, 0], "Poisson's ratio of -0.3"],
  ["STEELEC3EN", [2.1e12, 0.3, 235e6, 1200, 0], "modulus of 2100 GPa"],
  ["SLS1.4301", [2e11, 0.3, 230e6, 540e9], "strength of 540 GPa"],
  ["SILCONC_EN", [0.2, 30e6, 3], "strength of 3 looks like MPa"],
])("%s %j is warned of", (name, values, warning) => {
  const { deck, frame } = barOf(2, { name, rows: [values] }, 1, 1);
  frame.block(1, [0, 1, 2]);
  expect(solve(deck, rectangleTem(0.1, 0.1)).report.warnings.join()).toContain(warning);
});

test("a rigid link is not", () => {
  expect(bent({ material: { name: "ELASTIC", rows: [[1e14, 0.3]] }, celsius: 20 })).toBe("");
});

describe("the options of a run", () => {
  test.each([
    [{ gjFactor: 1e30 }, "a GJ factor can be at most"],
    [{ deflectionLimit: "L/1e999" }, "too large a number"],
    [{ deflectionLimit: "1e999" }, "too large a number"],
    [{ imperfection: 10 }, "larger than the structure, which is 4 m across"],
  ])("%j is refused", (options, message) => {
    expect(() => bent({ options })).toThrow(message);
  });

  test.each([
    [{ deflectionLimit: 20 }, "more than the span"],
    [{ imperfection: 1 }, "very large"],
    [{ gjFactor: 1e9, deflectionLimit: 0.2 }, /^$/],
  ])("%j is solved", (options, warning) => {
    expect(bent({ options })).toMatch(warning);
  });
});

test("values past those that a material takes are not ignored in silence", () => {
  const { thermal } = decksOf(grid(0.01, 0.01, 1, 1), { duration: 60 });
  const warningsWith = (...more) => {
    const materials = [{ name: "STEELEC3EN", rows: [[25, 4, 0.7, ...more]] }];
    return folderOf({ "s.IN": { ...thermal, materials } }).run("s.IN")[0].warnings;
  };
  expect(warningsWith(0)).toEqual([]);
  expect(warningsWith(5, 6)).toEqual([expect.stringContaining("STEELEC3EN has 5 values, but is known to take 3")]);
});
