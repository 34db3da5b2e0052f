// The primitives that no language has built in as a program means them. What has no answer is 0.
#pragma glslify: hashCell = require(./hash/cell.glsl)

float divide(float a, float b) {
  if (b == 0.0) return 0.0;
  return a / b;
}

float squareRoot(float a) {
  if (a <= 0.0) return 0.0;
  return sqrt(a);
}

float exponential(float a) {
  return min(exp(clamp(a, -80.0, 70.0)), 1e30);
}

float logarithm(float a) {
  if (a <= 0.0) return 0.0;
  return log(a);
}

// The built-in one is undefined unless `a` is positive.
float power(float a, float b) {
  if (a == 0.0) return b == 0.0 ? 1.0 : 0.0;
  float size = exponential(b * log(abs(a)));
  if (a > 0.0) return size;
  if (b != floor(b)) return 0.0;
  return 0.5 * b == floor(0.5 * b) ? size : -size;
}

// The built-in sine may be off by 5e-4, which fine octaves would show.
float sineOfTurns(float turns) {
  float x = 6.283185307 * (abs(fract(turns - 0.25) - 0.5) - 0.25);
  float y = x * x;
  return x * (1.0 - y / 6.0 * (1.0 - y / 20.0 * (1.0 - y / 42.0 * (1.0 - y / 72.0 * (1.0 - y / 110.0)))));
}

float sine(float angle) {
  return sineOfTurns(0.159154943 * angle);
}

float cosine(float angle) {
  return sineOfTurns(0.159154943 * angle + 0.25);
}

// The inverse tangent, by its series around a sixteenth of a turn. The built-in one may be off by 5e-4.
float angleOf(float y, float x) {
  float rise = min(abs(x), abs(y));
  float run = max(abs(x), abs(y));
  float angle = 0.0;
  if (rise > 0.0) {
    float t = (rise - 0.414213562 * run) / (run + 0.414213562 * rise);
    float s = -t * t;
    float tail = 1.0 / 9.0 + s * (1.0 / 11.0 + s * (1.0 / 13.0 + s / 15.0));
    angle = 0.392699082 + t * (1.0 + s * (1.0 / 3.0 + s * (0.2 + s * (1.0 / 7.0 + s * tail))));
  }
  if (abs(y) > abs(x)) angle = 1.570796327 - angle;
  if (x < 0.0) angle = 3.141592654 - angle;
  return y < 0.0 ? -angle : angle;
}

// Folds the floor of `key` into a 24-bit hash.
float absorb(float hash, float key) {
  return float(scramble(uint(hash) ^ (uint(int(floor(key))) * 0x9e3779b1u)) >> 8u);
}

// By its bits, since a compiler may assume that no NaN occurs.
float finite(float a) {
  return (floatBitsToInt(a) & 2147483647) > 2139095040 ? 0.0 : clamp(a, -3e38, 3e38);
}

#pragma glslify: export(divide)
