#version 300 es
// Values to colours, pixel for pixel.
precision highp float;
precision highp int;
precision highp sampler2D;

#pragma glslify: levelAt = require('./level.glsl')
#pragma glslify: colorAt = require('./stops.glsl')

uniform sampler2D values, stops;
uniform vec2 range;
uniform bool stepped, repeats;
out vec4 color;

void main() {
  color = colorAt(stops, levelAt(values, ivec2(gl_FragCoord.xy), range), stepped, repeats);
}
