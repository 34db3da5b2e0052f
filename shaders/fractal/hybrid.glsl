#pragma glslify: octaveNoise = require(./octave.glsl)

// `state` is the sum so far, and the share of this octave that the last one lets through.
vec2 addHybrid(vec2 state, int octave, vec4 u) {
  float signal = state.y * WEIGHTS[octave] * (octaveNoise(octave, u) + OFFSET);
  return vec2(state.x + signal, GAIN * signal > 0.001 ? min(GAIN * signal, 1.0) : 0.0);
}

// Musgrave's hybrid multifractal: each octave is scaled by the one before, until next to nothing is let through.
float hybrid(vec4 u) {
  vec2 state = vec2(0.0, 1.0);
  for (int i = 0; i < OCTAVES; i++) state = addHybrid(state, i, u);
  return state.x;
}

#pragma glslify: export(hybrid)
