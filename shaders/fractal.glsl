// The two fractals whose octaves depend on one another. `state` is the sum so far, and the fraction of this octave that
// the last one lets through. The others are one line an octave, which `src/backends/codegen/fractal-rule.ts` writes.

float ridge(float signal, float offset) {
  float crest = offset - abs(signal);
  return crest * crest;
}

// Musgrave's ridged multifractal: sharp crests, with the most detail on top.
vec2 addRidge(vec2 state, float weight, float gain, float term) {
  float signal = state.y * term;
  return vec2(state.x + weight * signal, clamp(gain * signal, 0.0, 1.0));
}

// Musgrave's hybrid multifractal: each octave is scaled by the one before, until next to nothing is let through.
vec2 addHybrid(vec2 state, float weight, float gain, float term) {
  float signal = state.y * weight * term;
  return vec2(state.x + signal, gain * signal > 0.001 ? min(gain * signal, 1.0) : 0.0);
}

#pragma glslify: export(addRidge)
