import { readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { check, convert, extract, InputError, run, section } from "../../index.ts";
import { filesUnder, isolated, type Row } from "./support.ts";

// The outcomes that the cases' own README states.

const holds = (name, quantity, ok): Row => ({ name, quantity, difference: ok ? 0 : 1, limit: 0, unit: "" });
const near = (name, quantity, value, expected, limit, unit): Row => ({
  name,
  quantity,
  difference: Math.abs(value - expected),
  limit,
  unit,
});

/** What a run says, whether it solves the deck or refuses it. */
async function said(path) {
  try {
    return (await run(path)).runs.flatMap(({ warnings }) => warnings);
  } catch (error) {
    if (error instanceof InputError) return error.message.split("\n");
    throw error;
  }
}
const found = async (path, options) =>
  (await check(path, options)).problems.map(
    ({ line, severity, cause, mend }) => `${line} ${severity}: ${cause}. ${mend}`,
  );
const last = async (path, options) =>
  (await extract(join(dirname(path), "results", `${basename(path, ".IN")}.XML`), options)).rows;
const some = (lines, pattern) => lines.some((line) => pattern.test(line));
const only = (lines, pattern) => lines.length === 1 && pattern.test(lines[0]);

/** Solves a copy in which the slip is put right. */
async function corrected(path, from, to, options) {
  writeFileSync(path, readFileSync(path, "utf8").replace(from, to));
  await run(path);
  return (await last(path, options)).map(({ value }) => value);
}
const TIP = { field: "uy", node: 3, time: 1 };

const CASES = {
  async "surplus-word"(name, at) {
    const named = some(await said(at("bar.IN")), /:29: .*"FISO"/);
    const [celsius] = await corrected(at("bar.IN"), "F 1 NO NO", "F 1 NO", { field: "T", element: 1, time: 600 });
    return [holds(name, "the word is named", named), near(name, "three faces", celsius, 324, 5, "K")];
  },
  async "release-comma"(name, at) {
    const named = some(await said(at("beam.IN")), /:30: .*1e6,5000/);
    const [uy] = await corrected(at("beam.IN"), ",5000", "", TIP);
    return [holds(name, "the pair is named", named), near(name, "uy", -1000 * uy, 4.635, 0.005, "mm")];
  },
  async "padded-material"(name, at) {
    const named = some(await said(at("board.IN")), /:45: .*do not fit the layout/);
    const [celsius] = await corrected(at("board.IN"), "0.8 0 0", "0.8", { field: "T", node: 1, time: 1800 });
    return [holds(name, "the layout is named", named), near(name, "face", celsius, 831, 2, "K")];
  },
  undershoot: async (name, at) => [
    holds(name, "node, time and remedy", some(await said(at("board.IN")), /node 3 .* at [\d.]+ s.*DIAG_CAPA/)),
  ],
  async "no-nodeline"(name, at) {
    const both = [await said(at("block.IN")), await found(at("block.IN"))];
    return [
      holds(
        name,
        "both lines are named",
        both.every((lines) => some(lines, /NODELINE.*y = 0/) && some(lines, /YC_ZC.*y = 0/)),
      ),
    ];
  },
  "unknown-keyword": async (name, at) => [
    holds(name, "one error", only(await found(at("beam.IN")), /^9 error: unknown keyword "DAMPING"/)),
  ],
  async "generated-load"(name, at) {
    const { fixed } = await check(at("beam.IN"), { fix: true });
    return [
      holds(
        name,
        "named, and left alone",
        fixed.length === 0 && only(await found(at("beam.IN")), /^40 .*generation command/),
      ),
    ];
  },
  "out-listing": async (name, at) => [holds(name, "one error", only(await said(at("bar.OUT")), /listing.*\.IN/))],
  async "stiffness-as-block"(name, at) {
    const both = [await said(at("beam.IN")), await found(at("beam.IN"))];
    return [
      holds(
        name,
        "named by run and check",
        both.every((lines) => some(lines, /\b21\b.*imposed displacement.*1e8 m.*SPRING/)),
      ),
    ];
  },
  "no-extension": async (name, at) => [
    near(name, "uy", -1000 * (await corrected(at("beam.IN"), "", "", TIP))[0], 0.635, 0.001, "mm"),
  ],
  "clockwise-void": async (name, at) => [
    holds(name, "a warning", some(await found(at("tube.IN")), /^40 warning: .*clockwise/)),
  ],
  async "torsion-block"(name, at) {
    const both = [await found(at("none-t.IN")), await found(at("unused-t.IN"))];
    return [
      holds(
        name,
        "an error each",
        both.every((lines) => some(lines, /error: .*SAFIR needs one/)),
      ),
    ];
  },
  async "dummy-beam"(name, at) {
    const named = some(await said(at("beam.IN")), /beam 2 carries nothing/);
    const [{ value }] = await last(at("beam.IN"), TIP);
    return [holds(name, "the prop is named", named), near(name, "uy", -1000 * value, 0.635, 0.001, "mm")];
  },
  "wall-cavity": async (name, at) => [
    near(
      name,
      "far sheet",
      (await corrected(at("wall.IN"), "", "", { field: "T", node: 7, time: 7200 }))[0],
      63.5,
      0.1,
      "K",
    ),
  ],
};

export async function fieldDecks(cases): Promise<Row[]> {
  const rows: Row[] = [];
  for (const [name, judge] of Object.entries(CASES)) {
    const folder = isolated(filesUnder(join(cases, "field", "safir", name)));
    rows.push(...(await judge(`field/safir/${name}`, (file) => join(folder, file))));
  }

  const folder = isolated([join(cases, "field/formats/tie.IN")]);
  await section("HEB200", join(folder, "tie-s.IN"), { size: "20mm" });
  const tie = (await run(join(folder, "tie.IN"))).runs.at(-1);
  const blamesBuckling = tie.buckling || tie.fireResistance.standsUntil || some(tie.warnings, /buckle|imperfection/);
  rows.push(holds("field/formats/tie.IN", "does not buckle", !blamesBuckling && !tie.fireResistance.leavesOut));

  const omitted = {
    column: /out of plane; imperfections/,
    "forked-beam": /out of plane; imperfections/,
    "fixed-beam": /hinges/,
  };
  for (const [name, pattern] of Object.entries(omitted)) {
    const deck = join(folder, `${name}.IN`);
    await convert(join(cases, "single-members", `${name}.s2k`), deck, { duration: "30min" });
    const { fireResistance } = (await run(deck)).runs.at(-1);
    rows.push(holds(`single-members/${name}`, "says what it leaves out", pattern.test(fireResistance.leavesOut)));
  }
  return rows;
}
