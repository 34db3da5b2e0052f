// How values become a surface, as in `src/maps/slopes.ts`.

const bool IS_SPHERE = false;

// How high a value of 1 stands, as a fraction of the width.
uniform float RELIEF;
// 1 where a vector's green points up, and -1 where it points down.
uniform float GREEN_SIGN;

// What turns a value's slope into that of the surface. On a ball, high ground is spread over a longer way.
float steepness(float height) {
  if (IS_SPHERE) return 0.5 * RELIEF / max(0.5 + RELIEF * height, 0.001);
  else return RELIEF;
}

#pragma glslify: export(steepness)
