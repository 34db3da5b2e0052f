// Which of a recipe's outputs each map is made of.
import type { Output } from '../../compiler/program.ts';
import type { MapName } from '../../maps/maps.ts';
import { parseColor } from '../../recipe/color.ts';
import { materialOf } from '../../recipe/graph/material.ts';
import { resolveRamp } from '../../recipe/ramps.ts';
import type { Recipe } from '../../recipe/schema.ts';

const OUTPUTS_OF_MAPS: { [Map in MapName]?: Output[] } = {
  color: ['red', 'green', 'blue', 'opacity'],
  emission: ['emissionRed', 'emissionGreen', 'emissionBlue'],
  roughness: ['roughness'],
  metallic: ['metallic'],
  occlusion: ['occlusion'],
  orm: ['occlusion', 'roughness', 'metallic'],
  mask: ['occlusion', 'roughness', 'metallic'],
};

/** `maps`, without an emission map that would be black. */
export function mapsWorthHaving(recipe: Recipe, maps: MapName[]): MapName[] {
  return maps.filter((map) => map !== 'emission' || materialOf(recipe).emission);
}

/** The outputs that these maps need, each once, with the value first. */
export function outputsFor(maps: readonly MapName[]): Output[] {
  return [...new Set<Output>(['value', ...maps.flatMap((map) => OUTPUTS_OF_MAPS[map] ?? [])])];
}

/** Whether the colour map has alpha: from the material's opacity, or from the ramp that stands in for its layers. */
export function isTranslucent(recipe: Recipe): boolean {
  const { color: layers, opacity } = materialOf(recipe);
  if (typeof opacity === 'string' || opacity < 1) return true;
  return !layers && resolveRamp(recipe.ramp).stops.some(({ color }) => parseColor(color)[3] < 1);
}
