import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { InputError, read, write } from "../../formats.ts";
import { run, verify } from "../../index.ts";
import { solve } from "../../memory.ts";
import { layerFaults } from "../../scripts/layers.ts";
import { ROOT, workspace } from "../support/command.ts";
import { node } from "../support/manual.ts";

const bytesOf = (path) => readFileSync(join(ROOT, path));
const stored = (name) => bytesOf(`tests/released/stored/${name}`);
const SHED = { "shed.IN": bytesOf("fixtures/shed/shed.IN"), "IPE300.IN": String(bytesOf("fixtures/shed/IPE300.IN")) };
const quiet = { onWarning() {} };

describe("fireframe/formats", () => {
  test.each(["f.IN", "s.IN", "g.fct", "m.s2k", "results/f.XML", "results/s.TEM"])(
    "reads %s as its JSON holds it",
    (name) => {
      const json = stored(`${name.replace("results/", "")}.json`);
      const { kind, content } = JSON.parse(json);
      expect(JSON.parse(JSON.stringify(read(stored(name), name)))).toEqual({ kind, content });
      expect(JSON.parse(write(read(json, "a.json"), ".json"))).toEqual(JSON.parse(json));
      expect(read(write({ kind, content }, name), name).content).toEqual(read(stored(name), name).content);
    },
  );

  test("writes a workbook as bytes, and reads a project with its mesh", () => {
    const tables = read(stored("m.s2k"), "m.s2k");
    const names = ({ content }) => content.tables.map(({ name }) => name);
    expect(names(read(write(tables, ".xlsx"), "m.xlsx"))).toEqual(names(tables));
    const project = bytesOf("fixtures/gmsafir/tee.g4s");
    const files = { "tee.msh": bytesOf("fixtures/gmsafir/tee.msh") };
    expect(read(project, "tee.g4s", { files })).toMatchObject({ kind: "deck", content: { analysis: "thermal" } });
    expect(() => read(project, "tee.g4s")).toThrow("tee.msh is not beside the project");
  });

  test("keeps the counts of a deck right, and leaves the document alone", () => {
    const document = read(stored("f.IN"), "f.IN");
    const { nodes, beams } = document.content;
    nodes.push({ id: 4, coordinates: [1.5, 0] }, { id: 5, coordinates: [2, 0] });
    beams.elements.push({ id: 2, nodes: [2, 4, 5], type: 1 });
    expect(write(document, ".IN")).toMatch(/^NNODE 5$.*^BEAM 2 1$/ms);
    expect(document.content.nodeCount).toBe(3);
  });

  test("refuses a document that could not be read back", () => {
    const changed = (change) => () => {
      const document = read(stored("f.IN"), "f.IN");
      change(document.content);
      return write(document, ".IN");
    };
    expect(changed(({ loads }) => loads[0].loads[0].values.fill(Number.NaN))).toThrow("loads.0.loads.0.values.0");
    expect(changed(({ beams }) => beams.elements[0].nodes.fill(9))).toThrow("there is no node 9");
    expect(changed((deck) => Object.assign(deck, { lods: [] }))).toThrow(InputError);
    expect(() => write(read(stored("f.IN"), "f.IN"), ".TEM")).toThrow("can be written as");
    expect(() => write(read(stored("m.s2k"), "m.s2k"), ".IN", quiet)).toThrow(InputError);
  });

  test("hands on warnings, and names the line of bad input", () => {
    const warnings = [];
    read(String(stored("s.IN")).replace("TETA 0.9", "$& 1"), "s.IN", { onWarning: (each) => warnings.push(each) });
    expect(warnings).toEqual([expect.stringMatching(/^s.IN:7: TETA has more/)]);
    expect(() => read(String(stored("s.IN")).replace("TETA 0.9", "TETA x"), "s.IN")).toThrow(/^s.IN:7: /);
  });
});

describe("fireframe/memory", () => {
  test("gives the files that a run on disk gives", async () => {
    const { path } = workspace(SHED);
    const [{ runs, files }, onDisk] = [await solve(SHED, "SHED.in"), await run(path("shed.IN"))];
    expect(runs.at(-1).fireResistance).toEqual(onDisk.runs.at(-1).fireResistance);
    expect(Object.keys(files).sort()).toEqual(["IPE300.TEM", "IPE300.XML", "shed.XML", "shed.report.json"]);
    for (const [name, text] of Object.entries(files)) expect(text).toBe(readFileSync(path(`results/${name}`), "utf8"));
  });

  test("rejects bad input", async () => {
    await expect(solve(SHED, "shad.IN")).rejects.toThrow('Did you mean "shed.IN"');
    await expect(solve({ "shed.IN": SHED["shed.IN"] }, "shed.IN")).rejects.toBeInstanceOf(InputError);
    await expect(solve({ "a.IN": 5 }, "a.IN")).rejects.toBeInstanceOf(InputError);
  });
});

describe("a long job", () => {
  /** Aborts from a timer, which can fire only if the job leaves the event loop free. */
  function abortingAtProgress() {
    const controller = new AbortController();
    return { signal: controller.signal, onProgress: () => void setTimeout(() => controller.abort()) };
  }

  test("in memory stops when it is aborted", async () => {
    await expect(solve(SHED, "shed.IN", abortingAtProgress())).rejects.toMatchObject({ name: "AbortError" });
    await expect(solve(SHED, "shed.IN", { signal: AbortSignal.abort("no") })).rejects.toBe("no");
    await expect(verify({ signal: AbortSignal.abort("no") })).rejects.toBe("no");
  });

  test("on disk leaves nothing that passes for its result", async () => {
    const { path } = workspace(SHED);
    await expect(run(path("shed.IN"), abortingAtProgress())).rejects.toMatchObject({ name: "AbortError" });
    expect(existsSync(path("results/shed.XML"))).toBe(false);
    expect(readdirSync(path("results")).filter((name) => name.endsWith(".partial"))).toEqual([]);
  });

  test("on other threads stops too", async () => {
    const { folder } = workspace();
    const script = `
      const { sweep } = await import(${JSON.stringify(new URL("../../dist/index.js", import.meta.url).href)});
      const controller = new AbortController();
      const [template, values] = ${JSON.stringify(["column.IN", "loads.csv"].map((name) => join(ROOT, "fixtures/study", name)))};
      const options = { out: "study", jobs: 1, signal: controller.signal, onRow: () => controller.abort() };
      await sweep(template, values, options).catch(({ name }) => console.log(name));`;
    expect(await node(folder, ["--input-type=module", "-e", script])).toEqual({
      status: 0,
      stdout: "AbortError\n",
      stderr: "",
    });
  });
});

test.each([
  [
    { "viewer/a/x.ts": 'import "../b/y.ts"', "viewer/b/y.ts": 'import type { T } from "../a/x.ts"' },
    "import each other",
  ],
  [{ "solver/f/x.ts": 'from "./sub/y.ts"', "solver/f/sub/y.ts": 'from "../z.ts"' }, "import each other"],
  [{ "cli/api/x.ts": 'await import("../../solver/jobs/run/plan.ts")' }, "not the door"],
  [{ "solver/jobs/model/x.ts": 'from "../run/index.ts"' }, "does not come before"],
  [{ "solver/jobs/x.ts": "" }, "no known folder"],
])("the linter refuses %j", (sources, fault) =>
  expect(layerFaults(new Map(Object.entries(sources)))).toEqual([expect.stringContaining(fault)]),
);
