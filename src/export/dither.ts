import type { Image, Rect, Size } from '../raster/raster.ts';
import type { Recipe } from '../recipe/schema.ts';

/** On the vertex grid, the last column of a tile or a sphere is its first again, and so is the last row of a tile. */
function periodOf(recipe: Recipe, { width, height, grid, projection }: Image): Size {
  if (grid !== 'vertex') return { width, height };
  if (projection === 'sphere') return { width: width - 1, height };
  return 'tile' in recipe && recipe.tile ? { width: width - 1, height: height - 1 } : { width, height };
}

/** 2^32 over the plastic number and over its square: the steps of the R2 sequence along x and along y. */
const [STEP_X, STEP_Y] = [0xc13fa9a9, 0x91e10da5];

function rounded(component: number, threshold: number): number {
  return Math.floor(component * 255 + threshold) * (1 / 255);
}

function ditherRow(row: Float32Array, channels: number, left: number, period: number, phase: number): void {
  for (let at = 0, x = left; at < row.length; at += channels, x++) {
    const threshold = (((Math.imul(x < period ? x : 0, STEP_X) + phase) >>> 24) + 0.5) / 256;
    row[at] = rounded(row[at], threshold);
    row[at + 1] = rounded(row[at + 1], threshold);
    row[at + 2] = rounded(row[at + 2], threshold);
    if (channels === 4) row[at + 3] = rounded(row[at + 3], threshold);
  }
}

/**
 * Rounds the colours of `rect` to 8 bits, up or down so that the mean over an area is right and gradients show no bands.
 * A colour that 8 bits hold exactly stays as it is. The thresholds are Martin Roberts's R2 sequence (2018), which has no
 * visible period. They follow a pixel's place in `world` and repeat with it, so chunks and tiles match.
 */
export function dither(colors: Float32Array, rect: Rect, recipe: Recipe, world: Image): void {
  const { width, height } = periodOf(recipe, world);
  const length = colors.length / rect.height;
  for (let j = 0; j < rect.height; j++) {
    const phase = Math.imul((rect.y + j) % height, STEP_Y);
    ditherRow(colors.subarray(j * length, (j + 1) * length), length / rect.width, rect.x, width, phase);
  }
}
