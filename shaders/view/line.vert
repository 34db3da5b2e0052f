#version 300 es
// A rectangle around each line, from six vertices that all carry the whole line.

uniform mat3 matrix; // from the drawing's pixels to clip space
uniform vec2 screen; // in device pixels
in vec2 corner; // 0 or 1 along the line, -1 or 1 across it
in vec4 ends;
in float radius; // in device pixels
in vec4 ink;
out vec2 offset; // from the line's start, along it and across it
flat out vec2 size; // length and radius
flat out vec4 paint;

void main() {
  vec2 from = (matrix * vec3(ends.xy, 1.0)).xy * screen / 2.0;
  vec2 to = (matrix * vec3(ends.zw, 1.0)).xy * screen / 2.0;
  size = vec2(distance(from, to), radius);
  vec2 along = size.x > 1e-3 ? (to - from) / size.x : vec2(1.0, 0.0);

  float reach = radius + 0.5;
  offset = vec2(mix(-reach, size.x + reach, corner.x), reach * corner.y);
  paint = ink;
  gl_Position = vec4((from + offset.x * along + offset.y * vec2(-along.y, along.x)) * 2.0 / screen, 0.0, 1.0);
}
