shader_type spatial;
#include "res://land.gdshaderinc"

// The metres that one unit of the recipe covers, and that a value of 1 stands high.
uniform float width = 1.0;
uniform float height = 1.0;

varying vec2 place;

// The recipe's y runs away from the camera, and Godot's z towards it.
float height_at(vec2 xz) {
  return height * land(vec2(0.5 + xz.x / width, 0.5 - xz.y / width));
}

void vertex() {
  place = (MODEL_MATRIX * vec4(VERTEX, 1.0)).xz;
  VERTEX.y = height_at(place);
  NORMAL = normalize(vec3(VERTEX.y - height_at(place + vec2(0.01, 0.0)), 0.01, VERTEX.y - height_at(place + vec2(0.0, 0.01))));
}

void fragment() {
  // The ramp is sRGB, and light is linear.
  ALBEDO = pow(land_color(height_at(place) / height).rgb, vec3(2.2));
}
