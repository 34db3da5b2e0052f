// Which of a program's outputs each map is made of.
import type { Output } from '../compiler/program.ts';
import { parseColor } from '../recipe/color.ts';
import { materialOf } from '../recipe/graph/material.ts';
import { resolveRamp } from '../recipe/ramps.ts';
import type { Recipe } from '../recipe/schema.ts';
import { MAP_CHANNELS, type MapName } from './maps.ts';

/**
 * The output in each channel. In a map, `occlusion` is multiplied by that of the heights. The mask's third channel
 * then becomes 1, and its fourth 1 - roughness. The maps of vectors are made from the value alone.
 */
const CHANNEL_OUTPUTS: Record<MapName, readonly Output[]> = {
  value: ['value'],
  color: ['red', 'green', 'blue', 'opacity'],
  normal: ['value'],
  flow: ['value'],
  curl: ['value'],
  roughness: ['roughness'],
  metallic: ['metallic'],
  occlusion: ['occlusion'],
  emission: ['emissionRed', 'emissionGreen', 'emissionBlue'],
  orm: ['occlusion', 'roughness', 'metallic'],
  mask: ['metallic', 'occlusion', 'roughness', 'roughness'],
};

/** Whether the colour map has alpha: from the material's opacity, or from the ramp that stands in for its layers. */
export function isTranslucent(recipe: Recipe): boolean {
  const { color: layers, opacity } = materialOf(recipe);
  if (typeof opacity === 'string' || opacity < 1) return true;
  return !layers && resolveRamp(recipe.ramp).stops.some(({ color }) => parseColor(color)[3] < 1);
}

/** The channels of one of a field's maps. */
export function channelsOf(recipe: Recipe, map: MapName): 1 | 3 | 4 {
  return map === 'color' && isTranslucent(recipe) ? 4 : MAP_CHANNELS[map];
}

/** The outputs that one map is made of, in the order of its channels. */
export function outputsOf(recipe: Recipe, map: MapName): Output[] {
  return CHANNEL_OUTPUTS[map].slice(0, channelsOf(recipe, map));
}

/** The outputs that these maps need, each once, with the value first. */
export function outputsFor(recipe: Recipe, maps: readonly MapName[]): Output[] {
  return [...new Set<Output>(['value', ...maps.flatMap((map) => outputsOf(recipe, map))])];
}

/** `maps`, without an emission map that would be black. */
export function mapsWorthHaving(recipe: Recipe, maps: MapName[]): MapName[] {
  return maps.filter((map) => map !== 'emission' || materialOf(recipe).emission);
}
