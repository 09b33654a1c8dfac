import fc from "fast-check";
import { expect, test } from "vitest";
import { PROJECTS } from "../fuzz/project-samples.ts";
import { outcomeOf, silenceAfter } from "../support/gmsafir-words.ts";
import { BESIDE, SAVED, SQUARE } from "../support/saved-projects.ts";

const WORDS = [
  "0",
  "1",
  "-2.5",
  "1,5",
  "000",
  "e3",
  "x",
  "NO",
  "YES",
  "F0",
  "mm",
  "X",
  "N/A",
  "a.fct",
  ":",
  ",",
  "=",
  "}",
];

function everyWordCounts(files, name, numRuns) {
  const before = outcomeOf(files);
  expect(before.deck).toBeDefined();
  const lines = files[name].split("\n");
  const edits = fc.nat(lines.length - 1).chain((at) => {
    const count = lines[at].split(/\s+/).filter(Boolean).length;
    return fc.tuple(fc.constant(at), fc.nat(count), fc.option(fc.constantFrom(...WORDS), { nil: undefined, freq: 3 }));
  });
  fc.assert(
    fc.property(fc.noBias(edits), (edit) => {
      expect(silenceAfter(files, name, before, ...edit)).toBeUndefined();
    }),
    { seed: 13, numRuns },
  );
}

test.each(SAVED.map((pair, at) => [at, ...pair]))(
  "a word more or less in project %i changes its deck, or gets a message on that line",
  (_, project, mesh) => everyWordCounts({ "m.g4s": project, "m.msh": mesh, ...BESIDE }, "m.g4s", 250),
);

test.each([
  ["2.2", SAVED[1][0], SQUARE],
  ["4.1", PROJECTS[1][0], PROJECTS[1][1].replace(/\$PhysicalNames[^$]*\$EndPhysicalNames\n/, "")],
])("and so it does in a mesh of format %s", (_, project, mesh) =>
  everyWordCounts({ "m.g4s": project, "m.msh": mesh, ...BESIDE }, "m.msh", 300),
);
