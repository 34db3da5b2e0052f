#version 300 es
// A block of land from a square grid of vertices, whose outermost ring is the foot of its walls.
precision highp float;
precision highp int;
precision highp sampler2D;

#pragma glslify: levelAt = require('./level.glsl')

uniform sampler2D values;
uniform vec2 range; // the values at height 0 and at height `relief`
uniform float relief, aspect;
uniform int side;
uniform mat4 camera;
out vec2 spot;
out float depth; // 0 on top, 1 at the foot of a wall

void main() {
  vec2 grid = (vec2(gl_VertexID % side, gl_VertexID / side) - 1.0) / float(side - 3);
  spot = clamp(grid, 0.0, 1.0);
  depth = float(grid != spot);
  float height = relief * levelAt(values, ivec2(spot * vec2(textureSize(values, 0))), range);
  vec2 ground = (spot - 0.5) * vec2(1.0, -1.0 / aspect);
  gl_Position = camera * vec4(ground, mix(height, -0.025, depth), 1.0);
}
