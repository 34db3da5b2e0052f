#version 300 es
// A line with round ends, antialiased by its distance.
precision highp float;

in vec2 offset;
flat in vec2 size;
flat in vec4 paint;
out vec4 color;

void main() {
  float away = distance(offset, vec2(clamp(offset.x, 0.0, size.x), 0.0));
  color = vec4(paint.rgb, paint.a * clamp(size.y + 0.5 - away, 0.0, 1.0));
}
