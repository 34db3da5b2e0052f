#version 300 es
// A lit ball that wears a 2:1 map. It fills its rectangle, and is drawn with premultiplied blending.
precision highp float;

uniform sampler2D colors;
uniform mat3 turn; // from the eye's space to the ball's, whose y runs through the poles
uniform float radius; // in device pixels
in vec2 uv;
out vec4 color;

const float PI = 3.14159265;

void main() {
  vec2 disc = 2.0 * uv - 1.0;
  vec3 normal = normalize(vec3(disc, sqrt(max(1.0 - dot(disc, disc), 0.0))));
  vec3 point = turn * normal;
  vec2 place = vec2(0.5 + atan(point.x, point.z) / (2.0 * PI), atan(length(point.xz), point.y) / PI);
  vec4 paint = textureLod(colors, place, 0.0);
  float light = 0.03 + 1.05 * pow(max(0.15 + 0.85 * dot(normal, normalize(vec3(-0.5, 0.45, 0.75))), 0.0), 1.4);
  float cover = clamp((1.0 - length(disc)) * radius, 0.0, 1.0);
  color = vec4(mix(vec3(0.15), paint.rgb, paint.a) * pow(light, 1.0 / 2.2), 1.0) * cover;
}
