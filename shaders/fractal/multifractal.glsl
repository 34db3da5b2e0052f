#pragma glslify: faded = require(./octave.glsl)

// Musgrave's multifractal: the octaves multiply, so roughness varies from place to place.
float multifractal(vec4 u) {
  float product = 1.0;
  for (int i = 0; i < OCTAVES; i++) {
    float term = basis(locate(i, u));
    if (ANTIALIAS) term = faded(i, term);
    product *= 1.0 + WEIGHTS[i] * term;
  }
  return product;
}

#pragma glslify: export(multifractal)
