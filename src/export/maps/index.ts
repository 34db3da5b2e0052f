import { valueRange } from '../../field/color.ts';
import type { FieldSource, Raster, Rect } from '../../field/raster.ts';
import type { Tools } from '../encoders/encoder.ts';
import { curvePixels } from '../figures/curve-pixels.ts';
import type { ImagePlan } from '../plan/image.ts';
import { createColorRow, dither } from './color.ts';
import { flowRow, normalRow } from './vectors.ts';

/** Gives the samples of a rectangle of the recipe's whole image, with channels interleaved. */
export type Painter = (raster: Raster, rect: Rect) => Promise<Float32Array>;

function packPainter(sources: (FieldSource | undefined)[], pause: Tools['pause']): Painter {
  return async (raster, rect) => {
    const out = new Float32Array(rect.width * rect.height * sources.length);
    for (const [channel, source] of sources.entries()) {
      const values = (await source?.read(raster, rect)) ?? [];
      for (let i = 0; i < values.length; i++) out[i * sources.length + channel] = values[i];
      await pause();
    }
    return out;
  };
}

/** `sources` has one for each of the plan's fields. */
export function createPainter(plan: ImagePlan, sources: (FieldSource | undefined)[], pause: Tools['pause']): Painter {
  const { recipe, map, picture } = plan;
  const [source] = sources;
  if (recipe.kind === 'curve') {
    const draw = curvePixels(recipe, plan.world);
    return async (_, rect) => draw(rect);
  }
  if (recipe.kind === 'pack' || !source) return packPainter(sources, pause);
  if (map === 'value') return (raster, rect) => source.read(raster, rect);

  const { channels, depth } = picture;
  const signY = plan.normalY === 'up' ? 1 : -1;
  const colorRow = createColorRow(recipe, channels);
  // Normals at an edge come from the pixels beyond it, so tiles and chunks have no seam.
  const margin = map === 'normal' ? 1 : 0;
  return async (raster, { x, y, width, height }) => {
    const stride = width + 2 * margin;
    const values = await source.read(raster, {
      x: x - margin,
      y: y - margin,
      width: stride,
      height: height + 2 * margin,
    });
    const out = new Float32Array(width * height * channels);
    const rise = (plan.normalStrength * raster.scale) / 2;
    for (let j = 0; j < height; j++) {
      const from = values.subarray(j * stride, (j + 1 + 2 * margin) * stride);
      const row = out.subarray(j * width * channels, (j + 1) * width * channels);
      if (map === 'normal') normalRow(from, rise, rise * signY, row);
      else if (map === 'flow') flowRow(from, valueRange(recipe)[0], signY, row);
      else colorRow(from, row);
      if (map === 'color' && depth === 8) dither(row, channels, x, y + j);
      await pause();
    }
    return out;
  };
}
