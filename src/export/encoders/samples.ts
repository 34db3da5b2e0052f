import { mapColors, toLinear } from '../../maps/srgb.ts';
import { RecipeError } from '../../recipe/error.ts';
import { viewOf } from '../../util/bytes.ts';
import type { ImageHeader } from './encoder.ts';

/** The test for the range is one branch, which goes the same way for all but clipped values. */
function codeOf(exact: number, max: number): number {
  return Math.abs(2 * exact - max) <= max ? (exact + 0.5) | 0 : exact > 0 ? max : 0;
}

/** Writes 8-bit codes of values from 0 to 1, as most maps are. Four at a step, V8 runs it over twice as fast. */
function writeUnitBytes(samples: Float32Array, out: Uint8Array): void {
  let i = 0;
  for (; i + 4 <= samples.length; i += 4) {
    const a = samples[i];
    const b = samples[i + 1];
    const c = samples[i + 2];
    const d = samples[i + 3];
    out[i] = codeOf(255 * a, 255);
    out[i + 1] = codeOf(255 * b, 255);
    out[i + 2] = codeOf(255 * c, 255);
    out[i + 3] = codeOf(255 * d, 255);
  }
  for (; i < samples.length; i++) out[i] = codeOf(255 * samples[i], 255);
}

/** Writes `round(clamp(value) * max)` for each sample, in the byte order that is asked for. */
export function writeCodes(header: ImageHeader, samples: Float32Array, out: Uint8Array, littleEndian: boolean): void {
  const { channels, depth, floors } = header;
  if (depth === 8 && floors.every((floor) => floor === 0)) {
    writeUnitBytes(samples, out);
    return;
  }
  const view = viewOf(out);
  const max = 2 ** depth - 1;
  for (let channel = 0; channel < channels; channel++) {
    const floor = floors[channel];
    const scale = max / (1 - floor);
    for (let i = channel; i < samples.length; i += channels) {
      const code = codeOf((samples[i] - floor) * scale, max);
      if (depth === 8) out[i] = code;
      else view.setUint16(2 * i, code, littleEndian);
    }
  }
}

/** Values from here on round to a half's infinity. */
const HALF_OVERFLOW = 65520;
const MIN_NORMAL_HALF = 2 ** -14;

/** The nearest half floats, ties to even. */
function toHalves(samples: Float32Array): Uint16Array<ArrayBuffer> {
  const bits = new Uint32Array(samples.buffer, samples.byteOffset, samples.length);
  const halves = new Uint16Array(samples.length);
  for (let i = 0; i < samples.length; i++) {
    const size = Math.abs(samples[i]);
    if (size >= HALF_OVERFLOW) {
      throw new RecipeError(`values reach ${samples[i].toPrecision(3)}, but half floats end at 65504; use depth 32`);
    }
    const rebased = (bits[i] & 0x7fffffff) - ((127 - 15) << 23);
    // At 2^23, a float32 has no fraction left, so the sum rounds to a whole number of the smallest steps.
    const magnitude =
      size < MIN_NORMAL_HALF
        ? Math.fround(size * 2 ** 24 + 2 ** 23) - 2 ** 23
        : (rebased + 0xfff + ((rebased >>> 13) & 1)) >>> 13;
    halves[i] = ((bits[i] >>> 16) & 0x8000) | magnitude;
  }
  return halves;
}

/** Samples as half or whole floats. Typed arrays are little-endian on every platform that runs WebGL2 or WebAssembly. */
export function floatBytes(samples: Float32Array, depth: number): Uint8Array<ArrayBuffer> {
  return new Uint8Array((depth === 16 ? toHalves(samples) : samples.slice()).buffer);
}

/** Linear light times alpha, as OpenEXR holds colour. */
export function toPremultiplied(samples: Float32Array, channels: number): Float32Array {
  return mapColors(samples, channels, (srgb, alpha) => toLinear(srgb) * alpha);
}
