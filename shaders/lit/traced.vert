#version 300 es
// The rectangle in which the lit shape is ray traced. Each fragment's ray starts at the eye.
precision highp float;

uniform vec4 place; // left, bottom, right and top, in clip space
uniform vec4 window; // those four edges in the eye's space, in the plane through the shape's middle
uniform mat3 turn; // from the eye's space to the shape's
uniform float eyeDistance;
in vec2 corner;
out vec3 rayOrigin, rayDirection, towardEye;

void main() {
  towardEye = vec3(-mix(window.xy, window.zw, corner), eyeDistance);
  rayOrigin = turn[2] * eyeDistance;
  rayDirection = turn * -towardEye;
  gl_Position = vec4(mix(place.xy, place.zw, corner), 0.0, 1.0);
}
