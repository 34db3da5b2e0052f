// A ramp whose stops lie in a renderer's table.
#pragma glslify: towardStop = require(./ramp.glsl)

// A renderer puts the reading of one row of its table here. A colour is four bytes, red lowest.
float stopPosition(int row);
int stopBytes(int row);

vec4 colorOfStop(int row) {
  return vec4((ivec4(stopBytes(row)) >> ivec4(0, 8, 16, 24)) & 255) / 255.0;
}

// The colour at `position` of the ramp that has `count` stops from the row `first` on, by binary search.
vec4 rampAt(float position, int first, int count, bool stepped, bool repeats) {
  float t = repeats ? position - floor(position) : position;
  int below = first;
  for (int span = count; span > 1; span -= span >> 1) {
    int middle = below + (span >> 1);
    below = stopPosition(middle) <= t ? middle : below;
  }
  int above = min(below + 1, first + count - 1);
  return towardStop(colorOfStop(below), t, stopPosition(below), stopPosition(above), colorOfStop(above), stepped);
}

#pragma glslify: export(rampAt)
