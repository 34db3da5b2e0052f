// Ambient occlusion from heights, by unsharp masking at three scales. `src/raster/occlusion.ts` explains it.
#pragma glslify: storedHeight = require(./gbuffer.glsl)
#pragma glslify: steepness = require(./relief.glsl)

// A renderer puts the reading of the occlusion grid here. A cell holds the bits of three mean heights, nearest first.
ivec4 meanWords(ivec2 cell);

// Where the G-buffer's first texel lies, as fractions of the frame's sides, and how those change with each texel.
uniform float FRAME_X;
uniform float FRAME_Y;
uniform float FRAME_STEP_X;
uniform float FRAME_STEP_Y;
// 1 along each side on which the frame repeats.
uniform float REPEATS_X;
uniform float REPEATS_Y;
// The frame's bottom left corner in the grid, its size there, and the grid's width.
uniform float GRID_X;
uniform float GRID_Y;
uniform float GRID_ACROSS;
uniform float GRID_DOWN;
uniform float GRID_WIDTH;
// 1 over the distance of each mean, with the sign of the relief.
uniform float PER_NEAR;
uniform float PER_MIDDLE;
uniform float PER_FAR;

// Interpolates along a row of the grid, which wraps around on a sphere.
vec3 meansInRow(float column, int row) {
  float whole = floor(column);
  int left = int(whole < 0.0 ? GRID_WIDTH - 1.0 : whole);
  int right = int(whole + 1.0 < GRID_WIDTH ? whole + 1.0 : 0.0);
  return mix(intBitsToFloat(meanWords(ivec2(left, row)).xyz), intBitsToFloat(meanWords(ivec2(right, row)).xyz), column - whole);
}

// The fraction of the sky's light that the heights let through. Outside a frame that does not repeat, it is 1.
float occlusionOfHeights(vec2 texel) {
  vec2 place = vec2(FRAME_X, FRAME_Y) + vec2(FRAME_STEP_X, FRAME_STEP_Y) * texel;
  place -= vec2(REPEATS_X, REPEATS_Y) * floor(place);
  vec2 cell = vec2(GRID_X, GRID_Y) + vec2(GRID_ACROSS, -GRID_DOWN) * clamp(place, 0.0, 1.0);
  vec3 means = mix(meansInRow(cell.x, int(cell.y)), meansInRow(cell.x, int(cell.y) + 1), fract(cell.y));
  float height = storedHeight(texel);
  vec3 rises = (means - height) * vec3(PER_NEAR, PER_MIDDLE, PER_FAR);
  float slope = max(max(rises.x, rises.y), max(rises.z, 0.0)) * steepness(height);
  return max(abs(place.x - 0.5), abs(place.y - 0.5)) < 0.500001 ? 1.0 / (1.0 + slope * slope) : 1.0;
}

#pragma glslify: export(occlusionOfHeights)
