// Perlin noise as OSL and Cycles define it. Each function here works on the four corners of a square in x and y.
#pragma glslify: lookup3 = require(../hash/lookup3.glsl)
#pragma glslify: fade = require(../lattice/fade.glsl)
#pragma glslify: locate = require(../lattice/point.glsl)

// Which gradient each corner has, in the low five bits. Key 0 is Cycles' lattice; any other remixes the hash.
ivec4 gradientCodes(LatticePoint here, ivec4 far, int z, int w) {
  ivec4 x = ivec4(here.cell.x, far.x, here.cell.x, far.x);
  ivec4 y = ivec4(here.cell.yy, far.yy);
  uint remix = here.key == 0u ? 1u << 27u : here.key | 1u;
  return ivec4(((lookup3(x, y, z, w) ^ here.key) * remix) >> 27u);
}

bvec4 hasBits(ivec4 codes, int bits) {
  return notEqual(codes & bits, ivec4(0));
}

// Negates each value whose code has the bit number `bit` set.
vec4 signedBy(vec4 values, ivec4 codes, int bit) {
  return intBitsToFloat(floatBitsToInt(values) ^ ((codes >> bit) << 31));
}

// Perlin noise on a line, from -1 to 1.
float perlin1(LatticePoint here) {
  ivec4 far = here.cell + ivec4(1, 0, 0, 0);
  if (TILE) far = wrapNear(far, here.period);
  ivec4 codes = gradientCodes(here, far, 0, 0);
  vec4 x = here.fraction.x - vec4(0.0, 1.0, 0.0, 1.0);
  vec4 slopes = signedBy(vec4((codes & 7) + 1) * x, codes, 3);
  return 0.25 * mix(slopes.x, slopes.y, fade(here.fraction).x);
}

// Perlin noise in the plane, from -1 to 1.
float perlin2(LatticePoint here) {
  ivec4 far = here.cell + 1;
  if (TILE) far = wrapNear(far, here.period);
  ivec4 codes = gradientCodes(here, far, 0, 0);
  vec4 x = here.fraction.x - vec4(0.0, 1.0, 0.0, 1.0);
  vec4 y = here.fraction.y - vec4(0.0, 0.0, 1.0, 1.0);
  vec4 first = signedBy(mix(x, y, hasBits(codes, 4)), codes, 0);
  vec4 second = signedBy(mix(y, x, hasBits(codes, 4)), codes, 1);
  return 0.6616 * blendSquare(first + 2.0 * second, fade(here.fraction).xy);
}

vec4 slopes3(ivec4 codes, vec4 x, vec4 y, float z) {
  vec4 first = mix(x, y, hasBits(codes, 8));
  vec4 second = mix(y, mix(vec4(z), x, equal(codes & 13, ivec4(12))), hasBits(codes, 12));
  return signedBy(first, codes, 0) + signedBy(second, codes, 1);
}

// Perlin noise in space, from about -1 to 1.
float perlin3(LatticePoint here) {
  ivec4 far = here.cell + 1;
  if (TILE) far = wrapNear(far, here.period);
  vec4 x = here.fraction.x - vec4(0.0, 1.0, 0.0, 1.0);
  vec4 y = here.fraction.y - vec4(0.0, 0.0, 1.0, 1.0);
  vec4 front = slopes3(gradientCodes(here, far, here.cell.z, 0), x, y, here.fraction.z);
  vec4 back = slopes3(gradientCodes(here, far, far.z, 0), x, y, here.fraction.z - 1.0);
  vec4 blend = fade(here.fraction);
  return 0.982 * blendSquare(mix(front, back, blend.z), blend.xy);
}

vec4 slopes4(ivec4 codes, vec4 x, vec4 y, vec2 zw) {
  vec4 first = signedBy(mix(x, y, equal(codes & 24, ivec4(24))), codes, 0);
  vec4 second = signedBy(mix(y, zw.xxxx, hasBits(codes, 16)), codes, 1);
  vec4 third = signedBy(mix(zw.xxxx, zw.yyyy, hasBits(codes, 24)), codes, 2);
  return first + second + third;
}

// Perlin noise in four dimensions, from about -1 to 1.
float perlin4(LatticePoint here) {
  ivec4 far = here.cell + 1;
  if (TILE) far = wrapNear(far, here.period);
  vec4 x = here.fraction.x - vec4(0.0, 1.0, 0.0, 1.0);
  vec4 y = here.fraction.y - vec4(0.0, 0.0, 1.0, 1.0);
  vec4 blend = fade(here.fraction);
  vec4 corners = vec4(0.0);
  for (int side = 0; side < 2; side++) {
    int w = side == 0 ? here.cell.w : far.w;
    vec2 zw = here.fraction.zw - vec2(0.0, float(side));
    vec4 front = slopes4(gradientCodes(here, far, here.cell.z, w), x, y, zw);
    vec4 back = slopes4(gradientCodes(here, far, far.z, w), x, y, zw - vec2(1.0, 0.0));
    corners += (side == 0 ? 1.0 - blend.w : blend.w) * mix(front, back, blend.z);
  }
  return 0.8344 * blendSquare(corners, blend.xy);
}

#pragma glslify: export(perlin3)
