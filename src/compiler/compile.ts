// The compiler's front door: a recipe's program, lowered once for each set of options and then cached.

import { mapChannels } from '../recipe/bitmaps.ts';
import type { ProgramRecipe } from '../recipe/graph/read.ts';
import { channelDigest } from '../recipe/kinds/bitmap.ts';
import { LruCache } from '../util/lru-cache.ts';
import { type LowerOptions, lower } from './lower.ts';
import { OUTPUTS, type Program } from './program.ts';
import { prune } from './prune.ts';

export type { LowerOptions };

/** The steps of all the cached programs, each of which counts as 100 more: a few megabytes. */
const CACHED_STEPS = 50_000;

/**
 * A program keeps its bitmaps' samples alive. This many characters of those count as a step, for about 128 MB in all.
 */
const CHARACTERS_A_STEP = 2500;

const programs = /* @__PURE__ */ new LruCache<{ program: Program; samples: number }>(
  CACHED_STEPS,
  ({ program, samples }) => program.steps.length + 100 + Math.ceil(samples / CHARACTERS_A_STEP),
);

/** The program of a recipe that has been read. It is shared, and so must not be changed. */
export function compile(recipe: ProgramRecipe, options: LowerOptions = {}): Program {
  const { outputs = ['value'], isSphere = false, keepsNumbers = false } = options;
  // The key is the recipe's content, and a copy is lowered, since its owner may go on to change it.
  // A bitmap's channels are too long for either, so their digests stand in for them.
  const channels = new Map<string, string>();
  let samples = 0;
  const json = JSON.stringify(
    mapChannels(recipe, (channel) => {
      channels.set(channelDigest(channel), channel);
      samples += channel.length;
      return channelDigest(channel);
    }),
  );
  const copy = (): ProgramRecipe => mapChannels(JSON.parse(json), (digest) => channels.get(digest) as string);
  const cached = (wanted: typeof outputs, make: () => Program): Program =>
    programs.get(`${wanted} ${isSphere} ${keepsNumbers} ${json}`, () => ({ program: make(), samples })).program;
  const lowered = (wanted: typeof outputs): Program =>
    cached(wanted, () => lower(copy(), { outputs: wanted, isSphere, keepsNumbers }));
  // On a sphere, an output that is not asked for may be one that cannot be had, so only these are lowered.
  if (isSphere || recipe.kind === 'noise' || String(outputs) === String(OUTPUTS)) return lowered(outputs);
  return cached(outputs, () => {
    const whole = lowered(OUTPUTS);
    return prune({ ...whole, outputs: outputs.map((name) => whole.outputs[OUTPUTS.indexOf(name)]) });
  });
}

/** A function that gives the recipe's program for a raster's projection, with no look-up after the first. */
export function programsOf(
  recipe: ProgramRecipe,
  options: Omit<LowerOptions, 'isSphere'> = {},
): (raster: { projection: string }) => Program {
  const known: Record<string, Program> = {};
  return ({ projection }) => (known[projection] ??= compile(recipe, { ...options, isSphere: projection === 'sphere' }));
}
