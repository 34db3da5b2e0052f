// The value of a pixel, with `range` brought to [0, 1]. Past the edge, that of the nearest pixel.
float levelAt(highp sampler2D values, ivec2 pixel, vec2 range) {
  float value = texelFetch(values, clamp(pixel, ivec2(0), textureSize(values, 0) - 1), 0).r;
  return (value - range.x) / (range.y - range.x);
}

#pragma glslify: export(levelAt)
