#pragma glslify: faded = require(./octave.glsl)

// Musgrave's heterogeneous terrain: each octave is scaled by the height so far, so low ground stays smooth.
float hetero(vec4 u) {
  float product = 1.0;
  for (int i = 0; i < OCTAVES; i++) {
    float term = basis(locate(i, u));
    if (ANTIALIAS) term = faded(i, term);
    product *= (i == 0 ? OFFSET : 1.0 + WEIGHTS[i] * OFFSET) + WEIGHTS[i] * term;
  }
  return product;
}

#pragma glslify: export(hetero)
