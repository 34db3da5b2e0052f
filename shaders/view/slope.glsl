#pragma glslify: levelAt = require('./level.glsl')

// The rise of the level from one pixel to the next, along x and y. Rows run down, and y runs up.
vec2 slopeAt(highp sampler2D values, ivec2 pixel, vec2 range) {
  ivec2 before = max(pixel - 1, 0);
  ivec2 after = min(pixel + 1, textureSize(values, 0) - 1);
  float east = levelAt(values, ivec2(after.x, pixel.y), range) - levelAt(values, ivec2(before.x, pixel.y), range);
  float north = levelAt(values, ivec2(pixel.x, before.y), range) - levelAt(values, ivec2(pixel.x, after.y), range);
  return vec2(east, north) / vec2(max(after - before, 1));
}

#pragma glslify: export(slopeAt)
