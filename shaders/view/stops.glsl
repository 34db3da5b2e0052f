#pragma glslify: towardStop = require('../color/ramp.glsl')

// The colour of `level` on a ramp whose stops have their colours in row 0 of `stops`, and their positions in row 1.
vec4 colorAt(highp sampler2D stops, float level, bool stepped, bool repeats) {
  float t = repeats ? fract(level) : level;
  int last = textureSize(stops, 0).x - 1;
  int below = 0;
  while (below < last && texelFetch(stops, ivec2(below + 1, 1), 0).r <= t) below++;
  int above = min(below + 1, last);
  float from = texelFetch(stops, ivec2(below, 1), 0).r;
  float to = texelFetch(stops, ivec2(above, 1), 0).r;
  return towardStop(texelFetch(stops, ivec2(below, 0), 0), t, from, to, texelFetch(stops, ivec2(above, 0), 0), stepped);
}

#pragma glslify: export(colorAt)
