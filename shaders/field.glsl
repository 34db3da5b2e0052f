#pragma glslify: warp = require(./fractal/warp.glsl)

// Linking puts the recipe's fractal here.
float fractal(vec4 u);

// The value at texture coordinate u.
float fieldAt(vec4 u) {
  if (WARP) return SCALE * fractal(u + warp(u)) + BIAS;
  else return SCALE * fractal(u) + BIAS;
}

float field1(float u) {
  return fieldAt(vec4(u, 0.0, 0.0, 0.0));
}

float field2(vec2 u) {
  return fieldAt(vec4(u, 0.0, 0.0));
}

float field3(vec3 u) {
  return fieldAt(vec4(u, 0.0));
}

float field4(vec4 u) {
  return fieldAt(u);
}

#pragma glslify: export(fieldAt)
