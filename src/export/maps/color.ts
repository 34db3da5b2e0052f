import { createRamp, valueRange } from '../../field/color.ts';
import type { FieldRecipe } from '../../recipe/kinds/pack.ts';
import { resolveRamp } from '../../recipe/ramps.ts';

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

/**
 * Rounds a row of colours to 8 bits, up or down so that the mean over an area is right and gradients show no bands.
 * A colour that 8 bits hold exactly stays as it is. The pattern follows the row's place in the whole image, so chunks
 * match: it is the R2 sequence, which spreads thresholds evenly and has no visible period.
 */
export function dither(row: Float32Array, channels: number, left: number, y: number): void {
  for (let at = 0, x = left; at < row.length; at += channels, x++) {
    const threshold = (((Math.imul(x, 0xc13fa9a9) + Math.imul(y, 0x91e10da5)) >>> 24) + 0.5) / 256;
    for (let c = at; c < at + channels; c++) row[c] = Math.floor(row[c] * 255 + threshold) / 255;
  }
}
