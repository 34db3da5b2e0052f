// Where a renderer's fragment lies: in its tile, in its block of pixels, and in an octave's lattice.
// Each uniform in the library is a float that a pass sets by name. See `src/backends/gpu/uniforms.ts`.
#pragma glslify: locate = require(./lattice/point.glsl)

// Whether a fractal's coordinates differ from the pixel's own by more than a constant.
const bool MOVED = false;

// The tile's top left pixel in the target, and whether each next row has a higher (1) or a lower (-1) y there.
uniform float TILE_X;
uniform float TILE_Y;
uniform float ROW_STEP;
// The tile's top left pixel, counted from that of the block.
uniform float TILE_COLUMN;
uniform float TILE_ROW;
// u at the block's top left pixel, and how it changes with each column and each row.
uniform float CORNER_X;
uniform float CORNER_Y;
uniform float PIXEL_WIDTH;
uniform float PIXEL_HEIGHT;

// The column and the row of a fragment in its tile.
vec2 texelOf(vec2 position) {
  return (floor(position) - vec2(TILE_X, TILE_Y)) * vec2(1.0, ROW_STEP);
}

// The column and the row of a tile's texel in its block.
vec2 pixelOf(vec2 texel) {
  return texel + vec2(TILE_COLUMN, TILE_ROW);
}

vec2 coordinatesOf(vec2 pixel) {
  return vec2(CORNER_X, CORNER_Y) + vec2(PIXEL_WIDTH, PIXEL_HEIGHT) * pixel;
}

// A coordinate is an exact base, which the pixel and the octave's row of `OCTAVES` give, plus `offset` in float32.
LatticePoint locatePixel(vec2 pixel, vec4 offset, ivec4 cell, vec4 fraction, vec4 stride, vec4 frequency, ivec4 period, int key) {
  vec2 exact = stride.xy * pixel;
  vec2 crossed = floor(exact);
  // A compiler may reorder a sum, which would lose the small part. It cannot reorder across `max`.
  vec4 position = fraction + vec4(max(exact - crossed, 0.0) + stride.zw * pixel, 0.0, 0.0);
  if (MOVED) position += frequency * offset;
  LatticePoint here = shifted(locate(position, uint(key)), cell + ivec4(ivec2(crossed), 0, 0));
  if (TILE) return tiled(here, period);
  else return here;
}

// A float's four bytes as the colour of an RGBA8 target, which is exact and needs no float targets.
vec4 bytesOfFloat(float value) {
  ivec4 bytes = (ivec4(floatBitsToInt(value)) >> ivec4(0, 8, 16, 24)) & 255;
  // The quarter gives the same byte whether the GPU rounds or truncates.
  return (vec4(bytes) + 0.25) / 255.0;
}

#pragma glslify: export(locatePixel)
