import type { FieldSource, Pixels, Raster, Rect } from '../raster/raster.ts';
import { MAX_SPECTRAL_ITERATIONS, type SurfaceRecipe } from '../recipe/kinds/surface.ts';
import { finishInSlices, type Job, type JobOptions, within } from '../util/jobs.ts';
import { type Patch, patchOf } from './diamond-square.ts';
import { endlessPatch, repeatedPatch, synthesis } from './spectral.ts';

/** The side of the blocks of pixels that are made at once, which bounds memory. */
const BLOCK = 256;
/**
 * In diamond-square, `normalize` measures this level, so that the image's size and the iterations do not change the
 * range.
 */
const SURVEY_LEVEL = 8;
/** How far tiling diamond-square may be stretched in y, as a fraction, to fit whole cells into the image. */
const MAX_STRETCH = 0.2;

/** A surface's heights, on grids whose points are 2^-level apart. */
interface Surface {
  patch(level: number, rect: Rect): Patch;
  coarsest: number;
  finest: number;
  /** Multiplies u.y. */
  stretch: number;
  /**
   * `normalize` measures the range of `side` x `side` points of `level`, from the origin. `slack` widens that range,
   * for the extremes that finer levels add.
   */
  survey: { level: number; side: number; slack: number };
}

interface SurfaceLayout extends Surface {
  /** A height h has the value gain * h + lift. */
  gain: number;
  lift: number;
}

/** The coarsest grid that repeats, nearly unstretched, with an image of this aspect. */
function tiling(aspect: number): { base: number; period: [number, number]; stretch: number } {
  for (let base = 0; ; base++) {
    const rows = Math.round(2 ** base / aspect);
    const stretch = (rows * aspect) / 2 ** base;
    if (Math.abs(stretch - 1) <= MAX_STRETCH) return { base, period: [2 ** base, rows], stretch };
  }
}

function diamondSquare({ seed, H, tile, iterations }: SurfaceRecipe, aspect: number): Surface {
  const { stretch, ...grid } = tile ? tiling(aspect) : { base: 0, stretch: 1 };
  const terrain = { seed, H, ...grid };
  const level = Math.max(SURVEY_LEVEL, terrain.base);
  // Finer levels push each extreme out by up to about 1 + 3 (1 - H)^2 of this level's deviations.
  const survey = { level, side: 2 ** SURVEY_LEVEL + 1, slack: (2 + 6 * (1 - H) ** 2) * 2 ** (-level * H) };
  const patch: Surface['patch'] = (level, rect) => patchOf(terrain, level, rect);
  return { patch, coarsest: terrain.base, finest: iterations, stretch, survey };
}

function* spectral({ seed, H, tile, iterations }: SurfaceRecipe, aspect: number): Job<Surface> {
  // A tile has the power of two of rows that makes its cells most nearly square, and a tall one has coarser cells to
  // bound its memory. The waves allow for the cells' shape, so nothing looks stretched.
  const taller = tile ? Math.round(-Math.log2(aspect)) : 0;
  const most = MAX_SPECTRAL_ITERATIONS + 1 - Math.ceil(Math.max(taller, 0) / 2);
  const finest = Math.max(Math.min(iterations + 1, most), 1, 1 - taller);
  const size = { width: 2 ** finest, height: 2 ** (finest + taller) };
  const stretch = tile ? 2 ** taller * aspect : 1;
  const period = yield* synthesis(seed, H, size, 1 / stretch);
  const patch: Surface['patch'] = (level, rect) =>
    tile ? repeatedPatch(period, 2 ** (finest - level), rect) : endlessPatch(period, seed, 2 ** (finest - level), rect);
  const survey = { level: finest, side: size.width + 1, slack: 0 };
  return { patch, coarsest: Math.max(1, -taller), finest, stretch, survey };
}

function* extremes({ patch, survey: { level, side } }: Surface): Job<[low: number, high: number]> {
  let [low, high] = [Infinity, -Infinity];
  for (let bottom = 0; bottom < side; bottom += BLOCK) {
    const rows = Math.min(BLOCK, side - bottom);
    const { x, y, width, heights } = patch(level, { x: 0, y: bottom, width: side, height: rows });
    for (let row = bottom - y; row < bottom - y + rows; row++) {
      for (let i = row * width - x; i < row * width - x + side; i++) {
        low = Math.min(low, heights[i]);
        high = Math.max(high, heights[i]);
      }
    }
    yield bottom / side;
  }
  return [low, high];
}

function* layOut(recipe: SurfaceRecipe, aspect: number): Job<SurfaceLayout> {
  const { method, sigma, normalize } = recipe;
  const surface =
    method === 'spectral' ? yield* within(0, 0.8, spectral(recipe, aspect)) : diamondSquare(recipe, aspect);
  if (!normalize) return { ...surface, gain: sigma, lift: 0 };
  const [low, high] = yield* within(0.8, 1, extremes(surface));
  const gain = sigma / (high - low + surface.survey.slack);
  return { ...surface, gain, lift: 0.5 - (gain * (low + high)) / 2 };
}

/** Writes the pixels of `block`, a part of `rect`, blending bilinearly between the points of `level`. */
function sample(
  layout: SurfaceLayout,
  level: number,
  raster: Raster,
  block: Rect,
  rect: Rect,
  out: Float32Array,
): void {
  const xOf = (column: number): number => ((raster.left + column) / raster.scale) * 2 ** level;
  const yOf = (row: number): number => ((raster.top - row) / raster.scale) * layout.stretch * 2 ** level;
  const xs = Float64Array.from({ length: block.width }, (_, i) => xOf(block.x + i));
  const [left, bottom] = [Math.floor(xs[0]), Math.floor(yOf(block.y + block.height - 1))];
  const size = { width: Math.floor(xs[block.width - 1]) - left + 2, height: Math.floor(yOf(block.y)) - bottom + 2 };
  const { x, y, width, heights } = layout.patch(level, { x: left, y: bottom, ...size });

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

/** The job of readying a surface for rasters of one aspect. Its first square is u from (0, 0) to (1, 1). */
export function* surfacePixels(recipe: SurfaceRecipe, aspect: number): Job<Pixels> {
  const layout = yield* layOut(recipe, aspect);
  return (raster, rect) => {
    // Levels finer than half a pixel are left out. At sizes of 2^n, they would not touch a pixel's centre anyway.
    const level = Math.max(Math.min(layout.finest, Math.ceil(Math.log2(raster.scale)) + 1), layout.coarsest);
    const out = new Float32Array(rect.width * rect.height);
    for (let y = 0; y < rect.height; y += BLOCK) {
      for (let x = 0; x < rect.width; x += BLOCK) {
        const size = { width: Math.min(BLOCK, rect.width - x), height: Math.min(BLOCK, rect.height - y) };
        sample(layout, level, raster, { x: rect.x + x, y: rect.y + y, ...size }, rect, out);
      }
    }
    return out;
  };
}

export function surfaceSource(recipe: SurfaceRecipe, jobOptions?: JobOptions): FieldSource {
  let known: { aspect: number; pixels: Promise<Pixels> } | undefined;
  return {
    async read(raster, rect) {
      // Only a tile depends on the image's shape.
      const aspect = recipe.tile ? raster.aspect : 1;
      if (known?.aspect !== aspect)
        known = { aspect, pixels: finishInSlices(surfacePixels(recipe, aspect), jobOptions) };
      return (await known.pixels)(raster, rect);
    },
  };
}
