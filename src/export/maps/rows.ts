// How each map is made, a row at a time.
import type { Output } from '../../compiler/program.ts';
import type { FieldRecipe } from '../../recipe/kinds/field.ts';
import { hasNodes, valueRange } from '../../recipe/traits.ts';
import type { ImagePlan, PlannedMap } from '../plan/image.ts';
import { createColorRow, createDither } from './color.ts';
import type { Slopes } from './slopes.ts';
import { curlRow, flowRow, normalRow } from './vectors.ts';

/** What is known of a row of pixels. Slopes and occlusion are filled in only if one of the plan's maps needs them. */
export interface PixelRow {
  /** Where it starts in the recipe's whole image. */
  x: number;
  y: number;
  values: Float32Array;
  of(output: Output): Float32Array;
  slopes: Slopes;
  occlusion: Float32Array;
}

/** Fills `out`, which starts as zeros, with channels interleaved. */
type RowPainter = (row: PixelRow, out: Float32Array) => void;

function colorPainter(recipe: FieldRecipe, { world }: ImagePlan, { map, picture }: PlannedMap): RowPainter {
  const { channels, depth } = picture;
  const outputs: Output[] =
    map === 'color' ? ['red', 'green', 'blue', 'opacity'] : ['emissionRed', 'emissionGreen', 'emissionBlue'];
  const rampRow = map === 'color' && !(hasNodes(recipe) && recipe.material) && createColorRow(recipe, channels);
  const dither = createDither(recipe, world, channels);
  return (row, out) => {
    if (rampRow) rampRow(row.values, out);
    else interleave(out, ...outputs.slice(0, channels).map(row.of));
    if (depth === 8) dither(out, row.x, row.y);
  };
}

/** Puts a quantity from 0 to 1 in each channel. */
function interleave(out: Float32Array, ...channels: Float32Array[]): void {
  for (const [channel, values] of channels.entries()) {
    for (let x = 0, at = channel; x < values.length; x++, at += channels.length)
      out[at] = Math.min(Math.max(values[x], 0), 1);
  }
}

export function createRowPainter(recipe: FieldRecipe, plan: ImagePlan, planned: PlannedMap): RowPainter {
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
      return (row, out) => interleave(out, row.of('roughness'));
    case 'metallic':
      return (row, out) => interleave(out, row.of('metallic'));
    case 'occlusion':
      return (row, out) => out.set(row.occlusion);
    case 'orm':
      return (row, out) => interleave(out, row.occlusion, row.of('roughness'), row.of('metallic'));
    case 'mask':
      return (row, out) => {
        const smoothness = row.of('roughness').map((value) => 1 - value);
        interleave(
          out,
          row.of('metallic'),
          row.occlusion,
          smoothness.map(() => 1),
          smoothness,
        );
      };
  }
}
