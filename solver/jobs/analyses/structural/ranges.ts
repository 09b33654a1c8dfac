/** "1-4, 7" */
export function ranges(ids: readonly number[]): string {
  const sorted = ids.toSorted((a, b) => a - b);
  const starts = sorted.filter((id, index) => sorted[index - 1] !== id - 1);
  const ends = sorted.filter((id, index) => sorted[index + 1] !== id + 1);
  return starts.map((start, index) => (start === ends[index] ? `${start}` : `${start}-${ends[index]}`)).join(", ");
}
