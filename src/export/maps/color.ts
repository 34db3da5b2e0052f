import { createRamp } from '../../raster/color.ts';
import type { Image, Size } from '../../raster/raster.ts';
import type { FieldRecipe } from '../../recipe/kinds/field.ts';
import { resolveRamp } from '../../recipe/ramps.ts';
import { valueRange } from '../../recipe/traits.ts';

/** Writes a row of values as colours through the recipe's ramp, with three or four channels. */
export function createColorRow(
  recipe: FieldRecipe,
  channels: number,
): (values: Float32Array, out: Float32Array) => void {
  const ramp = createRamp(resolveRamp(recipe.ramp));
  const [low, high] = valueRange(recipe);
  // The ramp writes four channels. With three, the next pixel overwrites the fourth, and the last falls off the row.
  return (values, out) => {
    for (let x = 0; x < values.length; x++) ramp((values[x] - low) / (high - low), out, x * channels);
  };
}

/** On the vertex grid, the last column of a tile or a sphere is its first again, and so is the last row of a tile. */
function periodOf(recipe: FieldRecipe, { width, height, grid, projection }: Image): Size {
  if (grid !== 'vertex') return { width, height };
  if (projection === 'sphere') return { width: width - 1, height };
  return 'tile' in recipe && recipe.tile ? { width: width - 1, height: height - 1 } : { width, height };
}

/**
 * Rounds a row of colours to 8 bits, up or down so that the mean over an area is right and gradients show no bands.
 * A colour that 8 bits hold exactly stays as it is. The pattern follows the row's place in `world` and repeats with it,
 * so chunks and tiles match: it is the R2 sequence, which spreads thresholds evenly and has no visible period.
 */
export function createDither(
  recipe: FieldRecipe,
  world: Image,
  channels: number,
): (row: Float32Array, left: number, y: number) => void {
  const { width, height } = periodOf(recipe, world);
  return (row, left, y) => {
    const rowPhase = Math.imul(y % height, 0x91e10da5);
    for (let at = 0, x = left; at < row.length; at += channels, x++) {
      const threshold = (((Math.imul(x < width ? x : 0, 0xc13fa9a9) + rowPhase) >>> 24) + 0.5) / 256;
      for (let c = at; c < at + channels; c++) row[c] = Math.floor(row[c] * 255 + threshold) / 255;
    }
  };
}
