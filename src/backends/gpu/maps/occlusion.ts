// What `shaders/maps/occlusion.glsl` reads: the mean heights of `src/raster/occlusion-grid.ts`, and where a tile lies in them.

import { readMeans } from '../../../maps/occlusion.ts';
import { type OcclusionGrid, occlusionGrid } from '../../../raster/occlusion-grid.ts';
import type { FieldSource, Raster, Rect } from '../../../raster/raster.ts';
import type { ProgramRecipe } from '../../../recipe/graph/read.ts';
import type { Upload } from '../backend.ts';

export interface Occlusion {
  grid: OcclusionGrid;
  tiles: boolean;
  means: Upload;
}

/** Reads the heights on the occlusion grid, and blurs them. The grid is small, so the CPU does the blurs. */
export async function measureOcclusion(
  recipe: ProgramRecipe,
  raster: Raster,
  heights: FieldSource,
  key: string,
): Promise<Occlusion> {
  const grid = occlusionGrid(raster, recipe.tile);
  const blurs = await readMeans(recipe, heights, raster);
  const { width, height } = grid.rect;
  const floats = new Float32Array(4 * width * height);
  for (const [lane, blur] of blurs.entries()) for (let i = 0; i < blur.length; i++) floats[4 * i + lane] = blur[i];
  const means: Upload = { key, format: 'rgba32i', width, height, data: new Int32Array(floats.buffer) };
  return { grid, tiles: recipe.tile, means };
}

/** The uniforms for a G-buffer that holds `rect` of `raster`. */
export function occlusionNumbers({ grid, tiles }: Occlusion, raster: Raster, rect: Rect, relief: number) {
  const { left, top, scale, aspect, projection } = raster;
  const isSphere = projection === 'sphere';
  const [repeatsX, repeatsY] = [Number(tiles || isSphere), Number(tiles && !isSphere)];
  const [x, y] = [(left + rect.x) / scale, ((top - rect.y) / scale) * aspect];
  const [PER_NEAR, PER_MIDDLE, PER_FAR] = grid.distances.map((distance) => Math.sign(relief) / distance);
  return {
    // Whole repeats are taken off here, in float64.
    FRAME_X: x - repeatsX * Math.floor(x),
    FRAME_Y: y - repeatsY * Math.floor(y),
    FRAME_STEP_X: 1 / scale,
    FRAME_STEP_Y: -aspect / scale,
    REPEATS_X: repeatsX,
    REPEATS_Y: repeatsY,
    GRID_X: -grid.raster.left - grid.rect.x,
    GRID_Y: grid.raster.top / grid.stretch - grid.rect.y,
    GRID_ACROSS: grid.raster.scale,
    GRID_DOWN: grid.raster.scale / aspect / grid.stretch,
    GRID_WIDTH: grid.rect.width,
    PER_NEAR,
    PER_MIDDLE,
    PER_FAR,
  };
}
