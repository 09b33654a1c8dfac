import { mkdirSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { workspace } from "../support/command.ts";

test("check takes a wildcard that no shell has expanded", () => {
  const { fireframe } = workspace({ "a.fct": "0 20\n60 100\n", "b.fct": "0 20\n60 1OO\n" });
  const { status, stdout } = fireframe("check", "*.fct");
  expect([status, stdout]).toEqual([1, expect.stringContaining("b.fct:2: error")]);
});

test("compare warns of a file set against itself", () => {
  const { fireframe } = workspace({ "a.fct": "0 20\n60 100\n" });
  const { status, stderr } = fireframe("compare", "a.fct", "./a.fct");
  expect([status, stderr]).toEqual([0, expect.stringContaining("a.fct is compared with itself")]);
});

test("a comparison of folders ends with the pairs that fail", () => {
  const { fireframe, path } = workspace();
  for (const [folder, last] of Object.entries({ ours: 100, theirs: 103 })) {
    mkdirSync(path(folder));
    writeFileSync(path(`${folder}/a.fct`), `0 20\n60 ${last}\n`);
    writeFileSync(path(`${folder}/b.fct`), "0 20\n60 100\n");
  }
  const { stdout } = fireframe("compare", "ours", "theirs", "--tolerance", "1");
  expect(stdout).toMatch(/To look into:\n {2}ours.a\.fct: differs in value\nThe two differ/);
});
