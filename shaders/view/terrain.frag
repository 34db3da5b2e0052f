#version 300 es
precision highp float;

uniform sampler2D colors;
in vec2 uv;
in float depth;
out vec4 color;

void main() {
  vec3 wall = mix(vec3(0.22, 0.21, 0.205), vec3(0.11), depth) * (abs(uv.x - 0.5) > abs(uv.y - 0.5) ? 1.0 : 0.72);
  color = vec4(depth > 0.0 ? wall : textureLod(colors, uv, 0.0).rgb, 1.0);
}
