import { ModelError } from "../../model-error.ts";
import type { Finish } from "./hollow-sections.ts";
import { circle, type Point, type Polygon, rounded } from "./polygon.ts";

/** Metres: height, width, web and flange thickness, and the radius of the root fillets or of a tube's outer corners. */
interface Plates {
  h: number;
  b: number;
  tw: number;
  tf: number;
  r: number;
}

/** A channel and an angle have their web on the left; an angle has its flange at the bottom, a tee at the top. */
export type Profile =
  | ({ shape: "I" /** If it differs from the top one. */; bottom?: { b: number; tf: number } } & Plates)
  | ({
      shape: "tube" /** The inner corners' radius, if it is not `r` less the wall. */;
      inner?: number;
      finish?: Finish;
    } & Plates)
  | ({ shape: "channel" | "angle" | "tee" } & Plates)
  | { shape: "pipe"; d: number; t: number }
  | { shape: "rectangle"; h: number; b: number }
  | { shape: "circle"; d: number };

export const isSolid = (profile: Profile): profile is Extract<Profile, { shape: "rectangle" | "circle" }> =>
  profile.shape === "rectangle" || profile.shape === "circle";

export const bottomFlangeOf = (profile: Extract<Profile, Plates>): Pick<Plates, "b" | "tf"> =>
  (profile.shape === "I" && profile.bottom) || profile;

/** A corner, and the radius that rounds it. */
type Corner = readonly [y: number, z: number, radius?: number];

/** A whole outline from its right half, listed upwards. */
const symmetric = (right: readonly Corner[]): Corner[] => [
  ...right,
  ...right.map(([y, z, radius]): Corner => [y, -z, radius]).reverse(),
];

const box = (h: number, b: number, radius = 0): Corner[] =>
  symmetric([
    [-h / 2, b / 2, radius],
    [h / 2, b / 2, radius],
  ]);

/** Anticlockwise with y up and z right, about the middle of the box round the profile. */
function cornersOf(profile: Extract<Profile, Plates>): Corner[] {
  const { h, b, tw, tf, r } = profile;
  const [top, right, web] = [h / 2, b / 2, tw - b / 2];
  const topFlange: Corner[] = [
    [top - tf, tw / 2, r],
    [top - tf, right],
    [top, right],
  ];
  const bottomFlange: Corner[] = [
    [-top, -right],
    [-top, right],
    [tf - top, right],
    [tf - top, web, r],
  ];
  switch (profile.shape) {
    case "I": {
      const bottom = bottomFlangeOf(profile);
      return symmetric([
        [-top, bottom.b / 2],
        [bottom.tf - top, bottom.b / 2],
        [bottom.tf - top, tw / 2, r],
        ...topFlange,
      ]);
    }
    case "tee":
      return symmetric([[-top, tw / 2], ...topFlange]);
    case "channel":
      return [...bottomFlange, [top - tf, web, r], [top - tf, right], [top, right], [top, -right]];
    case "angle":
      return [...bottomFlange, [top, web], [top, -right]];
    case "tube":
      return box(h, b, r);
  }
}

/** Moves every side of an outline of right angles outwards. Root fillets keep their radius, and outer ones grow. */
function grown(corners: readonly Corner[], cover: number): Corner[] {
  const heading = (from: Corner, to: Corner): Point => [Math.sign(to[0] - from[0]), Math.sign(to[1] - from[1])];
  const moved = corners.map((corner, index): Corner => {
    const [into, out] = [
      heading(corners.at(index - 1) as Corner, corner),
      heading(corner, corners[(index + 1) % corners.length]),
    ];
    const [y, z, radius = 0] = corner;
    const isOuter = into[1] * out[0] - into[0] * out[1] > 0;
    return [
      y - cover * (into[1] + out[1]),
      z + cover * (into[0] + out[0]),
      isOuter && radius > 0 ? radius + cover : radius,
    ];
  });
  const closesGap = moved.some((corner, index) => {
    const next = (index + 1) % corners.length;
    return heading(corner, moved[next]).join() !== heading(corners[index], corners[next]).join();
  });
  if (closesGap) throw new ModelError("a cover this thick fills the space between the flanges");
  return moved;
}

const polygonOf = (corners: readonly Corner[]): Polygon =>
  rounded(
    corners.map(([y, z]) => [y, z]),
    corners.map(([, , radius = 0]) => radius),
  );

/** The outside of a profile, or of a cover of this thickness that follows it. */
export function outlineOf(profile: Profile, cover = 0): Polygon {
  if ("d" in profile) return circle([0, 0], profile.d / 2 + cover);
  return polygonOf(grown(profile.shape === "rectangle" ? box(profile.h, profile.b) : cornersOf(profile), cover));
}

export function hollowOf(profile: Profile): Polygon | undefined {
  if (profile.shape === "pipe") return circle([0, 0], profile.d / 2 - profile.t);
  if (profile.shape !== "tube") return undefined;
  const { h, b, tw, tf, r, inner = Math.max(0, r - Math.max(tw, tf)) } = profile;
  return polygonOf(box(h - 2 * tf, b - 2 * tw, inner));
}

/** The coordinates in which the profile is symmetric: 0 for y, 1 for z. */
export function mirrorsOf(profile: Profile): (0 | 1)[] {
  if (profile.shape === "I" && profile.bottom) return [1];
  return { tee: [1 as const], channel: [0 as const], angle: [] }[profile.shape as string] ?? [0, 1];
}

/** Refuses dimensions that make no such shape. */
export function checkProfile(profile: Profile): void {
  const demand = (holds: boolean, cause: string): void => {
    if (!holds) throw new ModelError(`this is no ${profile.shape}: ${cause}`);
  };
  const bottom = profile.shape === "I" ? profile.bottom : undefined;
  for (const [name, value] of [...Object.entries(profile), ...Object.entries(bottom ?? {})]) {
    if (typeof value === "number")
      demand(name === "r" || name === "inner" ? value >= 0 : value > 0 && value < Infinity, `${name} must be positive`);
  }
  if (profile.shape === "pipe") demand(2 * profile.t < profile.d, "its wall is as thick as its radius");
  if (!("tw" in profile)) return;
  const { shape, h, b, tw, tf, r } = profile;
  if (profile.shape === "tube") {
    const { inner } = profile;
    demand(2 * tf < h && 2 * tw < b, "its walls meet");
    demand(2 * r <= Math.min(h, b), "its corner radius is more than half its width");
    if (inner === undefined) return;
    demand(2 * inner <= Math.min(h - 2 * tf, b - 2 * tw), "its inner radius is more than half the width of its hollow");
    // Along the diagonal, a rounded corner lies (sqrt 2 - 1) radii behind the sharp one.
    demand((Math.SQRT2 - 1) * (r - inner) < Math.SQRT2 * Math.min(tw, tf), "its corners cut through its walls");
    return;
  }
  const flanges = shape === "I" || shape === "channel" ? 2 : 1;
  const sides = shape === "I" || shape === "tee" ? 2 : 1;
  demand(tf + (flanges - 1) * (bottom?.tf ?? tf) + flanges * r < h, "its flanges and fillets are deeper than it is");
  demand(tw + sides * r < Math.min(b, bottom?.b ?? b), "its web and fillets are wider than its flange");
}
