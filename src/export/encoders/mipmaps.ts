import type { ImageHeader } from './encoder.ts';

type LevelSize = [width: number, height: number];

/** How often a side can be halved before a pixel would lie across two of its cells. */
function cleanHalvings(side: number, cell = side): number {
  if (cell === side) return Infinity;
  return cell % 2 === 0 ? 1 + cleanHalvings(side / 2, cell / 2) : 0;
}

/** The size of each mip level: down to one pixel or, in an atlas, for as long as its cells are whole pixels. */
export function mipSizes({ width, height, mipmaps, cell }: ImageHeader): LevelSize[] {
  const toOnePixel = 31 - Math.clz32(Math.max(width, height));
  const halvings = Math.min(toOnePixel, cleanHalvings(width, cell?.width), cleanHalvings(height, cell?.height));
  const length = mipmaps ? 1 + halvings : 1;
  return Array.from({ length }, (_, level) => [Math.max(width >> level, 1), Math.max(height >> level, 1)]);
}

/** Adds `rowWeight` times `row`, narrowed by area, to `sum`. Edges are counted in steps of 1 / (from * to) of a row. */
function addNarrowed(row: Float32Array, rowWeight: number, channels: number, sum: Float32Array): void {
  const [from, to] = [row.length / channels, sum.length / channels];
  for (let x = 0; x < to; x++) {
    for (let i = Math.floor((x * from) / to); i * to < (x + 1) * from; i++) {
      const weight = (rowWeight * (Math.min((i + 1) * to, (x + 1) * from) - Math.max(i * to, x * from))) / from;
      for (let c = 0; c < channels; c++) sum[x * channels + c] += weight * row[i * channels + c];
    }
  }
}

/**
 * Shrinks an image row by row. Each new pixel is the mean over the area that it covers, so odd sizes lose no row or
 * column. The function takes the rows in order, and gives a row of the smaller image whenever one is complete.
 */
export function createShrinker(
  fromHeight: number,
  [width, height]: LevelSize,
  channels: number,
): (row: Float32Array) => Float32Array | undefined {
  let sum = new Float32Array(width * channels);
  let missing = fromHeight;
  return (row) => {
    const taken = Math.min(height, missing);
    addNarrowed(row, taken / fromHeight, channels, sum);
    missing -= taken;
    if (missing > 0) return undefined;
    const complete = sum;
    sum = new Float32Array(width * channels);
    missing = fromHeight - (height - taken);
    if (taken < height) addNarrowed(row, (height - taken) / fromHeight, channels, sum);
    return complete;
  };
}
