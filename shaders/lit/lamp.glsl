#pragma glslify: Surface = require('./surface.glsl')

// The light that a surface sends to the eye, by the metallic-roughness model of glTF 2.0's Appendix B. The lamp is far
// away, and as strong as makes a white Lambertian surface that faces it 1. So the model's divisions by pi cancel.
vec3 lampLight(Surface surface, vec3 toEye, vec3 toLamp) {
  vec3 halfway = normalize(toEye + toLamp);
  float lit = max(dot(surface.normal, toLamp), 0.0);
  float seen = max(dot(surface.normal, toEye), 1e-4);
  float aligned = max(dot(surface.normal, halfway), 0.0);
  // A perfect mirror would show the lamp in no pixel at all.
  float alpha2 = pow(max(surface.roughness, 0.05), 4.0);
  float spread = aligned * aligned * (alpha2 - 1.0) + 1.0;
  vec2 cosines = vec2(lit, seen);
  vec2 masking = cosines + sqrt(alpha2 + (1.0 - alpha2) * cosines * cosines);
  float specular = alpha2 / (spread * spread * masking.x * masking.y);
  float grazing = pow(max(1.0 - dot(toEye, halfway), 0.0), 5.0);
  vec3 dielectric = mix(surface.color, vec3(specular), mix(0.04, 1.0, grazing));
  vec3 metal = specular * mix(surface.color, vec3(1.0), grazing);
  return lit * mix(dielectric, metal, surface.metallic);
}

#pragma glslify: export(lampLight)
