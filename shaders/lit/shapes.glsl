// Where a ray meets a shape that lies around the origin, with y up. A ray that misses gives a point just beyond the
// outline, so that derivatives hold there too.

#pragma glslify: Hit = require('./hit.glsl')

// Two frames go round it, which keeps them square at the equator.
Hit hitBall(vec3 eye, vec3 ray) {
  vec3 nearest = eye - dot(eye, ray) * ray;
  vec3 point = normalize(nearest - sqrt(max(1.0 - dot(nearest, nearest), 0.0)) * ray);
  float longitude = atan(point.x, point.z);
  vec2 place = 0.5 + vec2(longitude, atan(point.y, length(point.xz))) / radians(180.0);
  return Hit(point, vec3(cos(longitude), 0.0, -sin(longitude)), place, 1.0 - length(nearest));
}

// `reach` is half of its size. One frame spans each face, and a box with no depth is a plane.
Hit hitBox(vec3 eye, vec3 ray, vec3 reach) {
  vec3 side = 1.0 - 2.0 * step(0.0, ray);
  vec3 entry = side * (eye - side * reach) / max(abs(ray), 1e-9);
  bool isFront = reach.z == 0.0 || entry.z >= max(entry.x, entry.y);
  vec3 axis = isFront ? vec3(0, 0, 1) : entry.x > entry.y ? vec3(1, 0, 0) : vec3(0, 1, 0);
  vec3 point = eye + dot(entry, axis) * ray;
  vec3 normal = side * axis;
  vec3 east = vec3(normal.z + axis.y, 0.0, -normal.x);
  vec2 onFace = vec2(dot(point, east), dot(point, cross(normal, east)));
  vec2 inside = reach.xy - abs(onFace);
  return Hit(normal, east, (onFace + reach.xy) / (2.0 * reach.x), min(inside.x, inside.y));
}

// The box of that reach, or the ball of radius 1 if the reach is 0.
Hit hitShape(vec3 eye, vec3 ray, vec3 reach) {
  if (reach.x == 0.0) return hitBall(eye, ray);
  return hitBox(eye, ray, reach);
}

#pragma glslify: export(hitShape)
