#version 300 es
// A pack's red, green and blue, pixel for pixel. Its alpha is data too, so it hides nothing here.
precision highp float;

uniform highp sampler2D values;
out vec4 color;

void main() {
  color = vec4(texelFetch(values, ivec2(gl_FragCoord.xy), 0).rgb, 1.0);
}
