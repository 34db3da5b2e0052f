// Where a ray meets a shape.
struct Hit {
  vec3 normal;
  vec3 east; // the direction in which `place` grows sideways
  vec2 place; // on the material, in widths of its frame, y up
  float inside; // how far within the outline, and negative beyond it
};

#pragma glslify: export(Hit)
