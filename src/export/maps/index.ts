import type { Raster, Rect } from '../../field/raster.ts';
import { hasChannels, isInked, valueRange } from '../../recipe/traits.ts';
import type { Tools } from '../encoders/encoder.ts';
import { curvePixels } from '../figures/curve-pixels.ts';
import type { ImagePlan } from '../plan/image.ts';
import { createColorRow, createDither } from './color.ts';
import { flowRow, normalRow } from './vectors.ts';

/** Gives the values of a rectangle of one of a plan's fields. */
export type ReadField = (field: number, raster: Raster, rect: Rect) => Promise<Float32Array>;

/** Gives the samples of a rectangle of the recipe's whole image, with channels interleaved. */
export type Painter = (read: ReadField, raster: Raster, rect: Rect) => Promise<Float32Array>;

function packPainter({ fields }: ImagePlan, pause: Tools['pause']): Painter {
  return async (read, raster, rect) => {
    const out = new Float32Array(rect.width * rect.height * fields.length);
    for (const [channel, field] of fields.entries()) {
      const values = field ? await read(channel, raster, rect) : [];
      for (let i = 0; i < values.length; i++) out[i * fields.length + channel] = values[i];
      await pause();
    }
    return out;
  };
}

export function createPainter(plan: ImagePlan, pause: Tools['pause']): Painter {
  const { recipe, map, picture } = plan;
  if (isInked(recipe)) {
    const draw = curvePixels(recipe, plan.world);
    return async (_read, _raster, rect) => draw(rect);
  }
  if (hasChannels(recipe)) return packPainter(plan, pause);
  if (map === 'value') return (read, raster, rect) => read(0, raster, rect);

  const { channels, depth } = picture;
  const signY = plan.normalY === 'up' ? 1 : -1;
  const colorRow = createColorRow(recipe, channels);
  const dither = createDither(recipe, plan.world, channels);
  // Normals at an edge come from the pixels beyond it, so tiles and chunks have no seam.
  const margin = map === 'normal' ? 1 : 0;
  return async (read, raster, { x, y, width, height }) => {
    const stride = width + 2 * margin;
    const values = await read(0, raster, {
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
      if (map === 'color' && depth === 8) dither(row, x, y + j);
      await pause();
    }
    return out;
  };
}
