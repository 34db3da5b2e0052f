// Each map that needs no neighbouring pixels, at one texel of the G-buffer, as in `src/maps/source.ts`.
// A grey map fills red, green and blue, and alpha is 1 in a map that has none.
#pragma glslify: occlusionOfHeights = require(./occlusion.glsl)
#pragma glslify: sine = require(../primitives.glsl)

// The value at which a flow points along +x. It turns once anticlockwise from there to 1.
uniform float LOWEST_VALUE;

vec4 valueSample(vec2 texel) {
  return vec4(vec3(storedHeight(texel)), 1.0);
}

vec4 colorSample(vec2 texel) {
  return storedColor(texel);
}

vec4 emissionSample(vec2 texel) {
  return vec4(storedEmission(texel), 1.0);
}

vec4 roughnessSample(vec2 texel) {
  return vec4(storedOrm(texel).yyy, 1.0);
}

vec4 metallicSample(vec2 texel) {
  return vec4(storedOrm(texel).zzz, 1.0);
}

vec4 ormSample(vec2 texel) {
  return vec4(storedOrm(texel) * vec3(occlusionOfHeights(texel), 1.0, 1.0), 1.0);
}

vec4 occlusionSample(vec2 texel) {
  return ormSample(texel).xxxw;
}

// Unity's mask map: metallic, occlusion, a detail mask of 1, and smoothness.
vec4 maskSample(vec2 texel) {
  vec4 orm = ormSample(texel);
  return vec4(orm.zxw, 1.0 - orm.y);
}

vec4 flowSample(vec2 texel) {
  float angle = 6.283185307 * (storedHeight(texel) - LOWEST_VALUE) / (1.0 - LOWEST_VALUE);
  return vec4(0.5 + 0.5 * vec2(cosine(angle), GREEN_SIGN * sine(angle)), 0.0, 1.0);
}

#pragma glslify: export(valueSample)
