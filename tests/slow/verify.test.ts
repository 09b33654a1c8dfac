import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { keysOf } from "../released/surface.ts";
import { workspace } from "../support/command.ts";

test("verify needs no files, and writes its report", () => {
  const { fireframe, path } = workspace();
  const { status, stdout } = fireframe("verify", "--json", "--out", "report.md");
  const { passed, cases, files } = JSON.parse(stdout);
  expect([status, passed, files]).toEqual([0, true, ["report.md"]]);
  expect(keysOf({ passed, cases, files }).sort()).toEqual([
    "cases[].certainty",
    ..."computed expected knownMissUpTo quantity tolerance unit verdict"
      .split(" ")
      .map((key) => `cases[].figures[].${key}`),
    ..."name source statement verdict".split(" ").map((key) => `cases[].${key}`),
    "files[]",
    "passed",
  ]);
  const report = readFileSync(path("report.md"), "utf8");
  expect(report).toContain(`Node ${process.versions.node}`);
  expect(report.match(/^## .*/gm)).toEqual(cases.map(({ name }) => `## ${name}`));
});

test("the report never replaces a deck", () => {
  const { fireframe, path } = workspace({ "a.IN": "mine" });
  const { status, stderr } = fireframe("verify", "--out", "a.IN");
  expect([status, stderr]).toEqual([2, "a.IN: the name of the report must end in .md\n"]);
  expect(readFileSync(path("a.IN"), "utf8")).toBe("mine");
});
