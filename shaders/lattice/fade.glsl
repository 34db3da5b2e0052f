// The quintic that blends across a cell with no jump in slope or curvature (Perlin, 2002).
vec4 fade(vec4 t) {
  return t * t * t * (t * (t * 6.0 - 15.0) + 10.0);
}

// Blends the values at a square's corners, given in the order (0, 0), (1, 0), (0, 1), (1, 1).
float blendSquare(vec4 corners, vec2 blend) {
  vec2 sides = mix(corners.xz, corners.yw, blend.x);
  return mix(sides.x, sides.y, blend.y);
}

#pragma glslify: export(fade)
