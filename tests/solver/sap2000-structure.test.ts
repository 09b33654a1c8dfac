import { describe, expect, test } from "vitest";
import { convert, run } from "../../index.ts";
import { read } from "../conformance/support.ts";
import { workspace } from "../support/command.ts";
import { coldDeflection } from "../support/converted.ts";
import { close } from "../support/expect.ts";
import { E, PINNED, sapModel } from "../support/sap-models.ts";

const [RESTRAINTS, RELEASES] = ["JOINT RESTRAINT ASSIGNMENTS", "FRAME RELEASE ASSIGNMENTS 1 - GENERAL"];
const [SECTIONS, ACTIVE] = ["FRAME SECTION PROPERTIES 01 - GENERAL", "ACTIVE DEGREES OF FREEDOM"];
const only = (names) => ({
  [ACTIVE]: ["UX", "UY", "UZ", "RX", "RY", "RZ"]
    .map((name) => `${name}=${names.includes(name) ? "Yes" : "No"}`)
    .join(" "),
});

// A bar 60 mm deep and 30 mm wide.
const [AREA, STRONG, WEAK] = [1.8e-3, 5.4e-7, 1.35e-7];
const modelOf = (joints, tables, frames = joints.slice(1).map((_, at) => [at + 1, at + 2])) =>
  workspace({
    "m.s2k": sapModel(joints, frames, {
      "MATERIAL PROPERTIES 03A - STEEL DATA": "Material=M Fy=355000",
      [SECTIONS]: `SectionName=S Material=M Shape=Rectangular t3=0.06 t2=0.03 Area=${AREA} TorsConst=3.7e-7 I33=${STRONG} I22=${WEAK}`,
      ...tables,
    }),
  }).path("m.s2k");
const deckOf = (path) => path.replace(/s2k$/, "IN");
const uniform = (frames, direction, load) => ({
  "FRAME LOADS - DISTRIBUTED": frames.map(
    (frame) => `Frame=${frame} LoadPat=P Dir=${direction} RelDistA=0 RelDistB=1 FOverLA=${load} FOverLB=${load}`,
  ),
});

/** When the bar reaches a temperature in the standard fire: EN 1993-1-2 4.2.5.1, with the specific heat of 3.4.1.2. */
function secondsTo(celsius) {
  let [time, steel] = [0, 20];
  for (; steel < celsius; time++) {
    const gas = 20 + 345 * Math.log10((8 * time) / 60 + 1);
    const flux = 25 * (gas - steel) + 0.7 * 5.67e-8 * ((gas + 273) ** 4 - (steel + 273) ** 4);
    steel += ((0.18 / AREA) * flux) / (7850 * (425 + 0.773 * steel - 1.69e-3 * steel ** 2 + 2.22e-6 * steel ** 3));
  }
  return time;
}

describe("an inactive direction holds the joints, and not the member between them", () => {
  // At 550 C the modulus is 0.455 of the cold one.
  test.each([
    ["a truss in X-Z", ["UX", "UZ"], 0, {}, STRONG],
    ["a truss in Y-Z", ["UY", "UZ"], 90, {}, STRONG],
    ["a column that can only shorten", ["UZ"], 0, {}, STRONG],
    ["a plane frame, in space", ["UX", "UZ", "RY"], 0, { space: true }, WEAK],
  ])("the strut of %s buckles at Euler's load", async (_, active, angle, options, inertia) => {
    const path = modelOf(
      [
        [0, 0, 0],
        [0, 0, 4],
      ],
      {
        ...only(active),
        "FRAME LOCAL AXES ASSIGNMENTS 1 - TYPICAL": `Frame=1 Angle=${angle}`,
        [RELEASES]: "Frame=1 M2I=Yes M3I=Yes M2J=Yes M3J=Yes",
        [RESTRAINTS]: [`Joint=1 ${PINNED}`, "Joint=2 U1=Yes U2=Yes"],
        "JOINT LOADS - FORCE": `Joint=2 LoadPat=P F3=${(-0.455 * Math.PI ** 2 * E * inertia) / 16}`,
      },
    );
    await convert(path, deckOf(path), { duration: 1200, ...options });
    close((await run(deckOf(path))).runs.at(-1).fireResistance.time, secondsTo(550), 0.06);
  });

  const BEAM = [
    [0, 0, 0],
    [3, 0, 0],
  ];
  const middleOf = async (tables, options = {}) => {
    const supports = { [RESTRAINTS]: [`Joint=1 ${PINNED}`, "Joint=2 U2=Yes U3=Yes"] };
    const result = await coldDeflection(modelOf(BEAM, { ...supports, ...tables }), options);
    return { ...result, middle: result.movesAlong("1")[3] };
  };

  test("a beam with no releases is clamped by it, and that is said", async () => {
    const { middle, warnings } = await middleOf({ ...only(["UX", "UZ"]), ...uniform([1], "Gravity", 1) });
    close(middle[2], -(3 ** 4) / (384 * E * STRONG), 0.03);
    expect(warnings).toMatch(/frame 1: ends with no release are clamped, not pinned, because RY is not active/);
  });

  test("a load across the plane bends a member of a plane frame", async () => {
    const released = { [RELEASES]: "Frame=1 M2I=Yes M2J=Yes" };
    const { middle, plane, warnings } = await middleOf({
      ...only(["UX", "UZ", "RY"]),
      ...released,
      ...uniform([1], "Y", 0.1),
    });
    expect(plane).toBeUndefined();
    close(middle[1], (0.1 * 5 * 3 ** 4) / (384 * E * WEAK), 0.03);
    expect(warnings).toBe("");
  });

  test("a joint that is braced or kept from expanding only by it is warned of", async () => {
    const path = modelOf([...BEAM, [6, 0, 0]], {
      ...only(["UZ", "RY"]),
      [RESTRAINTS]: ["Joint=1 U3=Yes", "Joint=3 U3=Yes"],
    });
    expect((await convert(path, deckOf(path))).warnings.join()).toContain("joint 1, 2, 3: held in UX only because");
  });
});

describe("a chain between ball joints has its twist held", () => {
  const chain = (heading, rise, distances = [0, 1.5, 3], digits = 15) =>
    distances.map((at) =>
      [Math.cos(heading) * Math.cos(rise), Math.sin(heading) * Math.cos(rise), Math.sin(rise)].map((part) =>
        Number((at * part).toFixed(digits)),
      ),
    );
  const BALLS = { [RESTRAINTS]: [`Joint=1 ${PINNED}`, `Joint=3 ${PINNED}`] };
  const sag = (5 * 0.1 * 3 ** 4) / (384 * E * STRONG);

  test.each([
    ["along X", chain(0, 0), {}],
    ["askew", chain(0.6, 0.4), {}],
    ["askew, with rounded coordinates", chain(1.1, 0.2, [0, 1.5, 3], 3), {}],
    ["askew, with an overhang", chain(0.6, 0.4, [0, 1.5, 3, 4]), {}],
    [
      "askew, where a support holds another turn",
      chain(0.6, 0),
      { [RESTRAINTS]: [`Joint=1 ${PINNED} R3=Yes`, `Joint=3 ${PINNED}`] },
    ],
  ])("%s", async (_, joints, tables) => {
    const path = modelOf(joints, { ...BALLS, ...uniform([1, 2], "2", -0.1), ...tables });
    const { moves, notes } = await coldDeflection(path, { space: true });
    close(Math.hypot(...moves.get("2")), sag, 0.03);
    expect(notes).toMatch(/nothing in the model holds the twist of frame 1, 2.* held at joint 1, 3,/);
  });

  test("and so has a frame whose torsion is released at both ends", async () => {
    const path = modelOf(chain(0.6, 0.4, [0, 3]), {
      [RESTRAINTS]: [`Joint=1 ${PINNED}`, `Joint=2 ${PINNED}`],
      [RELEASES]: "Frame=1 TI=Yes TJ=Yes M2I=Yes M3I=Yes M2J=Yes M3J=Yes",
      ...uniform([1], "2", -0.1),
    });
    const { movesAlong, notes } = await coldDeflection(path, { space: true });
    close(Math.hypot(...movesAlong("1")[3]), sag, 0.03);
    expect(notes).toContain("torsion is released at both ends of frame 1");
  });

  test.each([
    [
      { ...BALLS, "JOINT LOADS - FORCE": "Joint=2 LoadPat=P M1=1" },
      "the loads twist frame 1, 2, and nothing holds its twist",
    ],
    [{ [RESTRAINTS]: `Joint=1 ${PINNED}` }, /mechanism: joint 3 is free to move/],
    [{ ...BALLS, [RELEASES]: "Frame=1 PI=Yes PJ=Yes" }, "frame 1 is free to move along its axis 1"],
  ])("but no other mechanism is converted (%#)", async (tables, message) => {
    const path = modelOf(chain(0, 0), tables);
    await expect(convert(path, deckOf(path), { space: true })).rejects.toThrow(message);
  });
});

test("a bracket that stands only if a pin holds its beam's twist is a mechanism", async () => {
  const path = modelOf(
    [
      [0, 0, 0],
      [2, 0, 0],
      [2, 1, 0],
    ],
    {
      [RESTRAINTS]: [`Joint=1 ${PINNED}`, `Joint=2 ${PINNED}`],
      [RELEASES]: "Frame=1 M2I=Yes M3I=Yes",
    },
  );
  await expect(convert(path, deckOf(path))).rejects.toThrow("joint 3 is free to move in U3");
});

describe("a mirrored section is meshed as mirrored", () => {
  test.each([
    ['"I/Wide Flange" t2b=0.05 tfb=0.02', "", [1, 0]],
    ['"I/Wide Flange" t2b=0.05 tfb=0.02', "Mirror3=Yes", [-1, 0]],
    ["Tee", "Mirror2=Yes", [1, 0]],
    ["Tee", "Mirror3=Yes Transform=No", [-1, 0]],
    ["Channel", "Mirror3=Yes", [0, 1]],
    ["Channel", "Mirror2=Yes", [0, -1]],
    ["Angle", "", [-1, 1]],
    ["Angle", "Mirror3=Yes", [1, 1]],
    ["Angle", "Mirror2=Yes Mirror3=Yes", [1, -1]],
  ])("%s %s", async (shape, mirrors, sides) => {
    const path = modelOf(
      [
        [0, 0, 0],
        [3, 0, 0],
      ],
      {
        ...only(["UX", "UZ", "RY"]),
        [RESTRAINTS]: "Joint=1 U1=Yes U3=Yes R2=Yes",
        [SECTIONS]: `SectionName=S Material=M Shape=${shape} t3=0.1 t2=0.1 tf=0.02 tw=0.02 Area=1 TorsConst=1 I33=1 I22=1`,
        "FRAME INSERTION POINT ASSIGNMENTS": `Frame=1 ${mirrors}`,
      },
    );
    await convert(path, deckOf(path), { exposed: ["3"] });
    // The centroid, from the middle of the box round the shape, lies towards the flange and the web.
    const { nodeLine, nodes, solids, frontiers } = read(path.replace(/\.s2k$/, "-S.IN"));
    expect(nodeLine.map((value) => Math.sign(Math.round(1000 * value)) + 0)).toEqual(sides);
    const sheltered = frontiers.flatMap(({ element, faces }) =>
      faces.flatMap((gas, face) => (gas === "F20" ? nodes[solids[element - 1].nodes[face] - 1].coordinates[0] : [])),
    );
    expect(new Set(sheltered)).toEqual(new Set([0.05]));
  });
});
