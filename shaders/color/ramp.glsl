// One step along a colour ramp: what `color` becomes for the value `t`, given the next stop.
// Start from the first stop's colour and apply this for each later stop. Blends in sRGB.
vec4 towardStop(vec4 color, float t, float previousAt, float at, vec4 stopColor, bool stepped) {
  if (t >= at) return stopColor;
  if (stepped || t <= previousAt) return color;
  return mix(color, stopColor, (t - previousAt) / (at - previousAt));
}

#pragma glslify: export(towardStop)
