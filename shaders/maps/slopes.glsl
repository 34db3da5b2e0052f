// The maps that are made from the slopes of the heights, as in `src/maps/slopes.ts` and `src/maps/vectors.ts`.
#pragma glslify: steepness = require(./relief.glsl)
#pragma glslify: cosine = require(../primitives.glsl)

// Whether the row that is drawn is a pole of a sphere.
const bool AT_POLE = false;

// 1 over the distance between pixels, in widths of the frame.
uniform float PER_PIXEL;
// The latitude of the tile's first row, and how it changes with each row.
uniform float LATITUDE;
uniform float LATITUDE_STEP;
// The columns and the rows of the tile, at and just past which a difference is one-sided. See `src/maps/edges.ts`.
uniform float FIRST_COLUMN;
uniform float LAST_COLUMN;
uniform float FIRST_ROW;
uniform float LAST_ROW;

// A renderer puts the mean height of a pixel here, in x.
vec4 heightOfPixel(vec2 pixel);
// Around a pole, it puts the height a quarter of a turn further east here. The pole's row is row 0.
vec4 heightFurtherEast(vec2 pixel);

// The two columns or rows whose difference gives the slope at `i`.
vec2 neighboursOf(float i, float first, float last) {
  vec2 inward = vec2(min(max(i - 1.0, first), last - 1.0), max(min(i + 1.0, last), first + 1.0));
  return (first >= last || i < first - 1.0 || i > last + 1.0) ? vec2(i - 1.0, i + 1.0) : inward;
}

float eastSlope(vec2 pixel) {
  if (AT_POLE) {
    // A pole's row is one point. East of it lies the meridian that is a quarter of a turn further on.
    float rise = heightFurtherEast(vec2(pixel.x, 1.0)).x - heightFurtherEast(vec2(pixel.x, -1.0)).x;
    return 0.5 * PER_PIXEL * (LATITUDE + LATITUDE_STEP * pixel.y > 0.0 ? rise : -rise);
  } else {
    vec2 columns = neighboursOf(pixel.x, FIRST_COLUMN, LAST_COLUMN);
    float run = columns.y - columns.x;
    if (IS_SPHERE) run *= cosine(LATITUDE + LATITUDE_STEP * pixel.y);
    return PER_PIXEL * (heightOfPixel(vec2(columns.y, pixel.y)).x - heightOfPixel(vec2(columns.x, pixel.y)).x) / run;
  }
}

float northSlope(vec2 pixel) {
  vec2 rows = neighboursOf(pixel.y, FIRST_ROW, LAST_ROW);
  float rise = heightOfPixel(vec2(pixel.x, rows.x)).x - heightOfPixel(vec2(pixel.x, rows.y)).x;
  return PER_PIXEL * rise / (rows.y - rows.x);
}

// The unit normal, each part taken from [-1, 1] to [0, 1].
vec4 normalPixel(vec2 pixel) {
  vec2 lean = -steepness(heightOfPixel(pixel).x) * vec2(eastSlope(pixel), GREEN_SIGN * northSlope(pixel));
  return vec4(0.5 + 0.5 * normalize(vec3(lean, 1.0)), 1.0);
}

// The slopes turned a quarter clockwise.
vec4 curlPixel(vec2 pixel) {
  return vec4(0.5 + 0.5 * RELIEF * vec2(northSlope(pixel), -GREEN_SIGN * eastSlope(pixel)), 0.0, 1.0);
}

#pragma glslify: export(normalPixel)
