#pragma glslify: DIMENSIONS = require(../switches.glsl)

// A point in an octave's lattice. The key picks the lattice's random values.
struct Spot {
  ivec4 cell;
  vec4 fraction;
  // Only with TILE.
  ivec4 period;
  uint key;
};

Spot locate(vec4 position, uint key) {
  Spot spot;
  vec4 whole = floor(position);
  spot.cell = ivec4(whole);
  spot.fraction = position - whole;
  if (TILE) spot.period = ivec4(0);
  spot.key = key;
  return spot;
}

// Whole cells are added apart from fractions, so that no precision is lost far from the origin.
Spot shifted(Spot spot, ivec4 cells) {
  Spot moved = spot;
  moved.cell += cells;
  return moved;
}

// A modulo that is never negative; `%` alone is undefined below zero.
int wrap(int cell, int period) {
  if (period == 0) return cell;
  if (cell < 0) return period - 1 - (-1 - cell) % period;
  return cell % period;
}

// The spot in a lattice that repeats after `period` cells, along each axis where that is not 0.
Spot tiled(Spot spot, ivec4 period) {
  Spot wrapped = spot;
  wrapped.period = period;
  wrapped.cell.x = wrap(spot.cell.x, period.x);
  if (HAS_Y) wrapped.cell.y = wrap(spot.cell.y, period.y);
  if (HAS_Z) wrapped.cell.z = wrap(spot.cell.z, period.z);
  if (LOOP) wrapped.cell.w = wrap(spot.cell.w, period.w);
  return wrapped;
}

// Brings back a cell that is at most a period out of range.
ivec4 wrapNear(ivec4 cell, ivec4 period) {
  return cell + period * (ivec4(lessThan(cell, ivec4(0))) - ivec4(greaterThanEqual(cell, period)));
}

#pragma glslify: export(locate)
