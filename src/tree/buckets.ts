/**
 * Items 0 to count - 1, sorted by a whole-number key. Those with key k are order[starts[k]] up to order[starts[k + 1]].
 */
export interface Buckets {
  order: Int32Array;
  starts: Int32Array;
}

/** A counting sort. Keys run from 0 to `keys` - 1. */
export function sortIntoBuckets(count: number, keys: number, keyOf: (item: number) => number): Buckets {
  const starts = new Int32Array(keys + 1);
  for (let i = 0; i < count; i++) starts[keyOf(i)]++;
  for (let key = 1; key <= keys; key++) starts[key] += starts[key - 1];
  const order = new Int32Array(count);
  for (let i = count - 1; i >= 0; i--) order[--starts[keyOf(i)]] = i;
  return { order, starts };
}
