#pragma glslify: octaveNoise = require(./octave.glsl)

// Musgrave's multifractal: the octaves multiply, so roughness varies from place to place.
float multifractal(vec4 u) {
  float product = 1.0;
  for (int i = 0; i < OCTAVES; i++) product *= 1.0 + WEIGHTS[i] * octaveNoise(i, u);
  return product;
}

#pragma glslify: export(multifractal)
