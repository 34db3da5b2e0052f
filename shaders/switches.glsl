// What a recipe decides about the code. Linking replaces these constants, and drops each `if (SWITCH)` branch that is
// not taken. A function is linked once for each set of values that changes it.

const int DIMENSIONS = 3;
// 1 for each axis in use.
const vec4 AXES = vec4(1.0, 1.0, 1.0, 0.0);
const bool HAS_Y = true;
const bool HAS_Z = true;
const bool HAS_W = false;
const bool TILE = false;

#pragma glslify: export(DIMENSIONS)
