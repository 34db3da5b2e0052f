// What code for the CPU needs beyond library.glsl. No GPU runs this: it is printed as C, C# or GDScript, and there
// every float is a double. The primitives give what `src/recipe/formula/primitives.ts` defines, NaN included.

// The language's own functions, and its own conversion of a number that is in range.
float nativePow(float a, float b);
float nativeSin(float angle);
float nativeCos(float angle);
float nativeAtan2(float y, float x);
int nativeInt(float a);
// It is in primitives.glsl.
bool isNearlyWhole(float a, float tolerance);

// A number as 32 bits. A whole number that is out of range wraps around, and NaN is 0.
int toInt(float a) {
  float low = a - 4294967296.0 * floor(a / 4294967296.0 + 0.5);
  return nativeInt(abs(low + 0.5) < 2147483648.0 ? low : 0.0);
}

// Brings a position within its period, while it still has all of its digits. A period of 0 is none.
float withinPeriod(float position, float period) {
  return period > 0.0 ? position - period * floor(position / period) : position;
}

float lesser(float a, float b) {
  return b < a ? b : a;
}

float greater(float a, float b) {
  return b > a ? b : a;
}

// NaN if either is.
float minimum(float a, float b) {
  return a < b ? a : (a >= b ? b : a + b);
}

// NaN if either is.
float maximum(float a, float b) {
  return a > b ? a : (a <= b ? b : a + b);
}

float clamped(float a, float low, float high) {
  return minimum(maximum(a, low), high);
}

// Division by 0 gives 0.
float safeDivide(float a, float b) {
  return b == 0.0 ? 0.0 : a / b;
}

float safeSqrt(float a) {
  return sqrt(a < 0.0 ? 0.0 : a);
}

float safeExp(float a) {
  return minimum(exp(a), 1e30);
}

float safeLog(float a) {
  return a > 0.0 ? log(a) : 0.0;
}

// Stops at this size. NaN is 0.
float limited(float a, float most) {
  return abs(a) <= most ? a : (a > 0.0 ? most : (a < 0.0 ? -most : 0.0));
}

// What has no answer is 0. No double is 1 / 3, so a root that is all but whole is taken to be.
float safePow(float a, float b) {
  if ((a == 0.0 && b < 0.0) || (abs(a) == 1.0 && b - b != 0.0)) return 0.0;
  float result = limited(nativePow(a, b), 1e30);
  bool isRoot = b < 0.0 || b != floor(b);
  return isRoot && isNearlyWhole(result, 1e-13) ? floor(result + 0.5) : result;
}

// No double is a multiple of pi / 2, so an angle within a few bits of one counts as one.
float exactAtQuarters(float value, float angle) {
  return isNearlyWhole(angle * 0.6366197723675814, 1e-15) ? floor(value + 0.5) : value;
}

float exactSin(float angle) {
  return exactAtQuarters(nativeSin(angle), angle);
}

float exactCos(float angle) {
  return exactAtQuarters(nativeCos(angle), angle);
}

// The sign of a zero does not count.
float safeAtan2(float y, float x) {
  return nativeAtan2(y == 0.0 ? 0.0 : y, x == 0.0 ? 0.0 : x);
}

// A value that a 32-bit float can hold.
float finiteValue(float a) {
  return limited(a, 3e38);
}
