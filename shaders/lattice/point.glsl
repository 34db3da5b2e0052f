#pragma glslify: DIMENSIONS = require(../switches.glsl)

// A point in an octave's lattice. The key picks the lattice's random values.
struct LatticePoint {
  ivec4 cell;
  vec4 fraction;
  // Only with TILE.
  ivec4 period;
  uint key;
};

LatticePoint locate(vec4 position, uint key) {
  LatticePoint here;
  vec4 whole = floor(position);
  here.cell = ivec4(whole);
  here.fraction = position - whole;
  if (TILE) here.period = ivec4(0);
  here.key = key;
  return here;
}

// Whole cells are added apart from fractions, so that no precision is lost far from the origin.
LatticePoint shifted(LatticePoint here, ivec4 cells) {
  LatticePoint moved = here;
  moved.cell += cells;
  return moved;
}

// Brings back a cell that is at most a period out of range.
ivec4 wrapNear(ivec4 cell, ivec4 period) {
  return cell + period * ivec4(lessThan(cell, ivec4(0))) - period * ivec4(greaterThanEqual(cell, period));
}

// The point in a lattice that repeats after `period` cells, along each axis where that is not 0.
// GPUs have no quick integer `%`, so the quotient is a float. Up to two million periods out, it is off by 1 at most.
LatticePoint tiled(LatticePoint here, ivec4 period) {
  LatticePoint wrapped = here;
  wrapped.period = period;
  ivec4 periods = ivec4(floor(vec4(here.cell) / max(vec4(period), 1.0)));
  wrapped.cell = wrapNear(here.cell - periods * period, period);
  return wrapped;
}

#pragma glslify: export(locate)
