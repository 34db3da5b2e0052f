#version 300 es
// Values to a normal map, pixel for pixel.
precision highp float;
precision highp int;
precision highp sampler2D;

#pragma glslify: slopeAt = require('./slope.glsl')

uniform sampler2D values;
uniform vec2 range;
uniform vec2 steepness; // the height of the whole range, in pixels; negative in y for Y down
out vec4 color;

void main() {
  vec3 normal = normalize(vec3(-steepness * slopeAt(values, ivec2(gl_FragCoord.xy), range), 1.0));
  color = vec4(0.5 + 0.5 * normal, 1.0);
}
