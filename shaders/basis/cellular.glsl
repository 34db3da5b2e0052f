#pragma glslify: hashCell = require(../hash/cell.glsl)
#pragma glslify: neighbour = require(../lattice/spot.glsl)

// Worley's noise with one point in each cell, from -1 to 1. Distances stop at one cell: no point beyond the
// neighbouring cells can be nearer than that, so searching those alone is exact.
float cellularNoise(Spot spot) {
  ivec4 reach = ivec4(AXES);
  // The least two squared distances, and the nearest point's own value.
  vec3 found = vec3(1.0, 1.0, 0.0);
  ivec4 hop = -reach;
  ivec4 sides = 2 * reach + 1;
  for (int i = 0; i < sides.x * sides.y * sides.z * sides.w; i++) {
    uint hash = hashCell(neighbour(spot, hop), spot.key);
    vec4 toPoint = (vec4(hop) + 0.5 + 0.5 * JITTER * spread(hash) - spot.fraction) * AXES;
    float squared = dot(toPoint, toPoint);
    if (CELL_EDGE) found.y = min(found.y, max(found.x, squared));
    if (CELL_VALUE) found.z = squared < found.x ? spread(scramble(hash)).x : found.z;
    found.x = min(found.x, squared);
    // Count through the neighbours in base 3.
    hop.x += 1;
    if (HAS_Y) hop += hop.x > 1 ? ivec4(-3, 1, 0, 0) : ivec4(0);
    if (HAS_Z) hop += hop.y > 1 ? ivec4(0, -3, 1, 0) : ivec4(0);
    if (HAS_W) hop += hop.z > 1 ? ivec4(0, 0, -3, 1) : ivec4(0);
  }
  if (CELL_VALUE) return found.z;
  else if (CELL_EDGE) return 2.0 * (sqrt(found.y) - sqrt(found.x)) - 1.0;
  else return 2.0 * sqrt(found.x) - 1.0;
}

#pragma glslify: export(cellularNoise)
