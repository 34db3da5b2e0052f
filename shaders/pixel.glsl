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

// FXC compiles a plain `uint(key)` of a table's item into a test of every row, which takes it seconds.
uint keyBits(int key) {
  return uint(key ^ 1) ^ 1u;
}

// A pixel's point in one octave, whose row of `OCTAVES` the last arguments are. A coordinate is an exact base, which
// that row and the pixel give, plus `offset` in float32.
LatticePoint locatePixel(vec2 pixel, vec4 offset, ivec4 cell, vec4 fraction, vec4 stride, vec4 frequency, ivec4 period, int key) {
  vec2 exact = stride.xy * pixel;
  vec2 crossed = floor(exact);
  // A compiler may reorder a sum, which would lose the small part. It cannot reorder across `max`.
  vec4 position = fraction + vec4(max(exact - crossed, 0.0) + stride.zw * pixel, 0.0, 0.0);
  if (MOVED) position += frequency * offset;
  LatticePoint here = shifted(locate(position, keyBits(key)), cell + ivec4(ivec2(crossed), 0, 0));
  if (TILE) return tiled(here, period);
  else return here;
}

// The first 12 significant bits of each number. A product of two such parts is exact (Dekker, 1971).
vec2 leadingBits(vec2 numbers) {
  return intBitsToFloat(floatBitsToInt(numbers) & -4096);
}

// How far a pixel is from the block's corner in repeats of a tile, less any whole ones: its leading bits in xy, and
// the rest in zw. `stride` is in repeats, and is split as an octave's is.
vec4 phaseOf(vec2 pixel, vec4 stride) {
  vec2 exact = stride.xy * pixel;
  vec2 phase = exact - floor(exact + 0.5);
  vec2 leading = leadingBits(phase);
  return vec4(leading, max(phase - leading, -1.0) + stride.zw * pixel);
}

// `locatePixel` for a noise that tiles, with xyz of `offset` in repeats. An octave has `period` cells to a repeat, so
// it needs no stride or frequency from the table, whose reads are most of a software GPU's time.
LatticePoint locatePhase(vec4 phase, vec4 offset, ivec4 cell, vec4 fraction, vec4 frequency, ivec4 period, int key) {
  vec2 leading = leadingBits(vec2(period.xy));
  vec2 exact = leading * phase.xy;
  vec2 crossed = floor(exact);
  vec2 rest = vec2(period.xy - ivec2(leading)) * phase.xy + vec2(period.xy) * phase.zw;
  vec4 position = fraction + vec4(max(exact - crossed, 0.0) + rest, 0.0, 0.0);
  if (MOVED) position += vec4(vec3(period.xyz), frequency.w) * offset;
  LatticePoint here = shifted(locate(position, keyBits(key)), cell + ivec4(ivec2(crossed), 0, 0));
  if (MOVED) return tiled(here, period);
  else {
    here.period = period;
    here.cell = wrapNear(here.cell, period);
    return here;
  }
}

// A float's four bytes as the colour of an RGBA8 target, which is exact and needs no float targets.
vec4 bytesOfFloat(float value) {
  ivec4 bytes = (ivec4(floatBitsToInt(value)) >> ivec4(0, 8, 16, 24)) & 255;
  // The quarter gives the same byte whether the GPU rounds or truncates.
  return (vec4(bytes) + 0.25) / 255.0;
}

#pragma glslify: export(locatePixel)
