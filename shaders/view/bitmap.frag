#version 300 es
// Part of a texture whose top row comes first.
precision highp float;

uniform sampler2D bitmap;
uniform vec4 crop; // left, bottom, right and top, in the texture
in vec2 uv;
out vec4 color;

void main() {
  color = textureLod(bitmap, mix(crop.xy, crop.zw, uv), 0.0);
}
