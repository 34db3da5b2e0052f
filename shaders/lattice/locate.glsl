#pragma glslify: neighbour = require(./spot.glsl)

// The column and the row that a renderer is drawing, counted from where its plan starts.
vec2 pixel;

// A modulo that is never negative; `%` alone is undefined below zero.
int wrap(int cell, int period) {
  if (period == 0) return cell;
  if (cell < 0) return period - 1 - (-1 - cell) % period;
  return cell % period;
}

Spot locate(int octave, vec4 u) {
  vec4 position = FRACTIONS[octave] + FREQUENCIES[octave] * u;
  Spot spot;
  spot.cell = CELLS[octave];
  if (PIXELS) {
    vec4 stride = STEPS[octave];
    vec2 exact = stride.xy * pixel;
    vec2 crossed = floor(exact);
    spot.cell += ivec4(ivec2(crossed), 0, 0);
    // A compiler may reorder a sum, which would lose the small part. It cannot reorder across `max`.
    position += vec4(max(exact - crossed, 0.0) + stride.zw * pixel, 0.0, 0.0);
  }
  vec4 whole = floor(position);
  spot.cell += ivec4(whole);
  spot.fraction = position - whole;
  spot.key = uint(KEYS[octave]);
  if (TILE) {
    spot.period = PERIODS[octave];
    spot.cell.x = wrap(spot.cell.x, spot.period.x);
    if (HAS_Y) spot.cell.y = wrap(spot.cell.y, spot.period.y);
    if (HAS_Z) spot.cell.z = wrap(spot.cell.z, spot.period.z);
  } else {
    spot.period = ivec4(0);
  }
  return spot;
}

#pragma glslify: export(locate)
