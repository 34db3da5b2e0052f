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
  LatticePoint point;
  vec4 whole = floor(position);
  point.cell = ivec4(whole);
  point.fraction = position - whole;
  if (TILE) point.period = ivec4(0);
  point.key = key;
  return point;
}

// Whole cells are added apart from fractions, so that no precision is lost far from the origin.
LatticePoint shifted(LatticePoint point, ivec4 cells) {
  LatticePoint moved = point;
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
LatticePoint tiled(LatticePoint point, ivec4 period) {
  LatticePoint wrapped = point;
  wrapped.period = period;
  wrapped.cell.x = wrap(point.cell.x, period.x);
  if (HAS_Y) wrapped.cell.y = wrap(point.cell.y, period.y);
  if (HAS_Z) wrapped.cell.z = wrap(point.cell.z, period.z);
  if (LOOP) wrapped.cell.w = wrap(point.cell.w, period.w);
  return wrapped;
}

// Brings back a cell that is at most a period out of range.
ivec4 wrapNear(ivec4 cell, ivec4 period) {
  return cell + period * (ivec4(lessThan(cell, ivec4(0))) - ivec4(greaterThanEqual(cell, period)));
}

#pragma glslify: export(locate)
