import { graphType } from '../graph/read.ts';
import { group, type Inputs, type Values } from '../group.ts';
import { field, optional } from '../property.ts';
import { recipeOf } from '../union.ts';
import { blueType } from './blue.ts';
import { commonFields } from './common.ts';
import { noiseType } from './noise.ts';
import { surfaceType } from './surface.ts';
import { treeType } from './tree.ts';

export const CHANNELS = ['r', 'g', 'b', 'a'] as const;
export type Channel = (typeof CHANNELS)[number];

/** The kinds that give one value at each point of an image. */
export const fieldType = recipeOf(
  { noise: noiseType, graph: graphType, surface: surfaceType, tree: treeType, blue: blueType },
  'noise',
);
export type FieldRecipe = ReturnType<typeof fieldType.read>;
export type FieldInput = NonNullable<typeof fieldType.input>;

export const packFields = {
  ...commonFields('pack'),
  channels: field(
    group({
      r: optional(fieldType, 'The red channel; 0 without a recipe.'),
      g: optional(fieldType, 'The green channel; 0 without a recipe.'),
      b: optional(fieldType, 'The blue channel; 0 without a recipe.'),
      a: optional(fieldType, 'The alpha channel; opaque without a recipe.'),
    }),
    {},
    'A recipe for each channel of one texture.',
  ),
};

export type PackRecipe = Values<typeof packFields>;
export type PackInput = Inputs<typeof packFields>;

export const packType = group(packFields);

/** The recipe that fills a channel. The pack's seed is added to the channel's own, so one seed varies them all. */
export function channelRecipe(pack: PackRecipe, channel: Channel): FieldRecipe | undefined {
  const recipe = pack.channels[channel];
  return recipe && { ...recipe, seed: (recipe.seed + pack.seed) >>> 0 };
}
