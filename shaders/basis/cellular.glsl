// Worley's noise, with one point in each cell.
#pragma glslify: hashCell = require(../hash/cell.glsl)
#pragma glslify: neighbour = require(../lattice/spot.glsl)

// Among the cells up to `reach` away: the least two squared distances to a point, and the nearest point's own value.
vec3 searchCells(Spot spot, int reach) {
  vec3 found = vec3(4.0, 4.0, 0.0);
  ivec4 hop = -reach * ivec4(AXES);
  ivec4 sides = 1 - 2 * hop;
  for (int i = 0; i < sides.x * sides.y * sides.z * sides.w; i++) {
    Spot other = spot;
    other.cell = neighbour(spot, hop);
    // Two cells away may be two periods away.
    if (TILE) other.cell = neighbour(other, ivec4(0));
    uint hash = hashCell(other.cell, spot.key);
    vec4 toPoint = (vec4(hop) + 0.5 + 0.5 * JITTER * spread(hash) - spot.fraction) * AXES;
    float squared = dot(toPoint, toPoint);
    if (CELL_EDGE) found.y = min(found.y, max(found.x, squared));
    if (CELL_VALUE) found.z = squared < found.x ? spread(scramble(hash)).x : found.z;
    found.x = min(found.x, squared);
    hop.x += 1;
    if (HAS_Y) hop += hop.x > reach ? ivec4(-sides.x, 1, 0, 0) : ivec4(0);
    if (HAS_Z) hop += hop.y > reach ? ivec4(0, -sides.y, 1, 0) : ivec4(0);
    if (HAS_W) hop += hop.z > reach ? ivec4(0, 0, -sides.z, 1) : ivec4(0);
  }
  // WGSL does not promise the root of 0.
  return vec3(max(found.xy, 1e-30), found.z);
}

// No point beyond the neighbouring cells is nearer than the root of this.
float searchedSquared(Spot spot) {
  vec4 margins = 1.5 - abs(spot.fraction - 0.5) * AXES;
  float margin = min(min(margins.x, margins.y), min(margins.z, margins.w));
  return margin * margin;
}

// Cellular noise, from -1 to 1. A distance of one cell or more gives 1.
float cellularNoise(Spot spot) {
  vec3 found = searchCells(spot, 1);
  if (CELL_VALUE) {
    if (found.x > searchedSquared(spot)) found = searchCells(spot, 2);
    return found.z;
  } else if (CELL_EDGE) {
    if (found.y > searchedSquared(spot)) found = searchCells(spot, 2);
    return 2.0 * min(sqrt(found.y) - sqrt(found.x), 1.0) - 1.0;
  } else {
    return 2.0 * min(sqrt(found.x), 1.0) - 1.0;
  }
}

#pragma glslify: export(cellularNoise)
