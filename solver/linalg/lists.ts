/** Lists of integers laid end to end. */
export interface Lists {
  start: Int32Array;
  items: Int32Array;
}

/** Room for lists of these lengths. */
export function listsOf(lengths: Int32Array): Lists {
  const start = new Int32Array(lengths.length + 1);
  for (let index = 0; index < lengths.length; index++) start[index + 1] = start[index] + lengths[index];
  return { start, items: new Int32Array(start[lengths.length]) };
}

export function flatten(lists: readonly (readonly number[])[]): Lists {
  const { start, items } = listsOf(Int32Array.from(lists, ({ length }) => length));
  for (const [index, list] of lists.entries()) items.set(list, start[index]);
  return { start, items };
}

/** For each of `size` items, the lists that hold it, in rising order. */
export function transposed({ start, items }: Lists, size: number): Lists {
  const counts = new Int32Array(size);
  for (let at = 0; at < start[start.length - 1]; at++) counts[items[at]]++;
  const holders = listsOf(counts);
  const next = holders.start.slice();
  for (let list = 0; list < start.length - 1; list++)
    for (let at = start[list]; at < start[list + 1]; at++) holders.items[next[items[at]]++] = list;
  return holders;
}

/** The first place from `low` to `high` whose item is not below `value`, or else `high`. The items ascend. */
export function placeAmong(items: Int32Array, value: number, low: number, high: number): number {
  while (low < high) {
    const middle = (low + high) >> 1;
    if (items[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}
