// A pixel as the mean of its samples in the G-buffer: a box filter, as in `src/raster/supersample.ts`.

const bool SUPERSAMPLED = false;
// Whether the samples are sRGB colours, which are averaged as linear light, weighted by their alpha.
const bool AS_LIGHT = false;

// The samples along each side of a pixel, and the pixels that the G-buffer has on each side of the tile.
uniform float SAMPLES;
uniform float TILE_BORDER;

// A renderer puts one of the functions of `samples.glsl` here.
vec4 sampleAt(vec2 texel);

// The sRGB transfer function (IEC 61966-2-1).
vec3 linearOfSrgb(vec3 srgb) {
  return mix(exp(2.4 * log((srgb + 0.055) / 1.055)), srgb / 12.92, lessThan(srgb, vec3(0.04045)));
}

vec3 srgbOfLinear(vec3 rgb) {
  return mix(1.055 * exp(log(max(rgb, 0.001)) / 2.4) - 0.055, 12.92 * rgb, lessThan(rgb, vec3(0.0031308)));
}

// It is added to each alpha, so that a pixel that is wholly clear keeps its colour.
const float CLEAR_WEIGHT = 1e-12;

// `pixel` is a column and a row of the tile.
vec4 resolvePixel(vec2 pixel) {
  if (SUPERSAMPLED) {
    vec4 sum = vec4(0.0);
    int side = int(SAMPLES);
    for (int i = 0; i < side * side; i++) {
      float row = floor((float(i) + 0.5) / SAMPLES);
      vec4 term = sampleAt((pixel + TILE_BORDER) * SAMPLES + vec2(float(i) - row * SAMPLES, row));
      if (AS_LIGHT) term = vec4(linearOfSrgb(term.xyz) * (term.w + CLEAR_WEIGHT), term.w);
      sum += term;
    }
    vec4 mean = sum / (SAMPLES * SAMPLES);
    if (AS_LIGHT) return vec4(srgbOfLinear(mean.xyz / (mean.w + CLEAR_WEIGHT)), mean.w);
    else return mean;
  } else {
    return sampleAt(pixel + TILE_BORDER);
  }
}

#pragma glslify: export(resolvePixel)
