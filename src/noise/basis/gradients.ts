/** Cycles' gradient for the low five bits `h` of a hash, in each number of dimensions. */
export function gradientOf(dimensions: number, h: number): number[] {
  const gradient = [0, 0, 0, 0];
  const sign = (bit: number): number => (h & bit ? -1 : 1);
  if (dimensions === 1) {
    gradient[0] = (1 + (h & 7)) * sign(8);
  } else if (dimensions === 2) {
    gradient[h & 4 ? 1 : 0] = sign(1);
    gradient[h & 4 ? 0 : 1] = 2 * sign(2);
  } else if (dimensions === 3) {
    gradient[h & 8 ? 1 : 0] = sign(1);
    gradient[(h & 15) < 4 ? 1 : (h & 13) === 12 ? 0 : 2] = sign(2);
  } else {
    gradient[h < 24 ? 0 : 1] = sign(1);
    gradient[h < 16 ? 1 : 2] = sign(2);
    gradient[h < 8 ? 2 : 3] = sign(4);
  }
  return gradient;
}

/** Brings the noise to about [-1, 1], in 1 to 4 dimensions. */
export const PERLIN_SCALE = [0.25, 0.6616, 0.982, 0.8344];

/** For 1 to 4 dimensions, 32 gradients of four numbers each. */
export const GRADIENTS = PERLIN_SCALE.map((scale, i) =>
  Float64Array.from({ length: 128 }, (_, at) => scale * gradientOf(i + 1, at >> 2)[at & 3]),
);

/** What a hash is multiplied by, for its top five bits to pick a gradient. Key 0 takes the low bits, as Cycles does. */
export function remixOf(key: number): number {
  return key === 0 ? 1 << 27 : key | 1;
}
