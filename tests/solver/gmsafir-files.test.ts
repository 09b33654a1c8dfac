import { describe, expect, test } from "vitest";
import { projectCompanions } from "../../solver/jobs/convert/gmsafir/companions.ts";
import { projectDeck } from "../../solver/jobs/convert/gmsafir/project-deck.ts";
import { BESIDE, PROJECTS } from "../fuzz/project-samples.ts";
import { firstOf } from "../support/bytes.ts";
import { assign, msh, steelSection } from "../support/gmsafir.ts";
import { folderOf } from "../support/memory.ts";

const load = (project, mesh) => projectDeck(firstOf({ "m.g4s": project, "m.msh": mesh, ...BESIDE }));
const [[THERMAL, RING]] = PROJECTS;

describe("a project gives the same deck", () => {
  const keysIn = (change) => (text) => text.replace(/^[^:\n]*[:{]/gm, change);
  const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");
  const loose = (text) => text.replaceAll("\n", " \r\r");
  test.each([
    ["with its keys in capitals", keysIn((key) => key.toUpperCase()), (mesh) => mesh.toUpperCase()],
    ["with its keys in small letters", keysIn((key) => key.toLowerCase()), (mesh) => mesh.toLowerCase()],
    ["with tabs", keysIn((key) => key.replaceAll(" ", "\t")), (mesh) => mesh.replaceAll(" ", "\t")],
    ["with blank lines and old line ends", loose, loose],
    ["in UTF-16", utf16, utf16],
    [
      "with Fortran's numbers",
      (text) => text.replace(": 0.3\n", ": 3.D-1\n"),
      (mesh) => mesh.replaceAll("0.3", "3.D-1"),
    ],
  ])("%s", (_, inProject, inMesh) => {
    for (const [project, mesh] of PROJECTS)
      expect(load(inProject(project), inMesh(mesh)).deck).toEqual(load(project, mesh).deck);
  });
});

test("a mesh that is cut short anywhere is refused", () => {
  for (let end = 20; end < RING.trimEnd().length; end += 3)
    expect(() => load(THERMAL, RING.slice(0, end))).toThrow("cut short");
});

test("a project that has lost its last banner is warned of", () => {
  const saved = `#### GENERAL PROPERTIES ####\n${THERMAL}`;
  const said = (text) => JSON.stringify(load(text, RING).source.warnings);
  expect(said(saved)).toContain("may be cut short");
  expect(said(`${saved}#### PROPERTIES assigned to Groups ####\n`)).not.toContain("cut short");
});

test.each([
  ["0.3 0.3 0\n", "0.3 ***** 0\n", "overflowed"],
  ["0.3 0.3 0\n", "0,3 0,3 0\n", "decimal points"],
  ["4.1 0 8", "4.1 1 8", "this mesh is binary"],
])("a mesh with %j as %j is refused", (from, to, message) => {
  expect(() => load(THERMAL, RING.replace(`\n${from}`, `\n${to}`))).toThrow(message);
});

test("a project's companions are asked for by bare names", () => {
  const names = ["../a.fct", "/etc/b", "..\\c.tem", "C:\\d", "C:e", "sub/../../f", "..", ".hidden"];
  const asked = [];
  const file = firstOf({ "m.g4s": names.map((name) => `Filename : ${name}\n`).join("") });
  projectCompanions({ ...file, sibling: (name) => void asked.push(name) });
  expect(asked).toContain("a.fct");
  expect(asked.filter((name) => /^\.|[/\\:]/.test(name))).toEqual([]);
});

describe("a section of five by three squares, with two left out", () => {
  const node = (x, y) => 1 + x + 6 * y;
  const corners = (x, y) => [node(x, y), node(x + 1, y), node(x + 1, y + 1), node(x, y + 1)];
  const grid = (across, up) => Array.from({ length: across * up }, (_, at) => [at % across, Math.floor(at / across)]);
  const round = (tag, loop) => loop.map((from, at) => [1, tag, from, loop[(at + 1) % 4]]);
  // Curve 1 is the bottom; curves 2 and 3 go round the left and the right hole.
  const MESH = msh(
    grid(6, 4).map(([x, y]) => [x / 100, y / 100]),
    [
      ...grid(5, 1).map(([x]) => [1, 1, node(x, 0), node(x + 1, 0)]),
      ...round(2, corners(1, 1)),
      ...round(3, corners(3, 1)),
      ...grid(5, 3).flatMap(([x, y]) => (y === 1 && x % 2 ? [] : [[3, 1, ...corners(x, y)]])),
    ],
  );
  const section = (...blocks) =>
    steelSection(assign("Curve 1", "Frontier Constraint", { Temperature: "F100" }), ...blocks);
  const cavity = (curve, number) => assign(`Curve ${curve}`, "Void Constraint", { "Void number": number });
  // Elements count by rows: 1-5, 6-8 and 9-13. Faces are bottom, right, top and left.
  const [LEFT, RIGHT] = ["2.3 6.2 7.4 10.1", "4.3 7.2 8.4 12.1"];
  const facesOf = ({ voids }) => voids.map((faces) => faces.map(({ element, face }) => `${element}.${face}`).join(" "));

  test("has holes that are no voids unless it says so", () => {
    expect(load(section(), MESH).deck).toMatchObject({ solidCount: 13, voidCount: 0, voids: [] });
    expect(facesOf(load(section(cavity(3, 1)), MESH).deck)).toEqual([RIGHT]);
  });

  test("may be heated inside a hole", () => {
    const { frontiers } = load(section(assign("Curve 2", "Frontier Constraint", { Temperature: "FISO" })), MESH).deck;
    const heated = frontiers.flatMap(({ element, faces }) =>
      faces.includes("FISO") ? `${element}.${faces.indexOf("FISO") + 1}` : [],
    );
    expect(heated.join(" ")).toBe(LEFT);
  });

  test("keeps two voids apart whatever their numbers, and is solved", () => {
    const project = section(cavity(3, 2), cavity(2, 70));
    const { deck } = load(project, MESH);
    expect([deck.voidCount, deck.maxVoidFaces, facesOf(deck)]).toEqual([2, 4, [LEFT, RIGHT]]);
    expect(folderOf({ "m.g4s": project, "m.msh": MESH }).run("m.g4s")).toMatchObject([{ status: "completed" }]);
  });
});
