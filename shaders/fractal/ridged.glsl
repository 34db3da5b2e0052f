#pragma glslify: octaveNoise = require(./octave.glsl)

// `state` is the sum so far, and the share of this octave that the last one lets through.
vec2 addRidge(vec2 state, int octave, vec4 u) {
  float ridge = OFFSET - abs(basis(locate(octave, u)));
  float term = ridge * ridge;
  if (ANTIALIAS) term = faded(octave, term);
  float signal = state.y * term;
  return vec2(state.x + WEIGHTS[octave] * signal, clamp(GAIN * signal, 0.0, 1.0));
}

// Musgrave's ridged multifractal: sharp crests, with the most detail on top.
float ridged(vec4 u) {
  vec2 state = vec2(0.0, 1.0);
  for (int i = 0; i < OCTAVES; i++) state = addRidge(state, i, u);
  return state.x;
}

#pragma glslify: export(ridged)
