import type { RecipeInput } from '../recipe/schema.ts';
import { GEOMETRY_PRESETS } from './geometry.ts';
import { GRAPH_PRESETS } from './graphs.ts';
import { MATERIAL_PRESETS } from './materials.ts';
import { HUE_PRESETS, NOISE_PRESETS } from './noise.ts';
import { TERRAIN_PRESETS } from './terrain.ts';

/** Ready-made recipes, under the names that the command takes, in the gallery's order. */
export const PRESETS: Record<string, RecipeInput> = {
  ...NOISE_PRESETS,
  ...GRAPH_PRESETS,
  ...MATERIAL_PRESETS,
  ...TERRAIN_PRESETS,
  ...GEOMETRY_PRESETS,
  ...HUE_PRESETS,
};
