// The primitives that no language has built in as a program means them. What has no answer is 0, and what has an exact
// answer, such as 6 / 3 or cos(pi), gets it, though a GPU may round its own functions a few bits off.
#pragma glslify: hashCell = require(./hash/cell.glsl)

// The nearest 256th, or for a large number the nearest whole one. If a result should have been exact, it is likely this.
float roundShort(float a) {
  return abs(a) < 1024.0 ? floor(256.0 * a + 0.5) * 0.00390625 : floor(a + 0.5);
}

// Whether `a` differs from a whole number by at most this fraction of itself.
bool isNearlyWhole(float a, float tolerance) {
  return abs(a - floor(a + 0.5)) <= abs(a) * tolerance;
}

// A GPU multiplies by the reciprocal, so that 6 / 3 may come to just under 2.
float divide(float a, float b) {
  if (b == 0.0) return 0.0;
  float quotient = a / b;
  float rounded = roundShort(quotient);
  return rounded * b == a ? rounded : quotient;
}

// The built-in mix may miss `b` at a weight of 1, or stray between equal values.
float interpolate(float a, float b, float weight) {
  return weight == 1.0 ? b : a + (b - a) * weight;
}

float squareRoot(float a) {
  if (a <= 0.0) return 0.0;
  float root = sqrt(a);
  float rounded = roundShort(root);
  return rounded * rounded == a ? rounded : root;
}

float exponential(float a) {
  if (a == 0.0) return 1.0;
  return a < -87.0 ? 0.0 : min(exp(clamp(a, -87.0, 70.0)), 1e30);
}

float logarithm(float a) {
  if (a <= 0.0 || a == 1.0) return 0.0;
  return log(a);
}

// Exponentiation by squaring.
float multiplyOut(float base, int count) {
  float product = 1.0;
  float square = base;
  for (int rest = count; rest > 0; rest = rest / 2) {
    if ((rest & 1) == 1) product *= square;
    square = min(square * square, 1e30);
  }
  return product;
}

// The built-in one is undefined unless `a` is positive, and inexact even for whole powers.
float power(float a, float b) {
  if (a == 0.0) return b == 0.0 ? 1.0 : 0.0;
  bool isFractional = b != floor(b);
  float size = 0.0;
  if (2.0 * b == floor(2.0 * b) && abs(b) <= 128.0) {
    size = multiplyOut(abs(a), int(abs(b)));
    if (isFractional) size *= squareRoot(abs(a));
    size = b < 0.0 ? 1.0 / max(size, 1e-30) : min(size, 1e30);
  } else {
    size = exponential(b * logarithm(abs(a)));
  }
  // No float is 1 / 3, so a root that is all but whole is taken to be.
  if ((b < 0.0 || isFractional) && isNearlyWhole(size, 4e-6)) size = floor(size + 0.5);
  if (a > 0.0) return size;
  if (isFractional) return 0.0;
  return 0.5 * b == floor(0.5 * b) ? size : -size;
}

// The sine of an angle plus `phase` half turns, by its Taylor series. The built-in one may be off by 5e-4, which fine
// octaves would show. No float is a multiple of pi / 2, so an angle within a few bits of one counts as one.
float sinusoid(float angle, float phase) {
  float halfTurns = 0.318309886 * angle;
  float nearest = floor(halfTurns + phase + 0.5);
  float x = 3.141592654 * (halfTurns + phase - nearest) * (1.0 - 4.0 * fract(0.5 * nearest));
  float y = x * x;
  float value = x * (1.0 - y / 6.0 * (1.0 - y / 20.0 * (1.0 - y / 42.0 * (1.0 - y / 72.0 * (1.0 - y / 110.0)))));
  return isNearlyWhole(2.0 * halfTurns, 3e-7) ? floor(value + 0.5) : clamp(value, -1.0, 1.0);
}

float sine(float angle) {
  return sinusoid(angle, 0.0);
}

float cosine(float angle) {
  return sinusoid(angle, 0.5);
}

// The inverse tangent, by its Taylor series around a sixteenth of a turn. The built-in one may be off by 5e-4.
float angleOf(float y, float x) {
  float rise = min(abs(x), abs(y));
  float run = max(abs(x), abs(y));
  float angle = 0.0;
  if (rise > 0.0) {
    float t = (rise - 0.414213562 * run) / (run + 0.414213562 * rise);
    float s = -t * t;
    float tail = 1.0 / 9.0 + s * (1.0 / 11.0 + s * (1.0 / 13.0 + s / 15.0));
    angle = 0.392699082 + t * (1.0 + s * (1.0 / 3.0 + s * (0.2 + s * (1.0 / 7.0 + s * tail))));
    if (rise == run) angle = 0.785398163;
  }
  if (abs(y) > abs(x)) angle = 1.570796327 - angle;
  if (x < 0.0) angle = 3.141592654 - angle;
  return y < 0.0 ? -angle : angle;
}

// Folds the floor of `key` into a 24-bit hash.
float absorb(float hash, float key) {
  return float(scramble(uint(hash) ^ (uint(int(floor(key))) * 0x9e3779b1u)) >> 8u);
}

// It finds NaN by its bits, since a compiler may assume that none occurs.
float finite(float a) {
  return (floatBitsToInt(a) & 2147483647) > 2139095040 ? 0.0 : clamp(a, -3e38, 3e38);
}

#pragma glslify: export(divide)
