#pragma glslify: towardStop = require(./ramp.glsl)

const bool REPEAT = false;
const bool STEPPED = false;

uniform int STOPS;
uniform float STOP_POSITIONS[64];
// sRGB and straight alpha.
uniform vec4 STOP_COLORS[64];

// The ramp's colour at a position from 0 to 1.
vec4 colorOf(float position) {
  float t = position;
  if (REPEAT) t = fract(t);
  vec4 color = STOP_COLORS[0];
  for (int i = 1; i < STOPS; i++) {
    color = towardStop(color, t, STOP_POSITIONS[i - 1], STOP_POSITIONS[i], STOP_COLORS[i], STEPPED);
  }
  return color;
}

#pragma glslify: export(colorOf)
