#pragma glslify: fieldAt = require(./field.glsl)

// A fragment's pixel is its whole position times (1, z), plus xy.
uniform vec4 PLACEMENT;
// Longitude and latitude in turns: xy at pixel (0, 0), and zw from one pixel to the next.
uniform vec4 TURNS;

// The sine of a number of turns. The built-in one may be off by 5e-4, which fine octaves would show.
vec4 sineOfTurns(vec4 turns) {
  vec4 x = 6.283185307 * (abs(fract(turns - 0.25) - 0.5) - 0.25);
  vec4 y = x * x;
  return x * (1.0 - y / 6.0 * (1.0 - y / 20.0 * (1.0 - y / 42.0 * (1.0 - y / 72.0 * (1.0 - y / 110.0)))));
}

// The value of the pixel that a renderer's fragment at `position` stands for.
float fieldAtFragment(vec2 position) {
  pixel = floor(position) * vec2(1.0, PLACEMENT.z) + PLACEMENT.xy;
  if (SPHERE) {
    vec2 angles = TURNS.xy + TURNS.zw * pixel;
    vec4 sines = sineOfTurns(vec4(angles, angles + 0.25));
    return fieldAt(0.5 * vec4(sines.w * sines.x, sines.y, sines.w * sines.z, 0.0));
  } else {
    return fieldAt(vec4(0.0));
  }
}

#pragma glslify: export(fieldAtFragment)
