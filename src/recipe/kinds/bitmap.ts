import * as v from 'valibot';
import { absorb } from '../../util/hash.ts';
import { LruCache } from '../../util/lru-cache.ts';
import { badValue, RecipeError } from '../error.ts';
import { childPath, group, type Inputs, type Values } from '../group.ts';
import {
  choice,
  flag,
  integer,
  list,
  number,
  optional,
  pair,
  property,
  refine,
  required,
  type Type,
  text,
} from '../property.ts';
import { commonProperties } from './common.ts';
import { MIN_LEVELS_SPAN, noiseProperties } from './noise.ts';

export const BITMAP_MASKS = ['r', 'g', 'b', 'a'] as const;

const MAX_SIDE = 16_384;
/** The side of the largest square: 8192 cells, and the vertices around them. */
const MAX_SQUARE = 8193;

export const MAX_BITMAP_PIXELS = MAX_SQUARE * MAX_SQUARE;

export function refuseLargeBitmap(width: number, height: number, what = 'it'): void {
  if (Math.max(width, height) <= MAX_SIDE && width * height <= MAX_BITMAP_PIXELS) return;
  const limit = `as many as ${MAX_SQUARE} x ${MAX_SQUARE}, with no side over ${MAX_SIDE}`;
  throw new RecipeError(`${what} is ${width} x ${height} pixels, but the limit is ${limit}`);
}

/** The digests of the channels that were read last, up to 128 MB of them. */
const known = /* @__PURE__ */ new LruCache<{ channel: string; digest: string }>(
  2 ** 27,
  ({ channel }) => channel.length,
);

/** Interns a channel's text, so that all copies of a recipe, such as the steps of an undo history, hold it once. */
function interned(channel: string): { channel: string; digest: string } {
  return known.get(channel, () => {
    let first = 1;
    let second = 2;
    for (let i = 0; i < channel.length; i++) {
      second = absorb(second, first);
      first = absorb(first, channel.charCodeAt(i));
    }
    return { channel, digest: `${first >>> 0}-${second >>> 0}` };
  });
}

/** A 64-bit hash of a channel's text, which stands for it in keys. */
export function channelDigest(channel: string): string {
  return interned(channel).digest;
}

const channelType: Type<string> = {
  schema: v.string(),
  control: { type: 'text' },
  read(value, path) {
    if (typeof value !== 'string') throw badValue(path, value, 'the text that Pollen made of a channel');
    return interned(value).channel;
  },
};

const side = integer(1, MAX_SIDE);
const float32 = number(-3.5e38, 3.5e38);

export const sizeType = pair(side, side, '[width, height]');

const pixelProperties = {
  width: required(side, 'The pixels across.'),
  height: required(side, 'The pixels down.'),
  format: required(
    choice(['unorm8', 'unorm16', 'int32', 'float32']),
    'What the stored integers are: codes from 0 to 1, whole values, or the bits of floats.',
  ),
  range: required(pair(float32, float32, '[low, high]'), 'The lowest and the highest value.'),
  filled: optional(
    integer(1, MAX_BITMAP_PIXELS),
    'How many pixels had no data, and were filled from their neighbours.',
  ),
  channels: required(
    list(channelType, [1, 4], 'a list of one to four texts'),
    'Grey, or red, green and blue, and then any alpha. Each is a grid of integers as text, top row first.',
  ),
};

export type BitmapPixels = Values<typeof pixelProperties>;

export const bitmapProperties = {
  ...commonProperties('bitmap'),
  file: optional(text(4096), "The image's file. The command looks for it beside the recipe's own."),
  size: optional(sizeType, 'The [width, height] of a raw file that is not square.'),
  grid: property(choice(['pixel', 'vertex']), 'pixel', "With vertex, its outer samples lie on the frame's edges."),
  tile: property(flag(), false, 'Repeat in x and y.'),
  levels: noiseProperties.levels,
  resolution: optional(side, 'Averages it down to this many pixels across. By default it keeps its own.'),
  pixels: optional(
    { ...group(pixelProperties), control: { type: 'custom' } },
    "The file's samples, which Pollen puts here when it reads the file.",
  ),
};

export type BitmapRecipe = Values<typeof bitmapProperties>;
export type BitmapInput = Inputs<typeof bitmapProperties>;

export const bitmapType = refine(group(bitmapProperties), (recipe, path): BitmapRecipe => {
  const { file, levels, pixels } = recipe;
  if (!file && !pixels) throw badValue(childPath(path, 'file'), file, "the name of an image's file");
  if (pixels) refuseLargeBitmap(pixels.width, pixels.height, childPath(path, 'pixels'));
  if (Math.abs(levels[1] - levels[0]) >= MIN_LEVELS_SPAN) return recipe;
  throw badValue(childPath(path, 'levels'), levels, `two numbers at least ${MIN_LEVELS_SPAN} apart`);
});

/** The code that stands for 1 in a picture. Floats and elevations have none. */
export function whiteOf({ format }: Pick<BitmapPixels, 'format'>): number | undefined {
  return format === 'unorm8' ? 255 : format === 'unorm16' ? 65_535 : undefined;
}

/** Whether a bitmap's `resolution` is lower than its own. */
export function isReduced({ resolution = Infinity, pixels }: BitmapRecipe): boolean {
  return pixels !== undefined && resolution < pixels.width;
}

/** The last part of a path, on any system. */
export function baseName(path: string): string {
  return path.split(/[\\/]/).findLast(Boolean) ?? 'image';
}
