import { parseColor } from '../recipe/color.ts';
import type { Ramp } from '../recipe/ramps.ts';

/**
 * A function that writes the colour of `value` to `out[at]` to `out[at + 3]`: sRGB and straight alpha, from 0 to 1.
 * Stops are blended in sRGB, as `shaders/color/ramp.glsl` does. Positions are compared in float32, so that a value
 * that lies on a stop has that stop's colour on every back end.
 */
export function createRamp({
  stops,
  stepped,
  repeat,
}: Ramp): (value: number, out: Float32Array | Float64Array, at: number) => void {
  const positions = Float32Array.from(stops, (stop) => stop.at);
  const colors = Float64Array.from(stops.flatMap((stop) => parseColor(stop.color)));
  const last = stops.length - 1;
  return (value, out, at) => {
    const rounded = Math.fround(value);
    const t = repeat ? rounded - Math.floor(rounded) : rounded;
    let below = 0;
    while (below < last && positions[below + 1] <= t) below++;
    const above = Math.min(below + 1, last);
    const gap = positions[above] - positions[below];
    const weight = stepped || gap === 0 ? 0 : Math.max(t - positions[below], 0) / gap;
    for (let c = 0; c < 4; c++) {
      out[at + c] = colors[4 * below + c] + weight * (colors[4 * above + c] - colors[4 * below + c]);
    }
  };
}

/** The colour of `value` on a ramp, as `#rrggbb` and an alpha from 0 to 1. */
export function colorAt(ramp: Ramp, value: number): [color: string, alpha: number] {
  const rgba = new Float32Array(4);
  createRamp(ramp)(value, rgba, 0);
  return [`#${Array.from(rgba.subarray(0, 3), hexByte).join('')}`, rgba[3]];
}

/** A component from 0 to 1 as two digits. */
export function hexByte(component: number): string {
  return (256 + Math.round(255 * component)).toString(16).slice(1);
}
