#pragma glslify: octaveNoise = require(./octave.glsl)

// The weighted sum of the octaves' sizes, which has a crease wherever one crosses zero.
float turbulence(vec4 u) {
  float sum = 0.0;
  for (int i = 0; i < OCTAVES; i++) {
    if (ANTIALIAS) sum += WEIGHTS[i] * faded(i, abs(basis(locate(i, u))));
    else sum += WEIGHTS[i] * abs(octaveNoise(i, u));
  }
  return sum;
}

#pragma glslify: export(turbulence)
