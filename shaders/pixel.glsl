// What only the renderers need. `src/backends/gpu/tables.ts` fills the tables, and sets their lengths.
#pragma glslify: locate = require(./lattice/point.glsl)

// Whether a fractal's coordinates differ from the pixel's own by more than a constant.
const bool MOVED = false;

// A row for each octave of each fractal. At pixel (0, 0), its lattice is sampled at CELLS + FRACTIONS.
uniform ivec4 CELLS[1];
uniform vec4 FRACTIONS[1];
// Cells from one pixel to the next: xy has so few bits that its products are exact, and zw is the rest.
uniform vec4 STEPS[1];
// Cells to a unit of u.
uniform vec4 FREQUENCIES[1];
// In cells; 0 where an axis does not repeat.
uniform ivec4 PERIODS[1];
uniform ivec4 KEYS[1];
// The weight; what antialiasing multiplies the term by, and adds to it; and a product's factor without its noise.
uniform vec4 TERMS[1];
// Where the pixels lie, each fractal's own numbers, and the values of the steps that are the same at every pixel.
uniform vec4 NUMBERS[1];

// The column and the row of the fragment at `position`, counted from where the tables start.
vec2 pixelAt(vec2 position) {
  return floor(position) * vec2(1.0, NUMBERS[0].z) + NUMBERS[0].xy;
}

vec2 coordinatesOf(vec2 pixel) {
  return NUMBERS[1].xy + NUMBERS[1].zw * pixel;
}

// A coordinate is an exact base, which the tables and the pixel give, plus `offset` in float32.
LatticePoint locatePixel(int octave, vec2 pixel, vec4 offset) {
  vec4 stride = STEPS[octave];
  vec2 exact = stride.xy * pixel;
  vec2 crossed = floor(exact);
  // A compiler may reorder a sum, which would lose the small part. It cannot reorder across `max`.
  vec4 position = FRACTIONS[octave] + vec4(max(exact - crossed, 0.0) + stride.zw * pixel, 0.0, 0.0);
  if (MOVED) position += FREQUENCIES[octave] * offset;
  LatticePoint here = shifted(locate(position, uint(KEYS[octave].x)), CELLS[octave] + ivec4(ivec2(crossed), 0, 0));
  if (TILE) return tiled(here, PERIODS[octave]);
  else return here;
}

#pragma glslify: export(locatePixel)
