// Simplex noise. The usual lattice is skewed by an irrational factor and never repeats along an axis, so these are
// nearly regular ones that do: staggered rows in the plane, body-centred cubes in space, and layers of those in 4D.
// The staggered rows are the idea of Gustavson and McEwan's psrdnoise.
#pragma glslify: hashCell = require(../hash/cell.glsl)
#pragma glslify: locate = require(../lattice/point.glsl)

// The squared distance at which a vertex stops counting.
const float SIMPLEX_REACH = 0.5;
// Brings the largest possible sum to 1.
const float SIMPLEX_SCALE = 37.83;
// 1 for each axis along which the lattice repeats only after two cells.
const ivec4 SIMPLEX_STAGGER = ivec4(0, 0, 0, 0);

// To the space in which the simplices fill unit cubes.
vec4 skew(vec4 p) {
  if (HAS_W) return vec4(p.yxx + p.zzy, 0.5 * (p.x + p.y + p.z) + p.w);
  else if (HAS_Z) return vec4(p.yxx + p.zzy, 0.0);
  else return vec4(p.x + 0.5 * p.y, p.y, 0.0, 0.0);
}

// Back from that space, in quarters of a cell.
ivec4 unskew(ivec4 s) {
  if (HAS_W) return ivec4(2 * (s.yxx + s.zzy - s.xyz), 4 * s.w - s.x - s.y - s.z);
  else if (HAS_Z) return ivec4(2 * (s.yxx + s.zzy - s.xyz), 0);
  else return ivec4(4 * s.x - 2 * s.y, 4 * s.y, 0, 0);
}

// What the vertex at `quarters` from the cell's corner adds: a random slope that fades out within its simplices.
float vertexContribution(LatticePoint here, ivec4 quarters) {
  uint key = here.key + uint((quarters.x & 3) + 4 * (quarters.w & 3));
  ivec4 cell = here.cell + (quarters >> 2);
  if (TILE) cell = wrapNear(cell, here.period);
  vec4 slope = spread(hashCell(cell, key));
  vec4 away = (here.fraction - vec4(quarters) / 4.0) * AXES;
  float falloff = max(SIMPLEX_REACH - dot(away, away), 0.0);
  // On a line the slope is the x of a direction in the plane, so that slopes vary.
  return falloff * falloff * falloff * dot(away, normalize(slope * vec4(1.0, 1.0, AXES.zw)));
}

// Simplex noise, from -1 to 1.
float simplexNoise(LatticePoint here) {
  // Where rows are staggered, measure from the last even cell.
  ivec4 odd = here.cell & SIMPLEX_STAGGER;
  vec4 skewed = skew((here.fraction + vec4(odd)) * AXES);
  ivec4 cube = ivec4(skewed);
  vec4 f = skewed - vec4(cube);

  // The simplex is reached by walking the cube's axes in order of falling fraction. Ties go to the earlier axis.
  ivec3 beatsX = ivec3(lessThan(f.xxx, f.yzw));
  ivec3 beatsYZ = ivec3(lessThan(f.yyz, f.zww));
  ivec4 turn = ivec4(beatsX.x + beatsX.y + beatsX.z, ivec3(1, 2, 3) - beatsX);
  turn += ivec4(0, beatsYZ.x + beatsYZ.y, beatsYZ.z - beatsYZ.x, -beatsYZ.y - beatsYZ.z);

  float sum = 0.0;
  for (int k = 0; k <= DIMENSIONS; k++) {
    sum += vertexContribution(here, unskew(cube + ivec4(lessThan(turn, ivec4(k)))) - 4 * odd);
  }
  return SIMPLEX_SCALE * sum;
}

#pragma glslify: export(simplexNoise)
