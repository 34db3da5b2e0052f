import type { FieldSource } from '../field/raster.ts';
import type { NoiseRecipe } from '../recipe/kinds/noise.ts';
import { planPixels } from './antialias.ts';
import { bestEngine } from './grid/engine.ts';
import { readPoints } from './grid/points.ts';
import { readStrips } from './grid/strips.ts';

/** A noise recipe's pixels, made on the calling thread. */
export function noiseSource(recipe: NoiseRecipe): FieldSource {
  return {
    async read(raster, rect, data = new Float32Array(rect.width * rect.height)) {
      const plan = planPixels(recipe, raster);
      const isGrid = plan.warp.length === 0 && raster.projection === 'flat';
      (isGrid ? readStrips : readPoints)(await bestEngine(), plan, raster, rect, data);
      return data;
    },
  };
}
