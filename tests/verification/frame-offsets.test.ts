import { describe, expect, test } from "vitest";
import { close, within } from "../support/expect.ts";
import { A, AS2, E, FIXED, G, I22, I33, J, runModel, sapModel } from "../support/sap-models.ts";

const L = 4;
const RESTRAINTS = "JOINT RESTRAINT ASSIGNMENTS";
const OFFSETS = "FRAME OFFSET ALONG LENGTH ASSIGNMENTS";
const CLAMPED = { [RESTRAINTS]: [`Joint=1 ${FIXED}`, `Joint=2 ${FIXED}`] };
const uniform = (direction) => ({
  "FRAME LOADS - DISTRIBUTED": `Frame=1 LoadPat=P Dir=${direction} RelDistA=0 RelDistB=1 FOverLA=-6 FOverLB=-6`,
});
/** Along X, so that axis 2 is +Z and axis 3 is -Y. */
const solve = (tables, options = { shear: false }, ends = [1, 2]) =>
  runModel(
    sapModel(
      [
        [0, 0, 0],
        [L, 0, 0],
      ],
      [ends],
      { [RESTRAINTS]: `Joint=1 ${FIXED}`, ...tables },
    ),
    options,
  );

describe("end offsets", () => {
  const tip = { "JOINT LOADS - FORCE": "Joint=2 LoadPat=P F1=7 F2=2 F3=-5 M1=3" };

  test.each([OFFSETS, "FRAME END OFFSET ASSIGNMENTS"])(
    "in %s shorten bending and shear, not axial force or torsion",
    (name) => {
      const { displacements, forces, report } = solve({ ...tip, [name]: "Frame=1 LengthI=0.6 RigidFactor=0.5" }, {});
      const { U1, U3, R1 } = displacements[1];
      close(U3, -5 * (3.7 ** 3 / (3 * E * I33) + 3.7 / (G * AS2)), 1e-9);
      close(U1, (7 * L) / (E * A), 1e-9);
      close(R1, (3 * L) / (G * J), 1e-9);
      expect(forces.map(({ Station }) => Station)).toEqual([0.6, 2.3, 4]);
      close(forces[0].M3, -5 * 3.4, 1e-9);
      expect(report.warnings).toEqual([]);
    },
  );

  test.each([
    ["LengthJ", [1, 2]],
    ["LengthI", [2, 1]],
  ])("a rigid tip (%s) is a lever, in both planes", (field, ends) => {
    const { U2, U3 } = solve({ ...tip, [OFFSETS]: `Frame=1 ${field}=1 RigidFactor=1` }, { shear: false }, ends)
      .displacements[1];
    const flexibility = (L ** 3 - 1) / (3 * E);
    close(U3, (-5 * flexibility) / I33, 1e-9);
    close(U2, (2 * flexibility) / I22, 1e-9);
  });

  test.each([
    ["2", "M3", "M2", -1],
    ["3", "M2", "M3", -1],
  ])("a clamped beam under a load along %s spans between the faces", (direction, moment, reaction, sign) => {
    const offsets = { [OFFSETS]: "Frame=1 LengthI=0.3 LengthJ=0.7 RigidFactor=1" };
    const { forces, reactions } = solve({ ...CLAMPED, ...uniform(direction), ...offsets });
    for (const [at, share] of [-1 / 12, 1 / 24, -1 / 12].entries()) close(forces[at][moment], 6 * 9 * share, 1e-9);
    close(reactions[0][reaction], sign * ((6 * 9) / 12 + 9 * 0.3 + (6 * 0.3 ** 2) / 2), 1e-9);
  });

  test("a release lies at the face, and the offset behind it is rigid", () => {
    const { forces, reactions } = solve({
      ...CLAMPED,
      ...uniform("2"),
      [OFFSETS]: "Frame=1 LengthI=0.5 LengthJ=0.5 RigidFactor=0",
      "FRAME RELEASE ASSIGNMENTS 1 - GENERAL": "Frame=1 M3I=Yes M3J=Yes",
      "FRAME LOADS - POINT": "Frame=1 LoadPat=P Dir=Gravity AbsDist=0.2 Force=10",
    });
    for (const [at, expected] of [0, (6 * 9) / 8, 0].entries()) within(forces[at].M3, expected, 1e-9);
    close(reactions[0].M2, -(9 * 0.5 + (6 * 0.5 ** 2) / 2 + 10 * 0.2), 1e-9);
  });
});

describe("a mirrored section is placed on its cardinal point", () => {
  // Plates of 200 x 20 and 180 x 20 mm: the centroid lies this far from the outer face of the first.
  const near = (4000 * 0.01 + 3600 * 0.11) / 7600;
  // A channel's, from the back of its web.
  const back = (2 * 4000 * 0.1 + 3200 * 0.01) / 11200;

  test.each([
    ["Tee", 8, "", -near, 0],
    ["Tee", 8, "Mirror2=Yes", -near, 0],
    ["Tee", 8, "Mirror3=Yes", near - 0.2, 0],
    ["Tee", 2, "Mirror3=Yes", near, 0],
    ["Channel", 4, "", 0, -back],
    ["Channel", 4, "Mirror2=Yes", 0, back - 0.2],
    ["Angle", 1, "", near, -near],
    ["Angle", 1, "Mirror3=Yes", 0.2 - near, -near],
    ["Angle", 9, "Mirror2=Yes Mirror3=Yes", -near, near],
  ])("%s at %i %s", (shape, point, mirrors, two, three) => {
    const [{ M2, M3 }] = solve({
      "FRAME SECTION PROPERTIES 01 - GENERAL": `SectionName=S Material=M Shape=${shape} t3=0.2 t2=0.2 tf=0.02 tw=0.02 Area=${A} TorsConst=${J} I33=${I33} I22=${I22}`,
      "FRAME INSERTION POINT ASSIGNMENTS": `Frame=1 CardinalPt=${point} ${mirrors}`,
      "JOINT LOADS - FORCE": "Joint=2 LoadPat=P F1=100",
    }).forces;
    // A pull beside the centroid compresses the far side.
    within(M3, 100 * two, 1e-9);
    within(M2, 100 * three, 1e-9);
  });
});
