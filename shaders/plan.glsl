// What a recipe decides. Linking a shader replaces the constants, and drops each `if (SWITCH)` branch that is not taken.
// The uniforms are set by a renderer, or written out as constants in an exported shader.

const int DIMENSIONS = 3;
// 1 for each axis in use.
const vec4 AXES = vec4(1.0, 1.0, 1.0, 0.0);

const bool HAS_Y = true;
const bool HAS_Z = true;
const bool HAS_W = false;
const bool TILE = false;
const bool WARP = false;
const bool ANTIALIAS = false;
const bool CELL_EDGE = false;
const bool CELL_VALUE = false;
const bool PIXELS = false;
const bool SPHERE = false;

uniform int OCTAVES;
// The warp's octaves follow the fractal's in the tables.
uniform int WARP_OCTAVES;
// Octave i samples its lattice at CELLS[i] + FRACTIONS[i] + FREQUENCIES[i] * u.
uniform vec4 FREQUENCIES[32];
// Whole cells are kept apart from fractions, so that no precision is lost far from the origin.
uniform ivec4 CELLS[32];
uniform vec4 FRACTIONS[32];
// In cells; 0 where an axis does not repeat.
uniform ivec4 PERIODS[32];
// Each picks an octave's random values.
uniform int KEYS[32];
uniform float WEIGHTS[32];
// Cells from one pixel to the next: xy has so few bits that its products are exact, and zw is the rest.
uniform vec4 STEPS[32];
// Antialiasing turns an octave's term into x * term + y.
uniform vec2 FADES[32];

uniform float OFFSET;
uniform float GAIN;
uniform float JITTER;
// How far the warp can move u.
uniform vec4 WARP_REACH;
// The value is SCALE * fractal + BIAS, which does the normalising and the levels.
uniform float SCALE;
uniform float BIAS;

#pragma glslify: export(DIMENSIONS)
