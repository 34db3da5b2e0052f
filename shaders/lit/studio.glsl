#pragma glslify: Surface = require('./surface.glsl')

const float PI = 3.14159265;

vec3 blurredStudio(highp sampler2D studio, vec3 direction, float level) {
  vec2 place = vec2(0.5 + atan(direction.x, direction.z) / (2.0 * PI), acos(clamp(direction.y, -1.0, 1.0)) / PI);
  return textureLod(studio, place, level).rgb;
}

// The light from all around that a surface sends to the eye: the product of
// the two tables of src/editor/lit/reflection.ts.
vec3 studioLight(Surface surface, vec3 toEye, highp sampler2D studio, float lastLevel, highp sampler2D response) {
  float seen = max(dot(surface.normal, toEye), 0.0);
  vec2 weights = textureLod(response, vec2(seen, surface.roughness), 0.0).rg;
  // A rough surface gathers its light from nearer to the normal than a mirror does.
  vec3 mirrored = normalize(mix(reflect(-toEye, surface.normal), surface.normal, pow(surface.roughness, 3.0)));
  vec3 reflected = blurredStudio(studio, mirrored, surface.roughness * lastLevel);
  vec3 scattered = surface.color * blurredStudio(studio, surface.normal, lastLevel);
  vec3 dielectric = mix(scattered, reflected, 0.04 * weights.x + weights.y);
  return mix(dielectric, reflected * (surface.color * weights.x + weights.y), surface.metallic);
}

#pragma glslify: export(studioLight)
