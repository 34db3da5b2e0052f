#version 300 es
// One face of the lit shape, moved along its normal by the heights. The ball is a cube that is blown up.
// Each fragment's ray meets the unmoved shape beneath it, so that it finds its own place on the material.
precision highp float;
precision highp sampler2D;

#pragma glslify: Hit = require('./hit.glsl')
#pragma glslify: hitShape = require('./shapes.glsl')

uniform sampler2D heightMap;
uniform float meanHeight, relief; // a value of 1 stands `relief` widths of the frame above one of 0
uniform float aspect, repeats; // of the material's frame
uniform vec3 reach; // see hitShape
uniform mat3 face; // from the front face to this one
uniform mat3 turn; // from the eye's space to the shape's
uniform float eyeDistance;
uniform vec4 place, window; // one rectangle, in clip space and in the plane through the shape's middle
in vec2 grid;
out vec3 rayOrigin, rayDirection, towardEye;

void main() {
  bool isBall = reach.x == 0.0;
  vec2 onFace = 2.0 * grid - 1.0;
  // Equal angles spread a ball's vertices more evenly than equal steps would.
  vec3 onBall = normalize(face * vec3(tan(radians(45.0) * onFace), 1.0));
  vec3 base = isBall ? onBall : reach * (face * vec3(onFace, 1.0));
  vec3 normal = isBall ? onBall : face[2];
  // On a cube, a ray along the normal would graze the next face at an edge.
  rayDirection = reach.z > 0.0 ? -base : -normal;
  rayOrigin = base - rayDirection;

  vec2 uv = hitShape(rayOrigin, rayDirection, reach).place * repeats * vec2(1.0, -aspect);
  float frameWidth = (isBall ? radians(180.0) : 2.0 * reach.x) / repeats;
  float height = clamp((textureLod(heightMap, uv, 0.0).r - meanHeight) * relief * frameWidth, -0.5, 0.5);
  // Many heights meet at a pole and along a cube's edge, so there the shape stays where it is, and closed.
  if (isBall) height *= smoothstep(0.0, 0.3, length(base.xz));
  else if (reach.z > 0.0) height *= smoothstep(0.0, 0.06, 1.0 - max(abs(onFace.x), abs(onFace.y)));

  vec3 seen = (base + height * normal) * turn;
  towardEye = vec3(0.0, 0.0, eyeDistance) - seen;
  vec2 inWindow = (seen.xy * eyeDistance / towardEye.z - window.xy) / (window.zw - window.xy);
  float depth = 1.0 - 0.5 * eyeDistance / towardEye.z;
  gl_Position = vec4(mix(place.xy, place.zw, inWindow), depth, 1.0) * towardEye.z;
}
