#version 300 es
// A rectangle from a strip of four vertices. `spot` runs from 0 to 1 across it, y up.

uniform vec4 place; // left, bottom, right and top, in clip space
out vec2 spot;

void main() {
  spot = vec2(gl_VertexID & 1, gl_VertexID >> 1);
  gl_Position = vec4(mix(place.xy, place.zw, spot), 0.0, 1.0);
}
