export const LOOKUP3_START = (0xdeadbeef + 13) | 0;

/** Bob Jenkins' lookup3 over the first `dimensions` coordinates, as OSL and Cycles hash a cell. The rest must be 0. */
export function lookup3(dimensions: number, x: number, y: number, z: number, w: number): number {
  const start = (LOOKUP3_START + 4 * dimensions) | 0;
  const a = (start + x) | 0;
  const b = (start + y) | 0;
  const c = (start + z) | 0;
  return dimensions === 4 ? mixAndFinish(a, b, c, w) : finishLookup3(a, b, c);
}

// lookup3's `final`. It has no helper for the rotations and no needless `| 0`, so that V8 inlines it four times over.
export function finishLookup3(a: number, b: number, c: number): number {
  c = (c ^ b) - ((b << 14) | (b >>> 18));
  a = (a ^ c) - ((c << 11) | (c >>> 21));
  b = (b ^ a) - ((a << 25) | (a >>> 7));
  c = (c ^ b) - ((b << 16) | (b >>> 16));
  a = (a ^ c) - ((c << 4) | (c >>> 28));
  b = (b ^ a) - ((a << 14) | (a >>> 18));
  return ((c ^ b) - ((b << 24) | (b >>> 8))) | 0;
}

/** lookup3's `mix`, and then its `final` with the fourth coordinate added. */
export function mixAndFinish(a: number, b: number, c: number, w: number): number {
  a = (a - c) ^ ((c << 4) | (c >>> 28));
  c = (c + b) | 0;
  b = (b - a) ^ ((a << 6) | (a >>> 26));
  a = (a + c) | 0;
  c = (c - b) ^ ((b << 8) | (b >>> 24));
  b = (b + a) | 0;
  a = (a - c) ^ ((c << 16) | (c >>> 16));
  c = (c + b) | 0;
  b = (b - a) ^ ((a << 19) | (a >>> 13));
  a = (a + c) | 0;
  c = (c - b) ^ ((b << 4) | (b >>> 28));
  b = (b + a) | 0;
  return finishLookup3((a + w) | 0, b, c);
}
