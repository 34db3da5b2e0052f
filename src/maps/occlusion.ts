// The occlusion map: reads a field's heights onto the grid that `raster/occlusion.ts` compares each pixel with.
import { type OccludeRow, rowOccluder } from '../raster/occlusion.ts';
import {
  addSamples,
  CELL_OFFSETS,
  meanHeights,
  type OcclusionGrid,
  occlusionGrid,
  shiftedGrid,
} from '../raster/occlusion-grid.ts';
import type { FieldSource, Raster, Rect } from '../raster/raster.ts';
import { stretched, withBorder } from '../raster/sample-grid.ts';
import type { FieldRecipe } from '../recipe/kinds/field.ts';
import { LruCache } from '../util/lru-cache.ts';
import { hasHeldEdges } from './edges.ts';

/** A band of an atlas crosses a row of slices. Each takes under 3 MB. */
const CACHED_SLICES = 32;

/** The mean heights of a grid, from its source. `extendsEdges` is what `hasHeldEdges` says. */
export async function readMeans(
  source: FieldSource,
  grid: OcclusionGrid,
  extendsEdges: boolean,
): Promise<Float32Array[]> {
  const outer = withBorder(grid.rect, 1);
  const heights = new Float32Array(grid.rect.width * grid.rect.height);
  let samples: Float32Array = new Float32Array(outer.width * outer.height);
  for (const offset of CELL_OFFSETS) {
    samples = await stretched(source, grid.stretch).read(shiftedGrid(grid, offset).raster, outer, samples);
    addSamples(grid, offset, samples, extendsEdges, heights);
  }
  return meanHeights(grid, heights);
}

/** Gives the occlusion of any rect. `source` has the recipe's heights, which are read once for each slice. */
export function createOccluder(
  recipe: FieldRecipe,
  source: FieldSource,
  strength: number,
): (raster: Raster, rect: Rect) => Promise<OccludeRow> {
  const tiles = 'tile' in recipe && recipe.tile;
  const known = new LruCache<Promise<Float32Array[]>>(CACHED_SLICES);
  return async (raster, rect) => {
    const grid = occlusionGrid(raster, tiles);
    const key = [raster.z, raster.w, raster.aspect, raster.projection].join();
    const blurs = await known.get(key, () => readMeans(source, grid, hasHeldEdges(recipe, raster)));
    return rowOccluder(grid, blurs, tiles, strength, raster, rect);
  };
}
