#version 300 es
precision highp float;

uniform sampler2D colors;
in vec2 spot;
in float depth;
out vec4 color;

void main() {
  vec3 wall = mix(vec3(0.22, 0.21, 0.205), vec3(0.11), depth) * (abs(spot.x - 0.5) > abs(spot.y - 0.5) ? 1.0 : 0.72);
  color = vec4(depth > 0.0 ? wall : textureLod(colors, spot, 0.0).rgb, 1.0);
}
