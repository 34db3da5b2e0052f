// The G-buffer: all of a material's outputs at each sample, which a renderer draws once and then makes every map from.
// The height keeps its 32 bits, and each of the others has 16. That fits two RGBA32I targets, which every device has.

// A renderer puts the reading of each target here.
ivec4 firstWords(ivec2 texel);
ivec4 secondWords(ivec2 texel);

int packPair(vec2 pair) {
  ivec2 codes = ivec2(clamp(pair, 0.0, 1.0) * 65535.0 + 0.5);
  return codes.x | (codes.y << 16);
}

vec2 unpackPair(int word) {
  return vec2(ivec2(word, word >> 16) & 65535) / 65535.0;
}

ivec4 packFirst(float height, vec4 color) {
  return ivec4(floatBitsToInt(height), packPair(color.xy), packPair(color.zw), 0);
}

// `orm` is the material's own occlusion, its roughness and its metallic.
ivec4 packSecond(vec3 orm, vec3 emission) {
  return ivec4(packPair(orm.xy), packPair(vec2(orm.z, emission.x)), packPair(emission.yz), 0);
}

float storedHeight(vec2 texel) {
  return intBitsToFloat(firstWords(ivec2(texel)).x);
}

vec4 storedColor(vec2 texel) {
  ivec4 words = firstWords(ivec2(texel));
  return vec4(unpackPair(words.y), unpackPair(words.z));
}

vec3 storedOrm(vec2 texel) {
  ivec4 words = secondWords(ivec2(texel));
  return vec3(unpackPair(words.x), unpackPair(words.y).x);
}

vec3 storedEmission(vec2 texel) {
  ivec4 words = secondWords(ivec2(texel));
  return vec3(unpackPair(words.y).y, unpackPair(words.z));
}

#pragma glslify: export(storedHeight)
