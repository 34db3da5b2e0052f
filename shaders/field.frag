#version 300 es
precision highp float;
precision highp int;

// The linked noise goes here.

// Writes the value's four bytes to an RGBA8 target, which is exact and needs no float targets.
uniform bool packBytes;
out vec4 fragment;

void main() {
  float value = fieldAtFragment(gl_FragCoord.xy);
  uvec4 bytes = (uvec4(floatBitsToUint(value)) >> uvec4(0u, 8u, 16u, 24u)) & 255u;
  // The quarter gives the same byte whether the GPU rounds or truncates.
  fragment = packBytes ? (vec4(bytes) + 0.25) / 255.0 : vec4(value);
}
