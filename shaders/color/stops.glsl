#pragma glslify: towardStop = require(./ramp.glsl)

const bool SIGNED = false;
const bool REPEAT = false;
const bool STEPPED = false;

uniform int STOPS;
uniform float STOP_POSITIONS[64];
// sRGB and straight alpha.
uniform vec4 STOP_COLORS[64];

vec4 colorOf(float value) {
  float t = value;
  if (SIGNED) t = 0.5 * t + 0.5;
  if (REPEAT) t = fract(t);
  vec4 color = STOP_COLORS[0];
  for (int i = 1; i < STOPS; i++) {
    color = towardStop(color, t, STOP_POSITIONS[i - 1], STOP_POSITIONS[i], STOP_COLORS[i], STEPPED);
  }
  return color;
}

#pragma glslify: export(colorOf)
