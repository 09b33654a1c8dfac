import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { afterAll, describe, expect, test } from "vitest";
import { EXPECTED, figureRows } from "../conformance/warehouse.ts";
import {
  blocksOf,
  commandsOf,
  fireframe,
  firstMisquoted,
  node,
  PAGES,
  userFolder,
  wordsOf,
} from "../support/manual.ts";

// Each page is followed from its top, in a folder of its own. A `text` block quotes what the block before it printed.

/** The starts of the lines that are not run, with the reason. */
const SKIPPED = {
  "npm ": "installs, builds, tests or benchmarks",
  "gmsh ": "another program",
  "echo 'If (Mesh": "writes a script for Gmsh",
};
const isSkipped = (line) => Object.keys(SKIPPED).some((start) => line.startsWith(start));

const WAREHOUSE = "run fixtures/warehouse/portal2d.IN";
const cleanUps = [];
afterAll(() => {
  for (const cleanUp of cleanUps) cleanUp();
});
let warehouse;

/** The warehouse is solved once, and its results are copied to every page that runs it. */
async function runLine(folder, line) {
  if (wordsOf(line).join(" ") !== WAREHOUSE) return fireframe(folder, line);
  if (!warehouse) {
    const home = userFolder((cleanUp) => cleanUps.push(cleanUp));
    warehouse = { home, outcome: fireframe(home, line) };
  }
  const outcome = await warehouse.outcome;
  const results = "fixtures/warehouse/results";
  if (outcome.status === 0) cpSync(join(warehouse.home, results), join(folder, results), { recursive: true });
  return outcome;
}

function runScript(folder, { text }) {
  writeFileSync(join(folder, "example.mjs"), transformSync(text, { loader: "ts" }).code);
  return node(folder, ["example.mjs"]);
}

const RUN = ["sh", "js", "ts"];

describe.concurrent("the commands and scripts of", () => {
  const pages = PAGES.filter((page) =>
    blocksOf(page).some(
      (block) => block.language === "text" || (RUN.includes(block.language) && !commandsOf(block).every(isSkipped)),
    ),
  );

  test.for(pages)("%s", async (page, { expect, onTestFinished }) => {
    const folder = userFolder(onTestFinished);
    let printed = "";
    for (const block of blocksOf(page)) {
      if (block.language === "text") expect(firstMisquoted(block.text, printed), printed).toBeUndefined();
      if (!RUN.includes(block.language)) continue;
      printed = "";
      const isShell = block.language === "sh";
      for (const line of isShell ? commandsOf(block).filter((each) => !isSkipped(each)) : [block.text]) {
        const { status, stdout, stderr } = await (isShell ? runLine(folder, line) : runScript(folder, block));
        expect(status, `${line}\n${stderr}`).toBe(block.status);
        printed += stdout + stderr;
      }
    }
  });
});

test("the warehouse that the README solves meets its published figures", async ({ onTestFinished }) => {
  const folder = userFolder(onTestFinished);
  await runLine(folder, `fireframe ${WAREHOUSE}`);
  const [deck, result] = ["portal2d.IN", "results/portal2d.XML"].map((name) =>
    join(folder, "fixtures/warehouse", name),
  );
  const figures = EXPECTED.figures.filter((figure) => figure.deck === "portal2d");
  const rows = figureRows("portal2d", figures, deck, result);
  expect(rows.length).toBeGreaterThan(0);
  expect(rows.filter(({ difference, limit }) => !(difference <= limit))).toEqual([]);
});

test("every line that is listed as skipped is still in the manual", () => {
  const lines = PAGES.flatMap(blocksOf)
    .filter(({ language }) => language === "sh")
    .flatMap(commandsOf);
  expect(Object.keys(SKIPPED).filter((start) => !lines.some((line) => line.startsWith(start)))).toEqual([]);
});

test("a wrong figure, or lines out of order, are misquotes", () => {
  const printed = "a: 1.5 s\n  b: 2 s (x)\n";
  expect(firstMisquoted("a: 1...\n...\nb: 2 s (x)", printed)).toBeUndefined();
  expect(firstMisquoted("a: 1.6 s", printed)).toBe("a: 1.6 s");
  expect(firstMisquoted("b: ...\na: ...", printed)).toBe("a: ...");
});
