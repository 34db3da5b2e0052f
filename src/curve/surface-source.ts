import type { FieldSource, Pixels, Raster, Rect } from '../field/raster.ts';
import type { SurfaceRecipe } from '../recipe/kinds/surface.ts';
import { patchOf, type Terrain } from './diamond-square.ts';

/** The side of the blocks of pixels that are made at once, which bounds memory. */
const BLOCK = 256;
/** The level whose extremes `normalize` goes by, whatever the image and the iterations. */
const SURVEY_LEVEL = 8;
/** How far a tiling surface may be stretched in y, as a share, to fit whole cells into the image. */
const MOST_STRETCH = 0.2;

interface Layout {
  terrain: Terrain;
  /** Multiplies u.y. */
  stretch: number;
  /** A height h has the value gain * h + lift. */
  gain: number;
  lift: number;
}

/** The coarsest grid that repeats, nearly unstretched, with an image of this aspect. */
function tiling(aspect: number): { base: number; period: [number, number]; stretch: number } {
  for (let base = 0; ; base++) {
    const rows = Math.round(2 ** base / aspect);
    const stretch = (rows * aspect) / 2 ** base;
    if (Math.abs(stretch - 1) <= MOST_STRETCH) return { base, period: [2 ** base, rows], stretch };
  }
}

function layOut({ seed, H, sigma, tile, normalize }: SurfaceRecipe, aspect: number): Layout {
  const { stretch, ...grid } = tile ? tiling(aspect) : { base: 0, stretch: 1 };
  const terrain = { seed, H, ...grid };
  if (!normalize) return { terrain, stretch, gain: sigma, lift: 0 };

  const level = Math.max(SURVEY_LEVEL, terrain.base);
  const side = 2 ** SURVEY_LEVEL + 1;
  const { x, y, width, heights } = patchOf(terrain, level, { x: 0, y: 0, width: side, height: side });
  let [low, high] = [Infinity, -Infinity];
  for (let i = 0; i < side * side; i++) {
    const height = heights[(Math.floor(i / side) - y) * width + (i % side) - x];
    low = Math.min(low, height);
    high = Math.max(high, height);
  }
  // Finer levels push each extreme out by up to about 1 + 3 (1 - H)^2 of this level's deviations.
  const gain = sigma / (high - low + (2 + 6 * (1 - H) ** 2) * 2 ** (-level * H));
  return { terrain, stretch, gain, lift: 0.5 - (gain * (low + high)) / 2 };
}

/** Writes the pixels of `block`, a part of `rect`, blending bilinearly between the points of `level`. */
function sample(layout: Layout, level: number, raster: Raster, block: Rect, rect: Rect, out: Float32Array): void {
  const xOf = (column: number): number => ((raster.left + column) / raster.scale) * 2 ** level;
  const yOf = (row: number): number => ((raster.top - row) / raster.scale) * layout.stretch * 2 ** level;
  const xs = Float64Array.from({ length: block.width }, (_, i) => xOf(block.x + i));
  const [left, bottom] = [Math.floor(xs[0]), Math.floor(yOf(block.y + block.height - 1))];
  const size = { width: Math.floor(xs[block.width - 1]) - left + 2, height: Math.floor(yOf(block.y)) - bottom + 2 };
  const { x, y, width, heights } = patchOf(layout.terrain, level, { x: left, y: bottom, ...size });

  for (let row = block.y; row < block.y + block.height; row++) {
    const below = Math.floor(yOf(row));
    const up = yOf(row) - below;
    const start = (row - rect.y) * rect.width + block.x - rect.x;
    for (let i = 0; i < block.width; i++) {
      const right = xs[i] - Math.floor(xs[i]);
      const at = (below - y) * width + Math.floor(xs[i]) - x;
      const lower = heights[at] + right * (heights[at + 1] - heights[at]);
      const upper = heights[at + width] + right * (heights[at + width + 1] - heights[at + width]);
      out[start + i] = layout.gain * (lower + up * (upper - lower)) + layout.lift;
    }
  }
}

/** A diamond-square surface whose first square is u from (0, 0) to (1, 1). Only what is read is ever made. */
export function surfacePixels(recipe: SurfaceRecipe): Pixels {
  let known: { aspect: number; layout: Layout } | undefined;
  return (raster, rect) => {
    const { aspect, scale } = raster;
    if (known?.aspect !== aspect) known = { aspect, layout: layOut(recipe, aspect) };
    // Levels finer than half a pixel are left out. At sizes of 2^n, they would not touch a pixel's centre anyway.
    const level = Math.max(Math.min(recipe.iterations, Math.ceil(Math.log2(scale)) + 1), known.layout.terrain.base);
    const out = new Float32Array(rect.width * rect.height);
    for (let y = 0; y < rect.height; y += BLOCK) {
      for (let x = 0; x < rect.width; x += BLOCK) {
        const size = { width: Math.min(BLOCK, rect.width - x), height: Math.min(BLOCK, rect.height - y) };
        sample(known.layout, level, raster, { x: rect.x + x, y: rect.y + y, ...size }, rect, out);
      }
    }
    return out;
  };
}

export function surfaceSource(recipe: SurfaceRecipe): FieldSource {
  const pixels = surfacePixels(recipe);
  return { read: async (raster, rect) => pixels(raster, rect) };
}
