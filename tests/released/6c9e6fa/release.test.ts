import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { MAIN, ROOT, workspace } from "../../support/command.ts";
import { node } from "../../support/manual.ts";
import { keysOf, surfaceOf } from "../surface.ts";
import SURFACE from "./surface.json" with { type: "json" };
import { USES } from "./uses.ts";

// Everything in this folder is what the release gave, and never changes. A later one may add flags and keys.

function stored() {
  const made = workspace();
  cpSync(join(import.meta.dirname, "stored"), made.folder, { recursive: true });
  return { ...made, json: (name) => JSON.parse(readFileSync(made.path(name), "utf8")) };
}

/** A list that was empty may have entries now, and the reverse. */
const has = (keys, key) => keys.some((each) => each.startsWith(key.replace(/\[\]$/, "")));

test("every flag, exit status and JSON key of the release is still there", async () => {
  const now = await surfaceOf(join(ROOT, "dist"), stored().folder, USES);
  const lost = Object.entries(SURFACE).flatMap(([use, then]) =>
    (typeof then === "string"
      ? then.split(" ").filter((flag) => !now[use].split(" ").includes(flag))
      : then.filter((key) => !has(now[use], key))
    ).map((entry) => `${use}: ${entry}`),
  );
  expect(lost).toEqual([]);
});

test("a program written against its library compiles and runs", async () => {
  const { folder, path } = stored();
  mkdirSync(path("node_modules"));
  symlinkSync(ROOT, path("node_modules/fireframe"), "junction");
  cpSync(join(import.meta.dirname, "program.ts"), path("program.mts"));
  const typeRoots = [join(ROOT, "node_modules/@types")];
  const compilerOptions = { strict: true, module: "nodenext", skipLibCheck: true, types: ["node"], typeRoots };
  writeFileSync(path("tsconfig.json"), JSON.stringify({ compilerOptions, files: ["program.mts"] }));
  expect(await node(folder, [join(ROOT, "node_modules/typescript/bin/tsc")])).toMatchObject({ stdout: "", status: 0 });
  const { stdout, stderr } = await node(folder, ["program.mjs"]);
  expect(stderr).toBe("");
  expect(JSON.parse(stdout)).toEqual({
    progressed: true,
    calls: [2, 1],
    criterion: "instability",
    lastEvent: "end",
    linear: "linear",
    force: -100,
    errors: 0,
    comparison: "agrees",
    kind: "deck",
    area: 0.02,
    control: "ventilation",
    found: 1,
    refusal: "none.IN",
    verify: ["function", "v.md"],
  });
});

test.each(["s-t.IN", "results/s-t.TOR", "results/s.XML", "s.incomplete-1.XML"])(
  "%s, and the JSON that it was stored as, open whole",
  (name) => {
    const { fireframe, json } = stored();
    const kept = `${name.replace("results/", "")}.json`;
    for (const from of [name, kept]) {
      expect(fireframe("convert", from, "again.json").status).toBe(0);
      expect(json("again.json")).toEqual(json(kept));
    }
  },
);

test("a map of a conversion has the same keys and version", () => {
  const { fireframe, json } = stored();
  fireframe("convert", "m.s2k", "new.IN", "--case", "FIRE", "--divisions", "2");
  const [then, now] = ["hot.map.json", "new.map.json"].map(json);
  expect(keysOf(now)).toEqual(expect.arrayContaining(keysOf(then)));
  expect(now).toMatchObject({ version: 1, kind: "map", content: { joints: then.content.joints } });
});

test("its results are known as ours, and its search is not run again", () => {
  const { fireframe, path } = stored();
  const before = readdirSync(path("results"));
  expect(fireframe("run", "strut.IN", "s-t.IN").status).toBe(0);
  expect(readdirSync(path("results"))).toEqual(before);
  const search = "sweep template.IN --search load=1000:3000:1000 --target 20min --json".split(" ");
  expect(JSON.parse(fireframe(...search).stdout).solved).toEqual({ runs: 0, sections: 0 });
});

test("`view` serves its routes", async () => {
  const { folder, path } = stored();
  const child = spawn(process.execPath, [MAIN, "view", "results/strut.XML", "--no-open", "--json"], { cwd: folder });
  onTestFinished(async () => {
    child.kill();
    await once(child, "close");
  });
  const { url, files } = JSON.parse(String((await once(child.stdout, "data"))[0]));
  expect(files).toHaveLength(2);
  const text = async (route) => (await fetch(url + route)).text();
  expect(await text("")).toContain("<title>fireframe");
  expect(JSON.parse(await text("files.json"))).toMatchObject({
    version: 1,
    files: [
      { path: "strut.XML", url: "files/0", modified: expect.any(Number) },
      { path: "strut.report.json", url: "files/1" },
    ],
  });
  expect(await text("files/1")).toBe(readFileSync(path("results/strut.report.json"), "utf8"));
});
