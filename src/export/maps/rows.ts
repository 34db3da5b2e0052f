// How each map is made, a row at a time.
import type { FieldRecipe } from '../../recipe/kinds/field.ts';
import { valueRange } from '../../recipe/traits.ts';
import type { ImagePlan, PlannedMap } from '../plan/image.ts';
import { createColorRow, createDither } from './color.ts';
import { clampUnit, createLayersRow, type FormulaRow, materialOf } from './material.ts';
import type { Slopes } from './slopes.ts';
import { curlRow, flowRow, normalRow } from './vectors.ts';

/** What is known of a row of pixels. Slopes and occlusion are filled in only if one of the plan's maps needs them. */
export interface PixelRow {
  /** Where it starts in the recipe's whole image. */
  x: number;
  y: number;
  values: Float32Array;
  of: FormulaRow;
  slopes: Slopes;
  occlusion: Float32Array;
}

/** Fills `out`, which starts as zeros, with channels interleaved. */
type RowPainter = (row: PixelRow, out: Float32Array) => void;

function colorPainter(recipe: FieldRecipe, { world }: ImagePlan, { map, picture }: PlannedMap): RowPainter {
  const { channels, depth } = picture;
  const { color, emission = [], opacity } = materialOf(recipe);
  const layers = map === 'color' ? color : emission;
  const [layersRow, rampRow] = [layers && createLayersRow(layers, channels), createColorRow(recipe, channels)];
  const dither = createDither(recipe, world, channels);
  return (row, out) => {
    if (layersRow) layersRow(row.of, out);
    else rampRow(row.values, out);
    if (channels === 4) {
      const opacities = row.of(opacity);
      for (let x = 0; x < opacities.length; x++)
        out[4 * x + 3] = clampUnit(opacities[x]) * (layers ? 1 : out[4 * x + 3]);
    }
    if (depth === 8) dither(out, row.x, row.y);
  };
}

/** Puts a quantity from 0 to 1 in each channel. */
function interleave(out: Float32Array, ...channels: Float32Array[]): void {
  for (const [channel, values] of channels.entries()) {
    for (let x = 0, at = channel; x < values.length; x++, at += channels.length) out[at] = clampUnit(values[x]);
  }
}

export function createRowPainter(recipe: FieldRecipe, plan: ImagePlan, planned: PlannedMap): RowPainter {
  const { roughness, metallic } = materialOf(recipe);
  const signY = plan.normalY === 'up' ? 1 : -1;
  const style = { strength: plan.normalStrength, signY, isSphere: plan.world.projection === 'sphere' };
  switch (planned.map) {
    case 'value':
      return (row, out) => out.set(row.values);
    case 'color':
    case 'emission':
      return colorPainter(recipe, plan, planned);
    case 'normal':
      return (row, out) => normalRow(row.values, row.slopes, style, out);
    case 'flow':
      return (row, out) => flowRow(row.values, valueRange(recipe)[0], signY, out);
    case 'curl':
      return (row, out) => curlRow(row.slopes, style, out);
    case 'roughness':
      return (row, out) => interleave(out, row.of(roughness));
    case 'metallic':
      return (row, out) => interleave(out, row.of(metallic));
    case 'occlusion':
      return (row, out) => out.set(row.occlusion);
    case 'orm':
      return (row, out) => interleave(out, row.occlusion, row.of(roughness), row.of(metallic));
    case 'mask':
      return (row, out) => {
        const smoothness = row.of(roughness).map((value) => 1 - value);
        interleave(out, row.of(metallic), row.occlusion, row.of(1), smoothness);
      };
  }
}
