import { group, type Inputs, type Values } from '../group.ts';
import { optional, property } from '../property.ts';
import { commonProperties } from './common.ts';
import { type FieldRecipe, fieldType } from './field.ts';

export const CHANNELS = ['r', 'g', 'b', 'a'] as const;
export type Channel = (typeof CHANNELS)[number];

export const packProperties = {
  ...commonProperties('pack'),
  channels: property(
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

export type PackRecipe = Values<typeof packProperties>;
export type PackInput = Inputs<typeof packProperties>;

export const packType = group(packProperties);

/** The recipe that fills a channel. The pack's seed is added to the channel's own, so one seed varies them all. */
export function channelRecipe(pack: PackRecipe, channel: Channel): FieldRecipe | undefined {
  const recipe = pack.channels[channel];
  return recipe && { ...recipe, seed: (recipe.seed + pack.seed) >>> 0 };
}
