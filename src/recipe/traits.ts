// What each kind of recipe can do. Other code asks this table and does not test `kind`, so a new kind cannot be overlooked.

import type { GraphRecipe } from './graph/nodes.ts';
import type { ProgramRecipe } from './graph/read.ts';
import type { CurveRecipe } from './kinds/curve.ts';
import type { FieldRecipe } from './kinds/field.ts';
import type { NoiseRecipe } from './kinds/noise.ts';
import { CHANNELS, channelRecipe } from './kinds/pack.ts';
import type { TreeRecipe } from './kinds/tree.ts';
import type { Kind, Recipe } from './schema.ts';

type Range = [low: number, high: number];

interface Traits<Own extends Recipe> {
  /** What a pixel of its image holds: a value, a value for each channel, or the colour of a line. */
  pixel: 'value' | 'channels' | 'ink';
  /** It is lowered to a program, so it has a sampler, a shader and the GPU, and goes on beyond the frame. */
  isProgram?: true;
  /** It is made of nodes, and has parameters and perhaps a material. */
  hasNodes?: true;
  /** It is one octave loop, whose octaves can be shown apart. */
  hasOctaves?: true;
  /** It is made of points, so it can be a drawing or a table too. */
  isFigure?: true;
  /** The values that are shown as the two ends of a ramp, and stored as the lowest and highest code. 0 to 1 if not given. */
  range?(recipe: Own): Range;
  /** The size of the image that has a pixel for each of its values, if there is one. */
  size?(recipe: Own): { width: number; height: number } | undefined;
  /** Whether the kind itself has slow work before its first pixel. For a graph, the compiler knows. */
  isSlowToStart?(recipe: Own): boolean;
}

const TRAITS: { [Each in Kind]: Traits<Extract<Recipe, { kind: Each }>> } = {
  noise: {
    pixel: 'value',
    isProgram: true,
    hasOctaves: true,
    range: ({ fractal, signed, normalize }) => [fractal === 'fbm' && signed && normalize ? -1 : 0, 1],
  },
  graph: { pixel: 'value', isProgram: true, hasNodes: true },
  surface: { pixel: 'value', isSlowToStart: ({ method }) => method === 'spectral' },
  tree: { pixel: 'value', isFigure: true, isSlowToStart: () => true },
  curve: { pixel: 'ink', isFigure: true },
  pack: { pixel: 'channels' },
  blue: { pixel: 'value', size: ({ size }) => ({ width: size, height: size }), isSlowToStart: () => true },
  bitmap: { pixel: 'value', size: ({ pixels }) => pixels, isSlowToStart: () => true },
};

export function traitsOf({ kind }: { kind: Kind }): Traits<Recipe> {
  return TRAITS[kind] as Traits<Recipe>;
}

export function isField(recipe: Recipe): recipe is FieldRecipe {
  return traitsOf(recipe).pixel === 'value';
}

export function hasChannels<Given extends { kind: Kind }>(recipe: Given): recipe is Given & { kind: 'pack' } {
  return traitsOf(recipe).pixel === 'channels';
}

export function hasNodes(recipe: Recipe | undefined): recipe is GraphRecipe {
  return recipe !== undefined && traitsOf(recipe).hasNodes === true;
}

export function hasOctaves(recipe: Recipe | undefined): recipe is NoiseRecipe {
  return recipe !== undefined && traitsOf(recipe).hasOctaves === true;
}

export function isInked(recipe: Recipe): recipe is CurveRecipe {
  return traitsOf(recipe).pixel === 'ink';
}

export function isFigure(recipe: Recipe): recipe is CurveRecipe | TreeRecipe {
  return traitsOf(recipe).isFigure === true;
}

export function isProgram(recipe: Recipe | undefined): recipe is ProgramRecipe {
  return recipe !== undefined && traitsOf(recipe).isProgram === true;
}

/** Whether a recipe changes along z, so that it has slices, frames and a sphere. */
export function hasDepth(recipe: Recipe | undefined): recipe is ProgramRecipe {
  return isProgram(recipe) && recipe.dimensions >= 3;
}

export function valueRange(recipe: FieldRecipe): Range {
  return traitsOf(recipe).range?.(recipe) ?? [0, 1];
}

/** The fields that a recipe's image is made of: itself, or a pack's four channels. A curve is drawn, and has none. */
export function fieldsOf(recipe: Recipe): (FieldRecipe | undefined)[] {
  if (hasChannels(recipe)) return CHANNELS.map((channel) => channelRecipe(recipe, channel));
  return isField(recipe) ? [recipe] : [];
}
