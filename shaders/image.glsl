// An image node, read through the Catmull-Rom filter. It is written out, since a GPU's own filtering is coarse.

// What lies outside the frame, if not its nearest edge: the image again, or 0.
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

vec4 texelRow(ivec4 columns, int row) {
  vec2 left = vec2(texelAt(ivec2(columns.x, row)), texelAt(ivec2(columns.y, row)));
  return vec4(left, texelAt(ivec2(columns.z, row)), texelAt(ivec2(columns.w, row)));
}

// The value at these shares of the width and the height, which are `size` texels.
float imageAt(vec2 shares, vec2 size) {
  if (IS_CUT) {
    if (max(abs(shares.x - 0.5), abs(shares.y - 0.5)) >= 0.500001) return 0.0;
  }
  vec2 position = shares;
  if (REPEATS) position = fract(position);
  position = size * clamp(position, 0.0, 1.0) - 0.5;
  vec2 whole = floor(position);
  ivec4 columns = tapsAround(whole.x, size.x);
  ivec4 rows = tapsAround(whole.y, size.y);
  vec4 up = catmullRom(position.y - whole.y);
  vec4 lower = up.x * texelRow(columns, rows.x) + up.y * texelRow(columns, rows.y);
  return dot(catmullRom(position.x - whole.x), lower + up.z * texelRow(columns, rows.z) + up.w * texelRow(columns, rows.w));
}

#pragma glslify: export(imageAt)
