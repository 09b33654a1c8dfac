import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { expect, test } from "vitest";
import { PROJECTS } from "../fuzz/project-samples.ts";
import { BEAM } from "../fuzz/table-samples.ts";
import { MAIN, workspace } from "../support/command.ts";
import { TEE } from "../support/gmsafir.ts";

const GMSH = spawnSync("gmsh", ["--version"]).status === 0;
const { "tee.msh": _, ...UNMESHED } = TEE;

test("a project compares equal to the deck that it converts to", () => {
  const { fireframe } = workspace(TEE);
  expect(fireframe("convert", "tee.g4s", "tee.IN").status).toBe(0);
  expect(fireframe("compare", "tee.g4s", "tee.IN").status).toBe(0);
});

test("without Gmsh, the message says how to get the mesh", () => {
  const { fireframe, path } = workspace(UNMESHED);
  const { stderr } = fireframe("convert", "tee.g4s", "tee.IN", "--gmsh", path("no-gmsh"));
  expect(stderr).toContain("gmsh tee.geo -2 -save_all -format msh41 -o tee.msh");
});

test.skipIf(!GMSH)("a .geo is run to solve it, but not to compare it, and its mesh is not left behind", () => {
  const { fireframe, folder, path } = workspace({
    ...UNMESHED,
    "tee.geo": `${TEE["tee.geo"]}Printf("ran") > "ran.txt";\n`,
  });
  expect(fireframe("compare", "tee.g4s", "tee.g4s").stderr).toContain("tee.msh is not beside the project");
  expect(existsSync(path("ran.txt"))).toBe(false);
  expect(fireframe("run", "tee.g4s").status).toBe(0);
  expect(readdirSync(folder).sort()).toEqual(["ran.txt", "results", "tee.g4s", "tee.geo"]);
});

test.skipIf(!GMSH)("Gmsh's complaint is passed on", () => {
  const { fireframe } = workspace({ ...UNMESHED, "tee.geo": "Point(1) = {" });
  expect(fireframe("convert", "tee.g4s", "tee.IN").stderr).toMatch(/tee\.geo: Gmsh could not mesh it: .*syntax/);
});

test.skipIf(!GMSH)("a .geo in UTF-16 is meshed, with the script that it includes", () => {
  const { fireframe, path } = workspace({ ...UNMESHED, "shape é.geo": TEE["tee.geo"] });
  writeFileSync(path("tee.geo"), '\ufeffInclude\u00a0"shape é.geo";\r\n', "utf16le");
  expect(fireframe("convert", "tee.g4s", "tee.IN").status).toBe(0);
});

test("a project is shown without the files outside its folder, named or linked", async () => {
  const outside = workspace({ "secret.fct": "0 1", "s.g4s": "Filename : secret.fct" });
  const names = [
    outside.path("secret.fct"),
    `../${basename(outside.folder)}/secret.fct`,
    "link.fct",
    "dir/secret.fct",
    "s.tem",
  ];
  const { path } = workspace({
    ...TEE,
    "tee.g4s": TEE["tee.g4s"] + names.map((name) => `Filename : ${name}\n`).join(""),
  });
  symlinkSync(outside.path("secret.fct"), path("link.fct"));
  symlinkSync(outside.path("s.g4s"), path("s.g4s"));
  symlinkSync(outside.folder, path("dir"));
  const child = spawn(process.execPath, [MAIN, "view", path("tee.g4s"), "--no-open", "--json"]);
  const [printed] = await once(child.stdout, "data");
  child.kill();
  expect(
    JSON.parse(printed)
      .files.map((file) => basename(file))
      .sort(),
  ).toEqual(Object.keys(TEE));
});

test("a conversion's companion does not overwrite its input", () => {
  const { fireframe, path } = workspace({ "out-S.IN": BEAM });
  expect(fireframe("convert", "out-S.IN", "out.IN").stderr).toContain("never overwritten");
  expect([readFileSync(path("out-S.IN"), "utf8"), existsSync(path("out.IN"))]).toEqual([BEAM, false]);
});

test("a section that a project names in another folder has its results in the output folder", () => {
  const other = workspace(TEE);
  const [[project, mesh]] = PROJECTS.filter(([text]) => text.includes("Structural 2D"));
  const cantilever = project.slice(0, project.indexOf("Curve - Truss"));
  const { fireframe, path } = workspace({
    "m.g4s": cantilever.replace("b.tem", `..\\${basename(other.folder)}\\tee.tem`),
    "m.msh": mesh,
  });
  fireframe("run", "m.g4s", "--out", "out");
  expect(readdirSync(path("out"))).toContain("tee.TEM");
  expect(readdirSync(other.folder).sort()).toEqual(Object.keys(TEE));
});
