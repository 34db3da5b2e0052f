#version 300 es
// Values to the colours of a landscape under sun and sky, pixel for pixel. Turning the camera then costs no lighting.
precision highp float;
precision highp int;
precision highp sampler2D;

#pragma glslify: levelAt = require('./level.glsl')
#pragma glslify: slopeAt = require('./slope.glsl')
#pragma glslify: colorAt = require('./stops.glsl')

uniform sampler2D values, stops, material;
uniform bool hasMaterial; // or else the ramp gives the colours
uniform vec2 range;
uniform bool stepped, repeats;
uniform float steepness; // the height of the whole range, in pixels
uniform float sea; // the level below which the ground is flat
uniform vec3 sun;
out vec4 color;

// 0 in shadow, 1 in the open: how far the sun stands above the ground in its direction, at ever longer strides.
float sunlight(float level) {
  float width = float(textureSize(values, 0).x);
  float horizon = -1.0;
  for (float reach = 0.004 * width + 1.0; reach < 0.3 * width; reach *= 1.45) {
    ivec2 there = ivec2(gl_FragCoord.xy + reach * normalize(vec2(sun.x, -sun.y)));
    horizon = max(horizon, steepness * (levelAt(values, there, range) - level) / reach);
  }
  return smoothstep(-0.2, 0.2, sun.z / length(sun.xy) - horizon);
}

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  float level = levelAt(values, pixel, range);
  // The sea bed shows faintly through the water.
  vec3 normal = normalize(vec3(-steepness * slopeAt(values, pixel, range), level < sea ? 12.0 : 1.0));
  vec3 light = vec3(0.2, 0.24, 0.32) * (0.5 + 0.5 * normal.z);
  light += vec3(1.3, 1.2, 1.02) * max(dot(normal, sun), 0.0) * sunlight(max(level, sea));
  vec4 paint = hasMaterial ? texelFetch(material, pixel, 0) : colorAt(stops, level, stepped, repeats);
  color = vec4(paint.rgb * pow(light, vec3(1.0 / 2.2)), 1.0);
}
