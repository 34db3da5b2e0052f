// How many texels an image node has.
import type { Size } from '../raster/raster.ts';
import { type BitmapRecipe, isReduced } from '../recipe/kinds/bitmap.ts';
import { type ImageRecipe, isCells } from '../recipe/kinds/images.ts';

/**
 * The texels that a bitmap is read as. A tile on the vertex grid has its first column and row twice, and drops the
 * copies.
 */
export function bitmapSize(recipe: BitmapRecipe): Size {
  const { pixels = { width: 1, height: 1 }, resolution = 1, grid, tile } = recipe;
  const { width, height } = pixels;
  if (isReduced(recipe)) return { width: resolution, height: Math.max(Math.round((height * resolution) / width), 1) };
  const copies = Number(grid === 'vertex' && tile);
  return { width: Math.max(width - copies, 1), height: Math.max(height - copies, 1) };
}

export function imageSize(recipe: ImageRecipe, aspect: number): Size {
  if (recipe.kind === 'bitmap') return bitmapSize(recipe);
  if (isCells(recipe)) return { width: recipe.size, height: recipe.size };
  return { width: recipe.resolution, height: Math.max(Math.round(recipe.resolution / aspect), 1) };
}
