import { execSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { CHROMIUM, launch } from "../support/browser.ts";
import { ROOT, workspace } from "../support/command.ts";
import { node } from "../support/manual.ts";

const texts = ["shed.IN", "IPE300.IN"].map((name) => readFileSync(join(ROOT, "fixtures/shed", name), "utf8"));

const SCRIPT = `
import { read, write } from "fireframe/formats";
import { solve } from "fireframe/memory";
const [frame, section] = ${JSON.stringify(texts)};
const deck = read(frame, "shed.IN");
if (deck.kind !== "deck" || deck.content.analysis !== "structural") throw new Error("not a frame");
for (const load of deck.content.loads.flatMap(({ loads }) => loads)) load.values = load.values.map((value) => value / 2);
const times = [];
for (const text of [frame, write(deck, ".IN")])
  times.push((await solve({ "shed.IN": text, "IPE300.IN": section }, "shed.IN")).runs[1].fireResistance?.time);
console.log(JSON.stringify(times));
`;

test("from the tarball, a script reads a deck, changes it and solves it: typed, in Node and in a browser", async () => {
  const { folder, path } = workspace({ "script.mts": SCRIPT });
  const shell = (line, cwd) => execSync(line, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "ignore"] });
  // Packed from a copy, since packing builds anew. Only zod, whose types it uses, is put beside it.
  mkdirSync(path("source"));
  shell(`tar -c package.json dist | tar -x -C "${path("source")}"`, ROOT);
  const { scripts, ...manifest } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  writeFileSync(path("source/package.json"), JSON.stringify(manifest));
  const tarball = shell("npm pack", path("source")).trim();
  mkdirSync(path("node_modules/fireframe"), { recursive: true });
  shell(`tar -xf source/${tarball} --strip-components 1 -C node_modules/fireframe`, folder);
  shell(`ln -s "${join(ROOT, "node_modules/zod")}" node_modules/zod`, folder);

  const compilerOptions = { strict: true, module: "nodenext", skipLibCheck: true, types: [] };
  writeFileSync(path("tsconfig.json"), JSON.stringify({ compilerOptions, files: ["script.mts"] }));
  expect(await node(folder, [join(ROOT, "node_modules/typescript/bin/tsc")])).toMatchObject({ stdout: "", status: 0 });
  const { stdout, stderr } = await node(folder, ["script.mjs"]);
  expect(stderr).toBe("");
  const [whole, half] = JSON.parse(stdout);
  expect(half).toBeGreaterThan(1.1 * whole);

  const { outputFiles, warnings } = await build({
    entryPoints: [path("script.mjs")],
    bundle: true,
    format: "esm",
    write: false,
  });
  expect(warnings).toEqual([]);
  if (!CHROMIUM) return;
  const browser = await launch();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const printed = page.waitForEvent("console", { timeout: 120_000 });
  await page.addScriptTag({ type: "module", content: outputFiles[0].text });
  const inBrowser = JSON.parse((await printed).text());
  expect(inBrowser[0]).toBeCloseTo(whole, 1);
  expect(inBrowser[1]).toBeCloseTo(half, 1);
});
