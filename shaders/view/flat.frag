#version 300 es
// Part of a painted sheet, over a checkerboard where it is transparent, and dimmed outside the frame.
precision highp float;

uniform sampler2D colors;
uniform vec4 crop; // left, bottom, right and top, in the texture
uniform vec4 frame; // the edges of the part that is not dimmed, in device pixels
uniform float square; // of the checkerboard, in device pixels
uniform bool alphaAlone;
in vec2 uv;
out vec4 color;

const vec3 GROUND = vec3(14.0, 15.0, 17.0) / 255.0;

void main() {
  vec4 paint = textureLod(colors, mix(crop.xy, crop.zw, uv), 0.0);
  if (alphaAlone) paint = vec4(paint.aaa, 1.0);
  vec2 cell = floor(gl_FragCoord.xy / square);
  vec3 shown = mix(vec3(0.13 + 0.05 * mod(cell.x + cell.y, 2.0)), paint.rgb, paint.a);
  bool inside = all(greaterThan(gl_FragCoord.xy, frame.xy)) && all(lessThan(gl_FragCoord.xy, frame.zw));
  color = vec4(inside ? shown : mix(GROUND, shown, 0.14), 1.0);
}
