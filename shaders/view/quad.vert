#version 300 es
// A rectangle from a strip of four vertices. `uv` runs from 0 to 1 across it, y up.

uniform vec4 place; // left, bottom, right and top, in clip space
in vec2 corner;
out vec2 uv;

void main() {
  uv = corner;
  gl_Position = vec4(mix(place.xy, place.zw, uv), 0.0, 1.0);
}
