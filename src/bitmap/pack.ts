// Turns a decoded image into the form that a recipe holds.
import { LUMA } from '../images/bitmap.ts';
import { RecipeError } from '../recipe/error.ts';
import { type BitmapPixels, whiteOf } from '../recipe/kinds/bitmap.ts';
import { encodeGrid } from '../util/vlq.ts';
import type { Decoded, Samples } from './decoded.ts';
import { fillHoles } from './fill.ts';

/** The lowest and the highest grey or luma. */
function rangeOf(colors: Samples[], white: number): [number, number] {
  const [red, green, blue] = colors;
  let low = Infinity;
  let high = -Infinity;
  for (let n = 0; n < red.length; n++) {
    const value = blue ? LUMA[0] * red[n] + LUMA[1] * green[n] + LUMA[2] * blue[n] : red[n];
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return [low / white, high / white];
}

export function packPixels({ width, height, format, channels }: Decoded): BitmapPixels {
  if (!(width > 0 && height > 0)) throw new RecipeError('it has no pixels');
  const filled = Math.max(
    ...channels.map((plane) => (plane instanceof Float32Array ? fillHoles(plane, width, height) : 0)),
  );
  if (filled === width * height) throw new RecipeError('none of its pixels has any data');

  // Many programs save grey as three equal channels, and add an alpha that is opaque.
  const white = whiteOf({ format }) ?? 1;
  const [first, ...others] = channels.slice(0, channels.length > 2 ? 3 : 1);
  const colors = others.every((plane) => plane.every((value, n) => value === first[n])) ? [first] : [first, ...others];
  const alpha = channels.slice(1 + others.length).filter((plane) => plane.some((value) => value !== white));

  const integersOf = (plane: Samples): ArrayLike<number> => {
    if (format === 'float32') return new Int32Array(plane.buffer, plane.byteOffset, plane.length);
    return format === 'int32' ? plane.map(Math.round) : plane;
  };
  const texts = [...colors, ...alpha].map((plane) => encodeGrid(integersOf(plane), width));
  return { width, height, format, range: rangeOf(colors, white), ...(filled > 0 && { filled }), channels: texts };
}
