#version 300 es
// A shape that wears a material's maps, lit or with one map alone. It is drawn with premultiplied blending.
precision highp float;
precision highp sampler2D;

#pragma glslify: Hit = require('./hit.glsl')
#pragma glslify: hitShape = require('./shapes.glsl')
#pragma glslify: Surface = require('./surface.glsl')
#pragma glslify: lampLight = require('./lamp.glsl')
#pragma glslify: studioLight = require('./studio.glsl')

uniform sampler2D colorMap, normalMap, ormMap, emissionMap, studio, response;
uniform float lastLevel; // of the studio's texture
uniform float aspect, repeats; // of the material's frame
uniform float green; // 1 where the normal map's green points up, and -1 where it points down
uniform vec3 reach; // see hitShape
uniform mat3 turn; // from the eye's space to the shape's
uniform vec3 toLamp;
uniform float lampStrength, studioStrength;
uniform int shown; // a place in SHOWN of src/editor/lit/tools.ts
in vec3 rayOrigin, rayDirection; // in the shape's space
in vec3 towardEye;
out vec4 color;

vec3 toSrgb(vec3 linear) {
  return mix(12.92 * linear, 1.055 * pow(linear, vec3(1.0 / 2.4)) - 0.055, step(0.0031308, linear));
}

// Colours up to the knee are shown as they are. Brighter ones near 1, and pale as they do on film.
vec3 fitToScreen(vec3 light) {
  const float KNEE = 0.75;
  float peak = max(light.r, max(light.g, light.b));
  if (peak <= KNEE) return light;
  float fitted = 1.0 - (1.0 - KNEE) * exp((KNEE - peak) / (1.0 - KNEE));
  return fitted * mix(vec3(1.0), light / peak, exp(0.15 * (fitted - peak)));
}

void main() {
  vec3 toEye = normalize(towardEye);
  Hit hit = hitShape(rayOrigin, normalize(rayDirection), reach);
  float cover = clamp(1.0 + hit.inside / max(fwidth(hit.inside), 1e-9), 0.0, 1.0);
  // The place jumps by whole frames at the back of the ball, and by anything at an edge of the cube.
  vec4 change = vec4(dFdx(hit.place), dFdy(hit.place));
  vec2 scale = repeats * vec2(1.0, -aspect);
  change = (change - round(change)) * scale.xyxy * step(length(fwidth(hit.normal)), 0.9);
  if (cover == 0.0) discard;

  vec2 place = hit.place * scale;
  vec4 base = textureGrad(colorMap, place, change.xy, change.zw);
  vec3 bump = textureGrad(normalMap, place, change.xy, change.zw).rgb;
  vec3 orm = textureGrad(ormMap, place, change.xy, change.zw).rgb;
  vec3 emission = textureGrad(emissionMap, place, change.xy, change.zw).rgb;
  if (shown > 0) {
    vec3 alone[] = vec3[](toSrgb(base.rgb), bump, orm.rrr, orm.ggg, orm.bbb, toSrgb(emission), base.aaa);
    color = vec4(alone[shown - 1], 1.0) * cover;
    return;
  }

  mat3 frame = mat3(hit.east, green * cross(hit.normal, hit.east), hit.normal);
  Surface surface = Surface(base.rgb, normalize(frame * (2.0 * bump - 1.0)) * turn, orm.g, orm.b);
  vec3 light = emission + lampStrength * lampLight(surface, toEye, toLamp);
  light += studioStrength * orm.r * studioLight(surface, toEye, studio, lastLevel, response);
  color = vec4(toSrgb(fitToScreen(light)), 1.0) * cover * base.a;
}
