/** The weight of each corner of a triangle at a point; undefined if the point lies outside it. */
export function weightsAt(corners: readonly (readonly number[])[], x: number, y: number): number[] | undefined {
  const areas = corners.map((_, at) => {
    const [a, b] = [corners[(at + 1) % 3], corners[(at + 2) % 3]];
    return (a[0] - x) * (b[1] - y) - (b[0] - x) * (a[1] - y);
  });
  const weights = areas.map((area) => area / (areas[0] + areas[1] + areas[2]));
  return weights.every((weight) => weight >= -1e-9) ? weights : undefined;
}
