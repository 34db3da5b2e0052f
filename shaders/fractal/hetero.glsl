#pragma glslify: octaveNoise = require(./octave.glsl)

float heteroFactor(int octave, vec4 u) {
  float base = octave == 0 ? OFFSET : 1.0 + WEIGHTS[octave] * OFFSET;
  return base + WEIGHTS[octave] * octaveNoise(octave, u);
}

// Musgrave's heterogeneous terrain: each octave is scaled by the height so far, so low ground stays smooth.
float hetero(vec4 u) {
  float product = 1.0;
  for (int i = 0; i < OCTAVES; i++) product *= heteroFactor(i, u);
  return product;
}

#pragma glslify: export(hetero)
