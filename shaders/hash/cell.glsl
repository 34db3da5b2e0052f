#pragma glslify: DIMENSIONS = require(../switches.glsl)

// Mixes 32 bits so that each input bit affects every output bit: Chris Wellons's lowbias32.
uint scramble(uint bits) {
  uint hash = (bits ^ (bits >> 16u)) * 0x7feb352du;
  hash = (hash ^ (hash >> 15u)) * 0x846ca68bu;
  return hash ^ (hash >> 16u);
}

uint hashCell(ivec4 cell, uint key) {
  uvec4 keys = uvec4(cell) * 0x9e3779b1u;
  uint hash = key;
  if (HAS_W) hash = scramble(hash ^ keys.w);
  if (HAS_Z) hash = scramble(hash ^ keys.z);
  if (HAS_Y) hash = scramble(hash ^ keys.y);
  return scramble(hash ^ keys.x);
}

// Four numbers in (-1, 1) from one hash. None is ever 0.
vec4 spread(uint hash) {
  ivec4 bits = ivec4(hash * uvec4(1u, 0x2c1b3c6du, 0x297a2d39u, 0x5bd1e995u));
  return vec4((bits >> 8) | 1) / 8388608.0;
}

#pragma glslify: export(hashCell)
