#pragma glslify: locate = require(../lattice/locate.glsl)

// Linking puts Perlin noise of the recipe's dimensions here.
float warpBasis(Spot spot);

// The same point in an unrelated lattice whose zeros lie elsewhere.
Spot staggered(Spot spot) {
  Spot moved = spot;
  vec4 position = spot.fraction + 0.375 * AXES;
  moved.cell = neighbour(spot, ivec4(position));
  moved.fraction = fract(position);
  moved.key += 0x68e31da5u;
  return moved;
}

// How far the domain warp moves u: one fBm each for x, y and z.
vec4 warp(vec4 u) {
  vec3 sum = vec3(0.0);
  for (int i = OCTAVES; i < OCTAVES + WARP_OCTAVES; i++) {
    Spot spot = locate(i, u);
    vec3 axis = vec3(1.0, 0.0, 0.0);
    for (int k = 0; k < min(DIMENSIONS, 3); k++) {
      sum += WEIGHTS[i] * warpBasis(spot) * axis;
      spot = staggered(spot);
      axis = axis.zxy;
    }
  }
  return WARP_REACH * vec4(sum, 0.0);
}

#pragma glslify: export(warp)
