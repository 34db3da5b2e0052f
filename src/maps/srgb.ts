// The sRGB transfer function (IEC 61966-2-1), and how colours are averaged, in supersampling and in mip levels.

/** With `exp` and `log`, as here, V8 is about twice as fast as with a power. */
export function toLinear(srgb: number): number {
  return srgb <= 0.04045 ? srgb / 12.92 : Math.exp(2.4 * Math.log((srgb + 0.055) / 1.055));
}

export function toSrgb(linear: number): number {
  return linear <= 0.0031308 ? linear * 12.92 : 1.055 * Math.exp(Math.log(linear) / 2.4) - 0.055;
}

/** A copy of `samples` with `convert` applied to red, green and blue. It is given the pixel's alpha too. */
export function mapColors(
  samples: Float32Array,
  channels: number,
  convert: (component: number, alpha: number) => number,
): Float32Array {
  const out = samples.slice();
  for (let at = 0; at < out.length; at += channels) {
    const alpha = channels === 4 ? out[at + 3] : 1;
    for (let c = 0; c < Math.min(channels, 3); c++) out[at + c] = convert(out[at + c], alpha);
  }
  return out;
}

/** In an average, a colour's weight is its alpha plus this, so that a wholly clear area keeps its colour. */
export const CLEAR_WEIGHT = 2 ** -40;

/** Takes sRGB with straight alpha to a form that can be averaged: linear light, times its weight. */
export function toWeightedLight(colors: Float32Array, channels: number): Float32Array {
  return mapColors(colors, channels, (srgb, alpha) => toLinear(srgb) * (alpha + CLEAR_WEIGHT));
}

/** The inverse of `toWeightedLight`. */
export function fromWeightedLight(lights: Float32Array, channels: number): Float32Array {
  return mapColors(lights, channels, (light, alpha) => toSrgb(light / (alpha + CLEAR_WEIGHT)));
}
