import { existsSync, readdirSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { writeWhole } from "../../cli/disk/output.ts";
import { ProgressBar } from "../../cli/print/progress.ts";
import * as library from "../../index.ts";
import { writeDeck } from "../../parsers/safir/deck/write.ts";
import { workspace } from "../support/command.ts";
import { ALL, barOf, decksOf, grid, nodeLoads, rectangleTem, steel } from "../support/models.ts";

const { thermal, torsion } = decksOf(grid(0.05, 0.05, 4, 4), {
  nodeLine: [0.025, 0.025],
  duration: 1800,
  printStep: 30,
});
const { deck, frame } = barOf(2, steel(235e6), 1, 4, { steps: 60, until: 1800 });
frame.block(1, ALL[2]);
nodeLoads(deck, "FLOAD", { 2: [0, -2000, 0] });
const FILES = { "f.IN": deck, "s.IN": thermal, "s-t.IN": torsion };

test("run solves what a frame needs, and extract reads it", () => {
  const { fireframe, path } = workspace(FILES);
  const { status, stdout } = fireframe("run", "f.IN", "--json");
  expect(status).toBe(0);
  const { runs } = JSON.parse(stdout);
  expect(runs).toMatchObject([
    { deck: "s.IN", analysis: "thermal", status: "completed", endTime: 1800 },
    { deck: "f.IN", status: "collapsed", fireResistance: { class: "R15" } },
  ]);
  expect(runs[1].events.at(-1).kind).toBe("end");
  expect(readFileSync(path("results/s.TEM"), "utf8")).toContain("GJ=");
  const [header, row] = fireframe("extract", "results/f.XML", "--field", "RFy", "--time", "45").stdout.split("\n");
  expect(header).toBe("time,id,value");
  expect(row.split(",").map((value) => Math.round(value))).toEqual([45, 1, 2000]);
  expect(fireframe("run", "f.IN").stdout).toMatch(/Fire resistance: \d+\.\d s/);
});

test("a result that fireframe did not write is not overwritten", () => {
  const { fireframe, path } = workspace({ ...FILES, "s.xml": "theirs" });
  expect(fireframe("run", "s.IN", "--out", ".")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("s.xml: fireframe did not write this file"),
  });
  expect(readFileSync(path("s.xml"), "utf8")).toBe("theirs");
});

test("a result older than its deck is used with a warning", () => {
  const { fireframe, path } = workspace({ ...FILES, "s.TEM": rectangleTem(0.1, 0.1) });
  utimesSync(path("s.TEM"), 1e9, 1e9);
  expect(fireframe("run", "f.IN").stderr).toContain("s.TEM: this result is older than s.IN");
});

test("a damaged deck gets its line, exit 2, and no result", () => {
  const text = writeDeck(deck).replace("F0", "FO");
  const { fireframe, path } = workspace({ ...FILES, "f.IN": text });
  const line = text.split("\n").findIndex((each) => each.includes("FO")) + 1;
  const { status, stdout, stderr } = fireframe("run", "f.IN", "--json");
  expect([status, stderr]).toEqual([2, `f.IN:${line}: unknown function "FO". Did you mean "F0" (zero)?\n`]);
  expect(JSON.parse(stdout).errors[0]).toMatchObject({ file: "f.IN", line });
  expect(existsSync(path("results"))).toBe(false);
});

test.each([
  [[]],
  [["run"]],
  [["run", "none.IN"]],
  [["run", "f.IN", "--gj-factor", "x"]],
  [["run", "f.IN", "--frsh"]],
  [["extract", "f.IN", "--field", "T"]],
  [["convert", "f.IN", "f.TEM"]],
  [["convert", "f.IN", "f.IN"]],
])("%j is bad usage", (words) => {
  const { status, stderr } = workspace(FILES).fireframe(...words);
  expect(status).toBe(2);
  expect(stderr).toMatch(/^[^\n]+\n$/);
});

test("every format goes to JSON and back unchanged", async () => {
  const { path } = workspace({ ...FILES, "g.fct": "0 20\n60 99.5\n" });
  await library.run([path("f.IN"), path("s-t.IN")]);
  for (const name of [
    "f.IN",
    "g.fct",
    "results/f.XML",
    "results/s.XML",
    "results/s.TEM",
    "results/s-t.TOR",
    "results/s-t.XML",
  ]) {
    const back = path(`back.${name.split(".")[1]}`);
    await library.convert(path(name), path("x.json"));
    await library.convert(path("x.json"), back);
    expect(readFileSync(back, "utf8") === readFileSync(path(name), "utf8"), name).toBe(true);
  }
});

test("bad JSON is refused at its line", async () => {
  const { path } = workspace(FILES);
  await library.convert(path("s.IN"), path("s.json"));
  const text = readFileSync(path("s.json"), "utf8");
  for (const [good, bad, message] of [
    ['"theta": 0.9', '"theta": "hot"', /s.json:\d\d+: content.theta/],
    ['"version": 1', '"version": 2', /s.json:3: format version 2 is newer/],
    ['"nodeCount": 25', '"nodeCount": 26', /NNODE declares 26/],
  ]) {
    writeFileSync(path("s.json"), text.replace(good, bad));
    await expect(library.convert(path("s.json"), path("t.IN"))).rejects.toThrow(message);
  }
});

test("a write that fails leaves the old file, and nothing else", () => {
  const { folder, path } = workspace({ "a.txt": "old" });
  function* failing() {
    yield "x".repeat(1e5);
    throw new Error("stop");
  }
  expect(() => writeWhole(path("a.txt"), failing())).toThrow("stop");
  expect([readdirSync(folder), readFileSync(path("a.txt"), "utf8")]).toEqual([["a.txt"], "old"]);
});

test("the progress bar is drawn on a terminal only", () => {
  for (const isTTY of [true, false]) {
    const written = [];
    new ProgressBar({ isTTY, columns: 80, write: (text) => written.push(text) }).draw({
      deck: "f.IN",
      time: 30,
      endTime: 60,
    });
    expect(written.join().includes("[############------------] 30.0 of 60 s")).toBe(isTTY);
  }
});
