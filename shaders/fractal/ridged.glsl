#pragma glslify: faded = require(./octave.glsl)

// Musgrave's ridged multifractal: sharp crests, each of which lets the next octave through.
float ridged(vec4 u) {
  float sum = 0.0;
  float carry = 1.0;
  for (int i = 0; i < OCTAVES; i++) {
    float ridge = OFFSET - abs(basis(locate(i, u)));
    float term = ridge * ridge;
    if (ANTIALIAS) term = faded(i, term);
    sum += WEIGHTS[i] * carry * term;
    carry = clamp(GAIN * carry * term, 0.0, 1.0);
  }
  return sum;
}

#pragma glslify: export(ridged)
