#pragma glslify: faded = require(./octave.glsl)

// Musgrave's hybrid multifractal: each octave is scaled by the one before, until next to nothing is carried.
float hybrid(vec4 u) {
  float sum = 0.0;
  float carry = 1.0;
  for (int i = 0; i < OCTAVES; i++) {
    float term = basis(locate(i, u));
    if (ANTIALIAS) term = faded(i, term);
    float signal = carry * WEIGHTS[i] * (term + OFFSET);
    sum += signal;
    carry = GAIN * signal > 0.001 ? min(GAIN * signal, 1.0) : 0.0;
  }
  return sum;
}

#pragma glslify: export(hybrid)
