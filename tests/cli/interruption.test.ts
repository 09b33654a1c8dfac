import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, renameSync, statSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { XMLValidator } from "fast-xml-parser";
import { describe, expect, test } from "vitest";
import { ResultFolder } from "../../cli/disk/result-folder.ts";
import { read } from "../../formats.ts";
import { convert, extract, run } from "../../index.ts";
import { MAIN, workspace } from "../support/command.ts";
import { killedAtRandom, MODEL } from "../support/kills.ts";

const ENDLESS = { ...MODEL["s.IN"], comeback: undefined, time: [{ step: 1, until: 1e6 }] };
const draftsIn = (folder) => (existsSync(folder) ? readdirSync(folder).filter((name) => /incomplete/.test(name)) : []);

async function expectIncomplete(path) {
  expect(XMLValidator.validate(readFileSync(path, "utf8"))).toBe(true);
  const { rows, warnings } = await extract(path, { field: "T", node: 1 });
  expect(rows.length).toBeGreaterThan(0);
  expect(warnings.join()).toContain(`its run did not finish; it is read up to ${rows.at(-1).time} s`);
}

// Windows has neither signals to send nor a limit of file size to set.
describe.skipIf(process.platform === "win32")("the steps so far are kept, marked as incomplete,", () => {
  test("after Ctrl-C; and an earlier result stays", async () => {
    const { folder, path } = workspace({ ...MODEL, "long.IN": ENDLESS });
    await run(path("s.IN"));
    const earlier = readFileSync(path("results/s.XML"));
    renameSync(path("long.IN"), path("s.IN"));
    const child = spawn(process.execPath, [MAIN, "run", "f.IN"], { cwd: folder });
    let stderr = "";
    child.stderr.on("data", (text) => (stderr += text));
    const closed = once(child, "close");
    const grown = () => draftsIn(path("results")).some((name) => statSync(path(`results/${name}`)).size > 5e4);
    while (!grown() && child.exitCode === null) await pause(10);
    child.kill("SIGINT");
    expect((await closed)[0]).toBe(130);
    const [draft] = draftsIn(path("results"));
    expect(stderr).toContain(`are in results/${draft}`);
    expect(stderr).toContain("results/s.XML is from an earlier run");
    expect(readFileSync(path("results/s.XML"))).toEqual(earlier);
    await expectIncomplete(path(`results/${draft}`));
  });

  test("when the disk takes no more; the next run solves the section anew, and tidies up", async () => {
    const { folder, path } = workspace(MODEL);
    const limited = ["-c", 'ulimit -f 40; exec "$@"', "sh", process.execPath, MAIN, "run", "f.IN", "--out", "."];
    const { status, stderr } = spawnSync("sh", limited, { cwd: folder, encoding: "utf8" });
    const [draft] = draftsIn(folder);
    expect([status, stderr]).toEqual([
      2,
      expect.stringMatching(`s.XML: cannot be written.*\n${draft}: holds the steps`),
    ]);
    await expectIncomplete(path(draft));
    await convert(path(draft), path("copy.json"));
    expect((await convert(path("copy.json"), path("copy.XML"))).warnings.join()).toContain("did not finish");
    await expectIncomplete(path("copy.XML"));
    expect(existsSync(path("s.TEM"))).toBe(false);
    const { runs } = await run(path("f.IN"), { out: folder });
    expect(runs[1].notes).toEqual(["s.TEM: computed from s.IN"]);
    expect(draftsIn(folder)).toEqual([]);
  });
});

test("a run that is killed at random leaves nothing that passes for complete", async () => {
  const { folder } = workspace(MODEL);
  const { faults } = await killedAtRandom(folder, 5, 1);
  expect(faults).toEqual([]);
});

test("a new result never stands beside the report of an earlier one", async () => {
  const { path } = workspace(MODEL);
  await run(path("f.IN"));
  const { model } = read(readFileSync(path("results/f.XML")), "f.XML").content;
  new ResultFolder(path("results"), "f.IN").grow("f.XML", model, ["f.report.json"]).finish(true);
  expect(readdirSync(path("results")).sort()).toEqual([".fireframe", "f.XML", "s.TEM", "s.XML"]);
});
