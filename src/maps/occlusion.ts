// The occlusion map: reads a field's heights onto the grid that `raster/occlusion.ts` compares each pixel with.

import { compile } from '../compiler/compile.ts';
import { programKey } from '../images/key.ts';
import { adoptedPlanes, type FinishedImages, moveToSharedMemory } from '../images/threads.ts';
import { type OccludeRow, rowOccluder } from '../raster/occlusion.ts';
import {
  addSamples,
  BLUR_RADII,
  CELL_OFFSETS,
  meanHeights,
  occlusionGrid,
  shiftedGrid,
} from '../raster/occlusion-grid.ts';
import type { FieldSource, Raster, Rect, Size } from '../raster/raster.ts';
import { stretched, withBorder } from '../raster/sample-grid.ts';
import type { ProgramRecipe } from '../recipe/graph/read.ts';
import type { FieldRecipe } from '../recipe/kinds/field.ts';
import { isProgram } from '../recipe/traits.ts';
import { LruCache } from '../util/lru-cache.ts';
import { hasHeldEdges } from './edges.ts';

/** A band of an atlas crosses a row of slices. Each takes under 3 MB. */
const CACHED_SLICES = 32;

/** Heights repeat if they do so to within this fraction of the largest, which allows for rounding on a GPU. */
const REPEAT_TOLERANCE = 1e-5;

const isTile = (recipe: FieldRecipe): boolean => 'tile' in recipe && recipe.tile;

/** Fills `out`, which covers the rect `to`, with repeats of the `frame` that lies in `values`, which cover `from`. */
function repeatFrame(values: Float32Array, from: Rect, frame: Size, to: Rect, out: Float32Array): Float32Array {
  const wrapped = (index: number, period: number): number => index - period * Math.floor(index / period);
  for (let j = 0; j < to.height; j++) {
    const row = (wrapped(to.y + j, frame.height) - from.y) * from.width - from.x;
    for (let i = 0, count = 0; i < to.width; i += count) {
      const column = wrapped(to.x + i, frame.width);
      count = Math.min(frame.width - column, to.width - i);
      out.set(values.subarray(row + column, row + column + count), j * to.width + i);
    }
  }
  return out;
}

function areAlike(a: Float32Array, b: Float32Array): boolean {
  let [gap, peak] = [0, 0];
  for (let i = 0; i < a.length; i++) {
    gap = Math.max(gap, Math.abs(a[i] - b[i]));
    peak = Math.max(peak, Math.abs(a[i]));
  }
  return gap <= REPEAT_TOLERANCE * peak;
}

/**
 * The mean heights on the occlusion grid of a raster. `source` has the recipe's heights. A formula can keep a tile
 * from repeating, so the first samples cover the margin too. If they do repeat, the others cover the frame alone.
 */
export async function readMeans(recipe: FieldRecipe, source: FieldSource, raster: Raster): Promise<Float32Array[]> {
  const grid = occlusionGrid(raster, isTile(recipe));
  const { rect } = grid;
  const [outer, rows, extendsEdges] = [
    withBorder(rect, 1),
    stretched(source, grid.stretch),
    hasHeldEdges(recipe, raster),
  ];
  const frame = { x: 0, y: 0, width: rect.width + 2 * rect.x, height: rect.height + 2 * rect.y };
  const heights = new Float32Array(rect.width * rect.height);
  let samples: Float32Array = new Float32Array(outer.width * outer.height);
  let inFrame: Float32Array | undefined;
  for (const [i, offset] of CELL_OFFSETS.entries()) {
    const shifted = shiftedGrid(grid, offset).raster;
    if (inFrame) repeatFrame(await rows.read(shifted, frame, inFrame), frame, frame, outer, samples);
    else samples = await rows.read(shifted, outer, samples);
    if (i === 0 && isTile(recipe) && areAlike(samples, repeatFrame(samples, outer, frame, outer, samples.slice())))
      inFrame = new Float32Array(frame.width * frame.height);
    addSamples(grid, offset, samples, extendsEdges, heights);
  }
  return meanHeights(grid, heights);
}

const sliceKey = ({ z, w, aspect, projection }: Raster): string => [z, w, aspect, projection].join();

/** Text that two recipes and rasters have in common only if their mean heights are equal. */
export function meansKey(recipe: ProgramRecipe, raster: Raster): string {
  const heights = compile(recipe, { isSphere: raster.projection === 'sphere' });
  return `${programKey(heights)} ${recipe.tile} ${sliceKey(raster)}`;
}

/** A recipe's mean heights as images that other threads can adopt, so that only one need read them. */
export async function shareMeans(recipe: ProgramRecipe, source: FieldSource, raster: Raster): Promise<FinishedImages> {
  const [key, means] = [meansKey(recipe, raster), await readMeans(recipe, source, raster)];
  const images: FinishedImages = new Map(means.map((data, blur) => [`${blur} ${key}`, { data }]));
  moveToSharedMemory(images);
  return images;
}

function adoptedMeans(recipe: FieldRecipe, raster: Raster): Float32Array[] | undefined {
  if (!isProgram(recipe)) return undefined;
  const key = meansKey(recipe, raster);
  const means = BLUR_RADII.flatMap((_, blur) => adoptedPlanes(`${blur} ${key}`)?.data ?? []);
  return means.length > 0 ? means : undefined;
}

/** Gives the occlusion of any rect. `source` has the recipe's heights, which are read once for each slice. */
export function createOccluder(
  recipe: FieldRecipe,
  source: FieldSource,
  strength: number,
): (raster: Raster, rect: Rect) => Promise<OccludeRow> {
  const tiles = isTile(recipe);
  const known = new LruCache<Promise<Float32Array[]>>(CACHED_SLICES);
  return async (raster, rect) => {
    const read = async () => adoptedMeans(recipe, raster) ?? readMeans(recipe, source, raster);
    return rowOccluder(
      occlusionGrid(raster, tiles),
      await known.get(sliceKey(raster), read),
      tiles,
      strength,
      raster,
      rect,
    );
  };
}
