// Cellular noise (Worley, 1996), with one point in each cell. Distances are compared as their squares, in every metric.
#pragma glslify: hashCell = require(../hash/cell.glsl)
#pragma glslify: locate = require(../lattice/point.glsl)

const bool MANHATTAN = false;
const bool CHEBYSHEV = false;
const bool SQUARED = false;
// What a search is to find besides the nearest distance.
const bool SECOND = false;
const bool OWNER = false;
const bool BORDER = false;
// The distance that gives 1, as does any longer one.
const float SPAN = 1.0;

// What is known of the points around a point. Distances to points are squared.
struct Found {
  float nearest;
  // Only with SECOND.
  float second;
  // Only with OWNER.
  vec4 toOwner;
  // Only with OWNER.
  uint ownerHash;
  // Only with BORDER.
  float border;
};

Found nothingFound() {
  Found found;
  found.nearest = 4.0;
  if (SECOND) found.second = 4.0;
  if (OWNER) found.toOwner = vec4(0.0);
  if (OWNER) found.ownerHash = 0u;
  if (BORDER) found.border = 1.0;
  return found;
}

// Adds to what is known the points of the cells up to `reach` away. A border is found once the nearest point is known.
Found searchCells(LatticePoint here, float jitter, int reach, Found known) {
  Found found = known;
  ivec4 hop = -reach * ivec4(AXES);
  ivec4 sides = 1 - 2 * hop;
  for (int i = 0; i < sides.x * sides.y * sides.z * sides.w; i++) {
    ivec4 cell = here.cell + hop;
    // Two cells away may be two periods away.
    if (TILE) cell = wrapNear(wrapNear(cell, here.period), here.period);
    uint hash = hashCell(cell, here.key);
    vec4 toPoint = (vec4(hop) + 0.5 + 0.5 * jitter * spread(hash) - here.fraction) * AXES;
    float squared;
    if (MANHATTAN) {
      float total = dot(abs(toPoint), vec4(1.0));
      squared = total * total;
    } else if (CHEBYSHEV) {
      vec2 longer = max(abs(toPoint.xy), abs(toPoint.zw));
      squared = max(longer.x, longer.y) * max(longer.x, longer.y);
    } else {
      squared = dot(toPoint, toPoint);
    }
    if (BORDER) {
      // The border with this point is the plane midway between it and the nearest.
      vec4 apart = toPoint - known.toOwner;
      if (known.nearest < 4.0 && dot(apart, apart) > 1e-10) {
        found.border = min(found.border, dot(0.5 * (toPoint + known.toOwner), normalize(apart)));
      }
    }
    if (SECOND) found.second = min(found.second, max(found.nearest, squared));
    if (OWNER) {
      if (squared < found.nearest) {
        found.toOwner = toPoint;
        found.ownerHash = hash;
      }
    }
    found.nearest = min(found.nearest, squared);
    hop.x += 1;
    if (HAS_Y) hop += hop.x > reach ? ivec4(-sides.x, 1, 0, 0) : ivec4(0);
    if (HAS_Z) hop += hop.y > reach ? ivec4(0, -sides.y, 1, 0) : ivec4(0);
    if (HAS_W) hop += hop.z > reach ? ivec4(0, 0, -sides.z, 1) : ivec4(0);
  }
  return found;
}

// No point beyond the neighbouring cells is nearer than this.
float searched(LatticePoint here) {
  vec4 margins = 1.5 - abs(here.fraction - 0.5) * AXES;
  return min(min(margins.x, margins.y), min(margins.z, margins.w));
}

// Searches the neighbouring cells, and those beyond them only where that could change the result.
Found findPoints(LatticePoint here, float jitter) {
  Found found = searchCells(here, jitter, 1, nothingFound());
  float margin = searched(here);
  if (SECOND) {
    if (found.second > margin * margin) found = searchCells(here, jitter, 2, nothingFound());
  } else {
    if (found.nearest > margin * margin) found = searchCells(here, jitter, 2, nothingFound());
  }
  return found;
}

// A squared distance to a point, as a fraction of the one that gives 1.
float fractionOfSpan(float squared) {
  if (SQUARED) {
    return squared / (SPAN * SPAN);
  } else {
    // WGSL does not promise the root of 0.
    return sqrt(max(squared, 1e-30)) / SPAN;
  }
}

// The distance to the nearest point, from -1 to 1.
float nearestNoise(LatticePoint here, float jitter) {
  if (MANHATTAN) return 2.0 * min(fractionOfSpan(findPoints(here, jitter).nearest), 1.0) - 1.0;
  else return 2.0 * min(fractionOfSpan(searchCells(here, jitter, 1, nothingFound()).nearest), 1.0) - 1.0;
}

// The distance to the second nearest point, from -1 to 1.
float secondNoise(LatticePoint here, float jitter) {
  return 2.0 * min(fractionOfSpan(findPoints(here, jitter).second), 1.0) - 1.0;
}

// The second nearest distance less the nearest, from -1 to 1.
float edgeNoise(LatticePoint here, float jitter) {
  Found found = findPoints(here, jitter);
  return 2.0 * min(fractionOfSpan(found.second) - fractionOfSpan(found.nearest), 1.0) - 1.0;
}

// The distance to the border of the nearest point's cell, from -1 to 1.
float borderNoise(LatticePoint here, float jitter) {
  Found owner = findPoints(here, jitter);
  float border = searchCells(here, jitter, 1, owner).border;
  if (fractionOfSpan(owner.nearest) + 2.0 * border > searched(here)) border = searchCells(here, jitter, 2, owner).border;
  return 2.0 * border - 1.0;
}

// One value for each point's cell, from -1 to 1.
float cellValueNoise(LatticePoint here, float jitter) {
  return spread(scramble(findPoints(here, jitter).ownerHash)).x;
}

// The way to the nearest point, in cells.
vec4 toNearest(LatticePoint here, float jitter) {
  return findPoints(here, jitter).toOwner;
}

#pragma glslify: export(nearestNoise)
