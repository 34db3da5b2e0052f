#pragma glslify: DIMENSIONS = require(../plan.glsl)

// A point in an octave's lattice.
struct Spot {
  ivec4 cell;
  vec4 fraction;
  ivec4 period;
  uint key;
};

// The cell that lies `hop` away, which is at most one cell along each axis.
ivec4 neighbour(Spot spot, ivec4 hop) {
  ivec4 cell = spot.cell + hop;
  if (TILE) {
    cell += spot.period * (ivec4(lessThan(cell, ivec4(0))) - ivec4(greaterThanEqual(cell, spot.period)));
  }
  return cell;
}

#pragma glslify: export(neighbour)
