#pragma glslify: octaveNoise = require(./octave.glsl)

// Fractional Brownian motion: the weighted sum of the octaves. A fractional last octave has that share of its weight.
float fbm(vec4 u) {
  float sum = 0.0;
  for (int i = 0; i < OCTAVES; i++) sum += WEIGHTS[i] * octaveNoise(i, u);
  return sum;
}

#pragma glslify: export(fbm)
