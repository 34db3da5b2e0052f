#version 300 es
// A block of land from a square grid of vertices, whose outermost ring is the foot of its walls.
precision highp float;
precision highp int;
precision highp sampler2D;

#pragma glslify: levelAt = require('./level.glsl')

uniform sampler2D values;
uniform vec2 range; // the values at height 0 and at height `relief`
uniform float sea; // the fraction of the relief that is under water
uniform float relief, aspect;
uniform mat4 camera;
in vec2 grid; // from 0 to 1 over the top, rows down, and beyond that for the ring
out vec2 uv;
out float depth; // 0 on top, 1 at the foot of a wall

void main() {
  uv = clamp(grid, 0.0, 1.0);
  depth = float(grid != uv);
  float height = relief * max(levelAt(values, ivec2(uv * vec2(textureSize(values, 0))), range), sea);
  vec2 ground = (uv - 0.5) * vec2(1.0, -1.0 / aspect);
  gl_Position = camera * vec4(ground, mix(height, -0.025, depth), 1.0);
}
