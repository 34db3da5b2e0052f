#pragma glslify: DIMENSIONS = require(../switches.glsl)

uvec4 rotateLeft(uvec4 bits, uint count) {
  return (bits << count) | (bits >> (32u - count));
}

// Bob Jenkins' lookup3 of four cells at once, as OSL and Cycles hash a cell. Axes that are not in use must be 0.
uvec4 lookup3(ivec4 x, ivec4 y, int z, int w) {
  uint initial = 0xdeadbeefu + uint(4 * DIMENSIONS + 13);
  uvec4 a = initial + uvec4(x);
  uvec4 b = initial + uvec4(y);
  uvec4 c = uvec4(initial + uint(z));
  if (HAS_W) {
    a = (a - c) ^ rotateLeft(c, 4u);
    c += b;
    b = (b - a) ^ rotateLeft(a, 6u);
    a += c;
    c = (c - b) ^ rotateLeft(b, 8u);
    b += a;
    a = (a - c) ^ rotateLeft(c, 16u);
    c += b;
    b = (b - a) ^ rotateLeft(a, 19u);
    a += c;
    c = (c - b) ^ rotateLeft(b, 4u);
    b += a;
    a += uint(w);
  }
  c = (c ^ b) - rotateLeft(b, 14u);
  a = (a ^ c) - rotateLeft(c, 11u);
  b = (b ^ a) - rotateLeft(a, 25u);
  c = (c ^ b) - rotateLeft(b, 16u);
  a = (a ^ c) - rotateLeft(c, 4u);
  b = (b ^ a) - rotateLeft(a, 14u);
  return (c ^ b) - rotateLeft(b, 24u);
}

#pragma glslify: export(lookup3)
