#pragma glslify: DIMENSIONS = require(../plan.glsl)

// A point in an octave's lattice.
struct Spot {
  ivec4 cell;
  vec4 fraction;
  ivec4 period;
  uint key;
};

// The cell that lies `hop` away, which is at most one period along each axis.
ivec4 neighbour(Spot spot, ivec4 hop) {
  if (TILE) {
    ivec4 cell = spot.cell + hop;
    return cell + spot.period * (ivec4(lessThan(cell, ivec4(0))) - ivec4(greaterThanEqual(cell, spot.period)));
  } else {
    return spot.cell + hop;
  }
}

#pragma glslify: export(neighbour)
