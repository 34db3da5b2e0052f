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

// A modulo that is never negative; `%` alone is undefined below zero.
int wrap(int cell, int period) {
  if (period == 0) return cell;
  if (cell < 0) return period - 1 - (-1 - cell) % period;
  return cell % period;
}

// The point in a lattice that repeats after `period` cells, along each axis where that is not 0.
LatticePoint tiled(LatticePoint here, ivec4 period) {
  LatticePoint wrapped = here;
  wrapped.period = period;
  wrapped.cell.x = wrap(here.cell.x, period.x);
  if (HAS_Y) wrapped.cell.y = wrap(here.cell.y, period.y);
  if (HAS_Z) wrapped.cell.z = wrap(here.cell.z, period.z);
  if (LOOP) wrapped.cell.w = wrap(here.cell.w, period.w);
  return wrapped;
}

// Brings back a cell that is at most a period out of range.
ivec4 wrapNear(ivec4 cell, ivec4 period) {
  return cell + period * (ivec4(lessThan(cell, ivec4(0))) - ivec4(greaterThanEqual(cell, period)));
}

#pragma glslify: export(locate)
