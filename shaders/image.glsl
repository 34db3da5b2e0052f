// An image node, read through the Catmull-Rom filter, as in `src/images/texels.ts`. It is written out, since a GPU's own
// filtering is coarse.

// What lies outside the frame, if not its nearest edge: the image again, or 0, as around a drawing.
const bool REPEATS = false;
const bool IS_CUT = false;

// A renderer puts the reading of one texture here.
float texelAt(ivec2 place);

// The four texels along one side, from the one before `whole`.
ivec4 tapsAround(float whole, float size) {
  ivec4 taps = int(whole) + ivec4(-1, 0, 1, 2);
  if (REPEATS) return (taps + 2 * int(size)) % ivec4(int(size));
  else return clamp(taps, ivec4(0), ivec4(int(size) - 1));
}

vec4 catmullRom(float t) {
  vec4 cubic = vec4(-0.5, 1.5, -1.5, 0.5) * t + vec4(1.0, -2.5, 2.0, -0.5);
  return (cubic * t + vec4(-0.5, 0.0, 0.5, 0.0)) * t + vec4(0.0, 1.0, 0.0, 0.0);
}

vec4 texelColumn(int column, ivec4 rows) {
  vec2 lower = vec2(texelAt(ivec2(column, rows.x)), texelAt(ivec2(column, rows.y)));
  return vec4(lower, texelAt(ivec2(column, rows.z)), texelAt(ivec2(column, rows.w)));
}

// The next texel on the line through two. A drawing's stays from 0 to 1, or its hard edges would overshoot by half.
vec4 extrapolate(vec4 inner, vec4 outer) {
  if (IS_CUT) return clamp(2.0 * outer - inner, vec4(0.0), vec4(1.0));
  else return 2.0 * outer - inner;
}

// Filters the four taps around `position`, in four lines at once. Those past an end are extrapolated first, so a slope
// runs on to the frame's edge.
vec4 filterTaps(vec4 a, vec4 b, vec4 c, vec4 d, float position, float size) {
  vec4 weights = catmullRom(position - floor(position));
  if (REPEATS) return weights.x * a + weights.y * b + weights.z * c + weights.w * d;
  else {
    vec4 second = position < 0.0 ? extrapolate(d, c) : b;
    vec4 first = position < 1.0 ? extrapolate(c, second) : a;
    vec4 third = position >= size - 1.0 ? extrapolate(first, second) : c;
    vec4 fourth = position >= size - 2.0 ? extrapolate(second, third) : d;
    return weights.x * first + weights.y * second + weights.z * third + weights.w * fourth;
  }
}

// The value at these fractions of the width and the height, which are `size` texels.
float imageAt(vec2 fractions, vec2 size) {
  if (IS_CUT) {
    if (max(abs(fractions.x - 0.5), abs(fractions.y - 0.5)) >= 0.500001) return 0.0;
  }
  vec2 position = fractions;
  if (REPEATS) position = fract(position);
  position = size * clamp(position, 0.0, 1.0) - 0.5;
  ivec4 columns = tapsAround(floor(position.x), size.x);
  ivec4 rows = tapsAround(floor(position.y), size.y);
  vec4 a = texelColumn(columns.x, rows);
  vec4 b = texelColumn(columns.y, rows);
  vec4 c = texelColumn(columns.z, rows);
  vec4 d = texelColumn(columns.w, rows);
  vec4 across = filterTaps(a, b, c, d, position.x, size.x);
  return filterTaps(vec4(across.x), vec4(across.y), vec4(across.z), vec4(across.w), position.y, size.y).x;
}

#pragma glslify: export(imageAt)
