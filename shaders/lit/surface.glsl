// A point of a material. Its colour is linear, and its normal is in the eye's space, as all directions of light are.
struct Surface {
  vec3 color;
  vec3 normal;
  float roughness;
  float metallic;
};

#pragma glslify: export(Surface)
