// The corners with which the properties of rectangular hollow sections are tabulated. The radii agree with open
// tables of such sections; that they are those of these standards is recalled.

export const FINISHES = { "hot-finished": "EN 10210-2", "cold-formed": "EN 10219-2" } as const;
export type Finish = keyof typeof FINISHES;

/** The outer and inner radius for a wall of thickness `t`, in metres. */
export function cornerRadii(finish: Finish, t: number): { r: number; inner: number } {
  if (finish === "hot-finished") return { r: 1.5 * t, inner: t };
  const outer = t <= 0.006 ? 2 : t <= 0.01 ? 2.5 : 3;
  return { r: outer * t, inner: (outer - 1) * t };
}
