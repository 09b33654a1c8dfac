import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { relative } from "node:path";
import { expect, test } from "vitest";
import { check, convert, run } from "../../index.ts";
import { writeDeck } from "../../parsers/safir/deck/write.ts";
import { workspace } from "../support/command.ts";
import { assign, g4s, material, msh } from "../support/gmsafir.ts";
import { MODEL } from "../support/kills.ts";

const BRIEF = { time: [{ step: 10, until: 20 }] };
const frame = writeDeck({ ...MODEL["f.IN"], ...BRIEF });
const section = writeDeck({ ...MODEL["s.IN"], ...BRIEF });

test.each([
  ["../other/s.TEM", "other", "results/s.TEM"],
  ["..\\other\\s.TEM", "other", "results/s.TEM"],
  ["sub/s.TEM", "job/sub", "results/sub/s.TEM"],
])("a section named %s is solved into the frame's results", async (name, home, result) => {
  const { path } = workspace();
  for (const folder of ["job", home]) mkdirSync(path(folder), { recursive: true });
  writeFileSync(path("job/f.IN"), frame.replace("s.TEM", name));
  writeFileSync(path(`${home}/s.IN`), section);
  const { runs } = await run(path("job/f.IN"));
  expect(readdirSync(path(home))).toEqual(["s.IN"]);
  expect(existsSync(path(`job/${result}`))).toBe(true);
  for (const file of runs.flatMap(({ files }) => files))
    expect(relative(path("job/results"), file)).not.toMatch(/^\.\./);
});

test("a conversion does not overwrite a file that its input led it to", async () => {
  const project = g4s(
    "Structural 2D",
    { Mode: "STATIC PURE NR" },
    material("Curve", "e", "ELASTIC", { "Young module": 2e11, "Poisson coefficient": 0.3 }),
    assign("Curve 1", "Beam Section Type", { "Filename of the TEM": "s.tem", "Material Name(s)": "e" }),
  );
  const { path } = workspace({
    "m.g4s": project,
    "m.msh": msh(
      [
        [0, 0],
        [4, 0],
      ],
      [[1, 1, 1, 2]],
    ),
    "s.IN": section,
  });
  await expect(convert(path("m.g4s"), path("s.IN"))).rejects.toThrow("s.IN: this is the input");
  expect(readFileSync(path("s.IN"), "utf8")).toBe(section);
});

test("a sweep does not overwrite its values with its table", async () => {
  const { fireframe } = workspace({ "s.IN": section.replace("TETA 0.9", "TETA {t}"), "v.csv": "t\n1\n" });
  expect(fireframe("sweep", "s.IN", "v.csv", "--out", ".").status).toBe(0);
  expect(fireframe("sweep", "s.IN", "table.csv", "--out", ".").stderr).toContain("table.csv: this is the input");
});

test("wildcards are expanded where the shell has not done it", async () => {
  const { path } = workspace({ "a (1).IN": section, "b.in": section, "c.txt": "x" });
  const { runs } = await run(path("*.IN"));
  expect(runs.map(({ deck }) => deck)).toEqual([path("a (1).IN"), path("b.in")]);
  expect((await check(path("?.txt"))).problems[0].file).toBe(path("c.txt"));
  await expect(run(path("*.g4s"))).rejects.toThrow("*.g4s: cannot be read: there is no such file");
});
