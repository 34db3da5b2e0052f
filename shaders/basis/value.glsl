#pragma glslify: hashCell = require(../hash/cell.glsl)
#pragma glslify: fade = require(../lattice/fade.glsl)
#pragma glslify: locate = require(../lattice/point.glsl)

// Value noise, from -1 to 1: a random height at each corner of the cell, blended.
float valueNoise(LatticePoint here) {
  vec4 blend = fade(here.fraction) * AXES;
  float sum = 0.0;
  for (int corner = 0; corner < (1 << DIMENSIONS); corner++) {
    ivec4 hop = (ivec4(corner) >> ivec4(0, 1, 2, 3)) & 1;
    vec4 weights = mix(1.0 - blend, blend, vec4(hop));
    ivec4 cell = here.cell + hop;
    if (TILE) cell = wrapNear(cell, here.period);
    sum += weights.x * weights.y * weights.z * weights.w * spread(hashCell(cell, here.key)).x;
  }
  return sum;
}

#pragma glslify: export(valueNoise)
