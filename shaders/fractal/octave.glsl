// A fractal's loop over OCTAVES holds one statement, so that an exported shader can have it unrolled.
#pragma glslify: locate = require(../lattice/locate.glsl)

// Linking puts the recipe's basis here: noise from -1 to 1.
float basis(Spot spot);

// An octave's term, or a constant in its place where it is finer than a pixel.
float faded(int octave, float term) {
  return FADES[octave].x * term + FADES[octave].y;
}

float octaveNoise(int octave, vec4 u) {
  if (ANTIALIAS) return faded(octave, basis(locate(octave, u)));
  else return basis(locate(octave, u));
}

#pragma glslify: export(octaveNoise)
