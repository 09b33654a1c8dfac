import { describe, expect, test } from "vitest";
import { writeDeck } from "../../parsers/safir/deck/write.ts";
import { readFibreSection } from "../../parsers/safir/fibres/read.ts";
import { Source } from "../../parsers/text/diagnostics.ts";
import { Functions } from "../../solver/jobs/analyses/common/functions.ts";
import { thermalProblemOf } from "../../solver/jobs/analyses/thermal/problem.ts";
import { loadDeck } from "../../solver/jobs/documents/decks/load.ts";
import { generateSection } from "../../solver/jobs/model/sections/generate.ts";
import { parseExposure, parseProfile, parseProtection } from "../../solver/jobs/model/sections/notation.ts";
import { boundaryFaces, faceNodes, measure } from "../../solver/mesh/mesh.ts";
import { HeatBalance } from "../../solver/thermal/heat-balance.ts";
import { exchangeLengths } from "../../solver/thermal/view-factors.ts";
import { close, within } from "../support/expect.ts";
import { folderOf } from "../support/memory.ts";
import { ALL, barOf, decksOf, E, ELASTIC, grid, lattice, nodeLoads, solve } from "../support/models.ts";

const SIGMA = 5.67e-8;
const plain = (k, convection, emissivity) => ({
  name: "INSULATION",
  thermal: [k, 500, 2000, 0, 100, 120, 25, convection, emissivity],
  elastic: [E, 0.3],
});
const facesWhere = (mesh, holds) =>
  boundaryFaces(mesh).filter(({ element, face }) => holds(faceNodes(mesh, element, face).map((at) => mesh.nodes[at])));

function problemOf(deck, files = {}) {
  const loaded = loadDeck(folderOf({ "s.IN": deck, ...files }).file("s.IN"));
  return thermalProblemOf(loaded, new Functions(loaded.file, loaded.source));
}

function heat(deck, files = {}) {
  const folder = folderOf({ "s.IN": deck, ...files });
  const [report] = folder.run("s.IN");
  const section = (name) => readFibreSection(folder.written.get(name), new Source(name));
  return { folder, report, section, last: folder.result("s.XML").steps.at(-1)?.temperatures };
}

/** A tube with a rib and a loose bar, in 10 mm cells about the origin: a cavity of two loops, full of shadows. */
const PICTURE = ["aaaaaaaaaa", "a...aa...a", "a...aa...a", "a........a", "a..bbbb..a", "a........a", "aaaaaaaaaa"];

function drawn(picture = PICTURE, keep = () => true, materials = undefined) {
  const [rows, columns] = [picture.length, picture[0].length];
  const cells = grid(rows / 100, columns / 100, rows, columns, (i, j) => "ab".indexOf(picture[rows - 1 - i][j]));
  const nodes = cells.nodes.map(([y, z]) => [y - rows / 200, z - columns / 200].map((at) => Number(at.toFixed(6)) + 0));
  const whole = { nodes, elements: cells.elements.filter(({ material }) => material >= 0) };
  const mesh = { nodes, elements: whole.elements.filter((_, element) => keep(measure(whole, element))) };
  const onRim = (ends) =>
    [rows, columns].some((size, axis) => ends.every((end) => Math.abs(end[axis]) > size / 200 - 1e-9));
  const onCut = (ends) => !facesWhere(whole, (other) => other.join() === ends.join()).length;
  const steel = { name: "STEELEC3EN", thermal: [25, 4, 0.7], elastic: [E, 0.3] };
  const decks = decksOf(mesh, {
    materials: materials ?? [steel, { ...steel, thermal: [25, 9, 0.3] }],
    exposure: (ends) => (onRim(ends) ? "FISO" : undefined),
    cavities: [facesWhere(mesh, (ends) => !onRim(ends) && !onCut(ends))],
    duration: 900,
    printStep: 900,
  });
  const node = (y, z) => nodes.findIndex((at) => at[0] === y && at[1] === z) + 1;
  return { ...decks, mesh, node };
}

/** Two rings, one element thick, round a gap from `inner` to `outer`; or a sector of them. */
function rings(inner, outer, count, turn = 1) {
  const radii = [inner - 0.002, inner, outer, outer + 0.002];
  const rays = turn === 1 ? count : count + 1;
  const nodes = radii.flatMap((radius) =>
    Array.from({ length: rays }, (_, at) =>
      [Math.sin, Math.cos].map((f) => radius * f((2 * Math.PI * turn * at) / count)),
    ),
  );
  const elements = [0, 1].flatMap((material) =>
    Array.from({ length: count }, (_, at) => {
      const [a, b] = [at, (at + 1) % rays].map((ray) => 2 * material * rays + ray);
      return { nodes: [a, a + rays, b + rays, b], material };
    }),
  );
  const faces = elements.map(({ material }, element) => ({ element, face: material === 0 ? 1 : 3 }));
  return { mesh: { nodes, elements }, faces, rays };
}

describe("view factors", () => {
  const loop = (points, first = 0) =>
    points.map((from, at) => ({ index: first + at, from, to: points[(at + 1) % points.length] }));
  const pairs = (flat) => flat.flatMap((value, at) => (at % 2 ? [] : [[value, flat[at + 1]]]));

  test("a rectangle follows the crossed strings", () => {
    const lengths = exchangeLengths(loop(pairs([0, 0, 4, 0, 4, 3, 0, 3])), 4);
    for (const [at, expected] of [0, 1, 2, 1].entries()) within(lengths[at], expected, 1e-5);
  });

  test("the strings bend round the corner of an L", () => {
    const lengths = exchangeLengths(loop(pairs([0, 0, 2, 0, 2, 1, 1, 1, 1, 2, 0, 2])), 6);
    within(lengths[4], (Math.sqrt(5) + Math.sqrt(8) - 2 - (Math.SQRT2 + 1)) / 2, 1e-5);
    expect(lengths[1 * 6 + 4]).toBe(0);
    for (let face = 0; face < 6; face++) within(lengths[7 * face], 0, 1e-5); // nothing is lost, and no wall sees itself
  });
});

describe("a cavity", () => {
  test.each([
    ["radiation", 0, [0.8, 0.4], 1],
    ["radiation and convection", 9, [0.3, 0.9], 1],
    ["radiation in a sector of 60 degrees", 0, [0.8, 0.4], 1 / 6],
  ])("between concentric cylinders passes the closed form's heat: %s", (_, h, [e1, e2], turn) => {
    const [r1, r2, flux, count] = [0.05, 0.1, 20000, 48 * turn];
    const { mesh, faces, rays } = rings(r1, r2, count, turn);
    const materials = [plain(1e3, h, e1), plain(1e3, h, e2)];
    const { thermal } = decksOf(mesh, { materials, exposure: () => undefined, cavities: [faces], duration: 5000 });
    const { last } = heat(
      {
        ...thermal,
        frontiers: faces
          .slice(0, count)
          .map(({ element }) => ({ kind: "FLUX", element: element + 1, faces: ["NO", "NO", "NO", "q.fct"] })),
        blocks: Array.from({ length: 2 * rays }, (_, at) => ({ node: 2 * rays + at + 1, functions: ["F20"] })),
        symmetries:
          turn === 1 ? [] : [1, rays].map((node) => ({ kind: "SYMVOID", values: [node, node + 3 * rays, 1] })),
        time: [{ step: 50, until: 5000 }],
      },
      { "q.fct": `0 ${flux}\n5000 ${flux}` },
    );
    const radiated = (SIGMA * ((last[rays] + 273.15) ** 4 - 293.15 ** 4)) / (1 / e1 + (r1 / r2) * (1 / e2 - 1));
    const convected = (h * (last[rays] - 20)) / (1 + r1 / r2);
    close(radiated + convected, (flux * (r1 - 0.002)) / r1, 0.001);
  });

  const uneven = (mesh) => Float64Array.from(mesh.nodes, (_, node) => 600 + 500 * Math.sin(node * node));
  const sealed = () => ({ ...drawn(PICTURE, undefined, [plain(1, 4, 0.7), plain(1, 9, 0.3)]).thermal, frontiers: [] });
  function balanceOf(problem, temperatures) {
    const balance = new HeatBalance(problem);
    balance.commit(temperatures);
    const at = (field) => {
      balance.evaluate(field, field, 0, 1e9, 1);
      return balance.residual.slice();
    };
    return { balance, at };
  }

  test("gives its walls what it takes from them, and nothing when they are equally hot", () => {
    const problem = problemOf(sealed());
    const field = uneven(problem.mesh);
    const { at } = balanceOf(problem, field);
    const without = balanceOf({ ...problem, cavities: [] }, field).at(field);
    const flows = at(field).map((value, equation) => value - without[equation]);
    const gross = flows.reduce((sum, flow) => sum + Math.abs(flow), 0);
    expect(gross).toBeGreaterThan(1000);
    within(flows.reduce((a, b) => a + b) / gross, 0, 1e-10);
    const even = field.map(() => 900);
    for (const flow of balanceOf(problem, even).at(even)) within(flow, 0, 1e-8);
  });

  test("keeps the heat that a flux puts in, through a whole run", () => {
    const { mesh } = drawn();
    const frontiers = [{ kind: "FLUX", element: 1, faces: ["q.fct", "NO", "NO", "NO"] }];
    const { last } = heat({ ...sealed(), frontiers }, { "q.fct": "0 1e5\n900 1e5" });
    const rise = mesh.elements.flatMap(({ nodes }) => nodes).reduce((sum, node) => sum + (last[node] - 20) / 4, 0);
    close(rise * 1e-4 * 500 * 2000, 1e5 * 0.01 * 900, 0.001);
    expect(last[mesh.elements.find(({ material }) => material === 1).nodes[0]]).toBeGreaterThan(100);
  });

  test("has the tangent of its finite differences", () => {
    const problem = problemOf({ ...sealed(), blocks: [{ node: 13, functions: ["F20"] }] });
    const field = uneven(problem.mesh);
    const { balance, at } = balanceOf(problem, field);
    const { size, equations } = balance.numbering;
    const change = Float64Array.from({ length: size }, (_, equation) => Math.cos(7 * equation));
    const [ahead, behind] = [0.01, -0.01].map((by) =>
      at(field.map((celsius, node) => celsius + by * (change[equations[node]] ?? 0))),
    );
    at(field);
    for (const [row, slope] of balance.multiply(change).entries())
      within(slope, (ahead[row] - behind[row]) / 0.02, 1e-6);
  });

  test("converges in long steps with thin, hot steel inside it", () => {
    const { thermal } = drawn();
    const nodes = thermal.nodes.map(({ id, coordinates }) => ({ id, coordinates: coordinates.map((at) => at / 20) }));
    const frontiers = thermal.frontiers.slice(0, 10).map((frontier) => ({
      ...frontier,
      faces: frontier.faces.map((name) => name.replace("FISO", "HYDROCARB")),
    }));
    const time = [{ step: 60, until: 3600 }];
    const { report, last } = heat({ ...thermal, nodes, frontiers, time, comeback: undefined, theta: 1 });
    expect(report.warnings).toContainEqual(expect.stringContaining("not against SAFIR"));
    expect(report.warnings.join()).not.toContain("converge");
    within(last[drawn().node(-0.005, 0) - 1], 1100, 0.1);
  });

  test.each([
    ["I:200x100x6x9", "box:15mm,k=0.2"],
    ["RHS:200x100x5", undefined],
    ["CHS:168x4", undefined],
  ])(
    "of a generated %s carries heat to the sheltered side",
    (profile, protection) => {
      const { thermal } = generateSection({
        title: profile,
        profile: parseProfile(profile),
        exposed: parseExposure(protection ? "3" : "bottom"),
        protection: protection && parseProtection(protection),
        fire: "FISO",
        duration: 900,
      });
      const quick = { ...thermal, time: [{ step: 30, until: 900 }], comeback: undefined };
      const [open, blind] = [quick, { ...quick, voids: [], voidCount: 0 }].map((deck) => heat(deck));
      expect(open.report.warnings.join()).not.toContain("converge");
      const { element } = thermal.voids[0].reduce((a, b) => {
        const [ya, yb] = [a, b].map(
          (face) => thermal.nodes[thermal.solids[face.element - 1].nodes[0] - 1].coordinates[0],
        );
        return yb > ya ? b : a;
      });
      const top = thermal.solids[element - 1].nodes[0] - 1;
      expect(open.last[top]).toBeGreaterThan(blind.last[top] + 1);
    },
    30_000,
  );
});

describe("a part equals its whole", () => {
  const CROSS = ["aaaaaaaa", "a..aa..a", "a......a", "a..bb..a", "a..bb..a", "a......a", "a..aa..a", "aaaaaaaa"];
  const sameFibres = (part, whole, value, tolerance) => {
    expect(part.fibres).toHaveLength(whole.fibres.length);
    for (const [at, { y, z, area, material }] of part.fibres.entries()) {
      const twin = whole.fibres.findIndex((fibre) => Math.hypot(fibre.y - y, fibre.z - z) < 1e-6);
      expect(whole.fibres[twin]).toMatchObject({ area, material });
      within(value(part, at), value(whole, twin), tolerance);
    }
  };
  const parts = {
    "a half, with YSYM": [
      PICTURE,
      ({ z }) => z > 0,
      (node) => [["YSYM"], ["SYMVOID", node(0.005, 0), node(0.015, 0), 1]],
    ],
    "a half, with no SYMVOID": [PICTURE, ({ z }) => z < 0, (node) => [["REALSYM", node(0.005, 0), node(0.015, 0)]]],
    "a quarter": [
      CROSS,
      ({ y, z }) => y > 0 && z > 0,
      (node) => [
        ["YSYM"],
        ["REALSYM", node(0, 0), node(0, 0.04)],
        ["SYMVOID", node(0, 0), node(0, 0.04), 1],
        ["SYMVOID", node(0, 0), node(0.04, 0), 1],
      ],
    ],
  };

  test.each(Object.entries(parts))("%s", (_, [picture, keep, lines]) => {
    const [part, whole] = [drawn(picture, keep), drawn(picture)];
    const symmetries = lines(part.node).map(([kind, ...values]) => ({ kind, values }));
    const [a, b] = [heat({ ...part.thermal, symmetries }), heat(whole.thermal)];
    for (const node of part.mesh.elements.flatMap(({ nodes }) => nodes)) within(a.last[node], b.last[node], 0.011);
    sameFibres(a.section("s.TEM"), b.section("s.TEM"), ({ records }, at) => records[0].temperatures[at], 0.11);

    const [c, d] = [{ ...part.torsion, symmetries }, whole.torsion].map((deck) => heat({ ...deck, blocks: [] }));
    close(c.report.GJ, d.report.GJ, 1e-9);
    sameFibres(c.section("s.TOR"), d.section("s.TOR"), ({ torsion }, at) => torsion.warping[at][0], 1.1e-6);
  });

  test("a half tube with YSYM bends and twists in a frame as the whole does", () => {
    const tube = ["aaaaaa", "a....a", "a....a", "aaaaaa"];
    const half = { ...drawn(tube, ({ z }) => z > 0).thermal, symmetries: [{ kind: "YSYM", values: [] }] };
    const [part, whole] = [half, drawn(tube).thermal].map((section) => {
      const { frame, deck } = barOf(3, ELASTIC, 1, 4);
      frame.block(1, ALL[3]);
      nodeLoads(deck, "F1", { 2: [0, 100, 200, 50, 0, 0] });
      return solve(deck, { "s.IN": section }).last.displacements[1];
    });
    for (const dof of [1, 2, 3]) close(part[dof], whole[dof], 1e-3);
  });

  test("SAME joins parts that are meshed apart", () => {
    const joined = grid(0.02, 0.01, 2, 1);
    const apart = {
      nodes: [...joined.nodes, joined.nodes[2], joined.nodes[3]],
      elements: [joined.elements[0], { nodes: [6, 7, 5, 4], material: 0 }],
    };
    const exposure = (ends) => (ends.every(([y]) => y === 0) ? "FISO" : undefined);
    const ties = [3, 4].map((master) => ({ slave: master + 4, master, dofs: [true] }));
    const deck = { ...decksOf(apart, { exposure }).thermal, ties };
    expect(heat(deck).last.slice(0, 6)).toEqual(heat(decksOf(joined, { exposure }).thermal).last);
    const blocks = [3, 7].map((node) => ({ node, functions: [node === 3 ? "F20" : "F100"] }));
    expect(() => heat({ ...deck, blocks })).toThrow(/s.IN:\d+: SAME ties node 7 to node 3/);
  });
});

describe("a void", () => {
  const { thermal, mesh, node } = drawn();
  const [faces] = thermal.voids;
  const ofBar = ({ element }) => mesh.elements[element - 1].material === 1;
  const listing = (...voids) => ({ ...thermal, voids, voidCount: voids.length, maxVoidFaces: 99 });
  const half = drawn(PICTURE, ({ z }) => z > 0).thermal;
  const mirrored = (deck, ...lines) => ({ ...deck, symmetries: lines.map(([kind, ...values]) => ({ kind, values })) });
  const outside = thermal.frontiers.flatMap(({ element, faces: names }) =>
    names.flatMap((name, at) => (name === "NO" ? [] : { element, face: at + 1 })),
  );

  test("may be listed in any order, and with elements that run either way", () => {
    const shuffled = faces.toSorted((a, b) => Math.sin(9 * a.element + a.face) - Math.sin(9 * b.element + b.face));
    const nodes = thermal.nodes.map(({ id, coordinates: [y, z] }) => ({ id, coordinates: [y, 0 - z] }));
    const { last } = heat(thermal);
    for (const [at, celsius] of heat({ ...listing(shuffled), nodes }).last.entries()) within(celsius, last[at], 0.011);
  });

  test("that holds two holes keeps their air apart", () => {
    const twin = drawn(["aaaaaaa", "a.a...a", "aaaaaaa"]).thermal;
    const inFirst = ({ element, face }) =>
      twin.nodes[twin.solids[element - 1].nodes[face - 1] - 1].coordinates[1] < -0.01;
    const voids = [true, false].map((wanted) => twin.voids[0].filter((face) => inFirst(face) === wanted));
    expect(heat(twin).last).toEqual(heat({ ...twin, voids, voidCount: 2 }).last);
  });

  test.each([
    ["lacks a face", listing(faces.slice(1)), /ELEM/, "void 1 is not closed"],
    ["lists a face twice", listing([...faces, faces[0]]), /ELEM/, "is already in a void"],
    ["lists an inner face", listing([...faces, { element: 2, face: 2 }]), /ELEM/, "does not border void 1"],
    ["lists a fifth face", listing([{ element: 2, face: 5 }]), /ELEM/, "does not border void 1"],
    ["leaves out the bar", listing(faces.filter((face) => !ofBar(face))), /VOID/, "lies inside void 1"],
    ["is only the bar", listing(faces.filter(ofBar)), /VOID/, "enclose no cavity"],
    ["is the outside", listing(outside), /VOID/, "enclose no cavity"],
    ["is half, with no mirror", half, /ELEM/, "is not closed"],
    ["has its mirror elsewhere", mirrored(half, ["SYMVOID", 1, 12, 1]), /ELEM/, "is not closed"],
    [
      "is cut by its mirror",
      mirrored(thermal, ["SYMVOID", node(0.005, 0), node(0.015, 0), 1]),
      /SYMVOID/,
      "both sides",
    ],
    ["does not exist", mirrored(half, ["SYMVOID", 1, 12, 2]), /SYMVOID/, "there is no void 2"],
    ["is in a whole section with YSYM", mirrored(thermal, ["YSYM"]), /YSYM/, "both sides"],
  ])("that %s is refused at its line", (_, deck, card, cause) => {
    let refusal;
    try {
      heat(deck);
    } catch (error) {
      [refusal] = error.diagnostics;
    }
    expect(refusal.message).toContain(cause);
    expect(writeDeck(deck).split("\n")[refusal.line - 1]).toMatch(card);
  });
});

describe("between two parallel mirrors", () => {
  test("the view factors are those of crossed strings, summed over the images", () => {
    // A bay 0.1 wide of two sheets 0.06 apart, each in two faces, and its image.
    const [gap, half] = [0.06, 0.05];
    const walls = [0, 1, 1, 0].flatMap((face, at) => [
      { index: face, from: [0, (at + 1) * half], to: [0, at * half] },
      { index: 2 + face, from: [gap, at * half], to: [gap, (at + 1) * half] },
    ]);
    const ordered = [0, 2, 1, 3, 4, 5, 6, 7].map((at) => walls[at]);
    const lengths = exchangeLengths(ordered, 4, [0, 4 * half]);
    const strings = (shift) =>
      (Math.hypot(gap, shift + half) + Math.hypot(gap, shift - half)) / 2 - Math.hypot(gap, shift);
    let opposite = 0;
    for (let bay = -5000; bay <= 5000; bay++) opposite += strings(4 * half * bay) + strings(half * (4 * bay + 3));
    expect(lengths[2] / opposite).toBeCloseTo(1, 3);
    expect((lengths[2] + lengths[3]) / half).toBeCloseTo(1, 4);
  });

  test("a strip of a wall settles as two endless grey planes do", () => {
    const strip = lattice([0, 0.002, 0.082, 0.084], [0, 0.01, 0.03]);
    const mesh = { ...strip, elements: strip.elements.toSpliced(2, 2) };
    const at = (level) => (ends) => ends.every(([y]) => y === level);
    const { thermal } = decksOf(mesh, {
      materials: [{ name: "INSULATION", thermal: [500, 50, 2000, 0, 100, 120, 0, 0, 0.6] }],
      exposure: (ends) => (at(0.084)(ends) ? "F20" : undefined),
      cavities: [[0.002, 0.082].flatMap((level) => facesWhere(mesh, at(level)))],
    });
    thermal.blocks = [1, 2, 3].map((node) => ({ node, functions: ["hot.fct"] }));
    thermal.symmetries = [
      { kind: "SYMVOID", values: [4, 7, 1] },
      { kind: "SYMVOID", values: [6, 9, 1] },
    ];
    const files = { "hot.fct": "0 20\n100 500\n600 500" };
    const across = 1 / (2 / 0.6 - 1);
    const kelvin = ((across * 773.15 ** 4 + 0.6 * 293.15 ** 4) / (across + 0.6)) ** 0.25;
    expect(heat(thermal, files).last.at(-1)).toBeCloseTo(kelvin - 273.15, 0);
    thermal.voids[0].length = 2;
    expect(() => heat(thermal, files)).toThrow("open on one side");
  });
});
