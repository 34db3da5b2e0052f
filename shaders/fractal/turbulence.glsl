#pragma glslify: faded = require(./octave.glsl)

// The weighted sum of the octaves' sizes, which has a crease wherever one crosses zero.
float turbulence(vec4 u) {
  float sum = 0.0;
  for (int i = 0; i < OCTAVES; i++) {
    float term = abs(basis(locate(i, u)));
    if (ANTIALIAS) term = faded(i, term);
    sum += WEIGHTS[i] * term;
  }
  return sum;
}

#pragma glslify: export(turbulence)
