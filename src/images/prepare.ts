// Makes the images that a program reads, and keeps them until what they are made from changes.

import { type ImageNode, imagesOf, type Program } from '../compiler/program.ts';
import type { Frame } from '../raster/frame.ts';
import type { Size } from '../raster/raster.ts';
import { RecipeError } from '../recipe/error.ts';
import { IMAGE_TRAITS, masksOf } from '../recipe/kinds/images.ts';
import { type Job, within } from '../util/jobs.ts';
import { LruCache } from '../util/lru-cache.ts';
import { readsHeldEdge } from './held-edge.ts';
import { imageKey } from './key.ts';
import { makePlanes, type Planes } from './make.ts';
import { imageSize } from './size.ts';
import type { CreateSampler, Images, Texels } from './texels.ts';
import { adoptedPlanes, type FinishedImages } from './threads.ts';

const MAX_HEIGHT = 16_384;
/** The texels that a thread keeps for later, besides those in use: 128 MB. */
const CACHED_TEXELS = 2 ** 25;

/** What the images of one program, and the images behind their inputs, have in common while they are made. */
interface Preparation {
  createSampler: CreateSampler;
  /** All that is finished so far. The cache may drop a large image, and this keeps it from being made twice. */
  finished: FinishedImages;
}

/**
 * An image that is made or under way. Whoever wants it takes the job further, so one that is given up can go on later.
 */
interface CacheEntry {
  /** Its texels, with those of its masks. */
  count: number;
  /** The job, until its result takes its place and so frees the memory that it worked in. */
  state: Job<Planes> | Planes;
  failure?: unknown;
}

const cache = /* @__PURE__ */ new LruCache<CacheEntry>(CACHED_TEXELS, ({ count }) => count);

/** Makes an image, after the images that its inputs read. */
function* make(image: ImageNode, size: Size, aspect: number, preparation: Preparation): Job<Planes> {
  const inputs: Frame['inputs'] = {};
  const programs = Object.entries(image.inputs);
  const before = programs.some(([, program]) => imagesOf(program).length > 0) ? 0.5 : 0;
  for (const [i, [property, program]] of programs.entries()) {
    const [from, to] = [i, i + 1].map((n) => (before * n) / programs.length);
    const images = yield* within(from, to, prepare(program, aspect, preparation));
    for (const texels of images.values()) texels.isClamped = IMAGE_TRAITS[image.recipe.kind].clampsInputs;
    inputs[property] = preparation.createSampler(program, aspect, images);
  }
  const { recipe, tile } = image;
  const samples = 'samples' in recipe ? recipe.samples : 1;
  const hasHeldEdges = (input: string): boolean =>
    !tile && readsHeldEdge(image.inputs[input], { aspect, z: 0, w: 0 }, preparation.createSampler);
  return yield* within(
    before,
    1,
    makePlanes(recipe, { ...size, aspect, tile, samples, inputs, hasHeldEdges }, image.mask),
  );
}

/** An image from the cache, which is made or finished first if need be. */
function* cached(image: ImageNode, aspect: number, preparation: Preparation): Job<Planes> {
  const size = imageSize(image.recipe, aspect);
  if (size.height > MAX_HEIGHT) {
    const advice = 'lower its resolution, or make the image less tall';
    throw new RecipeError(
      `${image.path} would be ${size.height} pixels high, but the limit is ${MAX_HEIGHT}; ${advice}`,
      image.path,
    );
  }
  const count = size.width * size.height * (image.recipe.kind === 'bitmap' ? 1 : 1 + masksOf(image.recipe).length);
  const entry = cache.get(imageKey(image, aspect), () => ({ count, state: make(image, size, aspect, preparation) }));
  while ('next' in entry.state) {
    if (entry.failure) throw entry.failure;
    let next: IteratorResult<number, Planes>;
    try {
      next = entry.state.next();
    } catch (error) {
      entry.failure =
        error instanceof RecipeError ? new RecipeError(`${image.path}: ${error.message}`, image.path) : error;
      continue;
    }
    if (next.done) entry.state = next.value;
    else yield next.value;
  }
  return entry.state;
}

function texelsOf(image: ImageNode, aspect: number, finished: FinishedImages): Texels {
  const { recipe, mask, tile } = image;
  const { outside } = IMAGE_TRAITS[recipe.kind];
  const key = imageKey(image, aspect);
  const { data, masks } = finished.get(key) as Planes;
  return {
    ...imageSize(recipe, aspect),
    data: mask && masks ? masks[mask] : data,
    outside: tile && outside === 'edge' ? 'repeat' : outside,
    key: `${key} ${mask ?? ''}`,
  };
}

function* prepare(program: Program, aspect: number, preparation: Preparation): Job<Images> {
  const [nodes, { finished }] = [imagesOf(program), preparation];
  const aspectOf = (node: ImageNode): number => node.aspect ?? aspect;
  // A node and its masks have one key, and are made in one run.
  const runs = [...new Map(nodes.map((node) => [imageKey(node, aspectOf(node)), node]))];
  for (const [i, [key, node]] of runs.entries()) {
    const job = within(i / runs.length, (i + 1) / runs.length, cached(node, aspectOf(node), preparation));
    finished.set(key, finished.get(key) ?? adoptedPlanes(key) ?? (yield* job));
  }
  return new Map(nodes.map((node) => [node, texelsOf(node, aspectOf(node), finished)]));
}

/** The job of making a program's images for a frame of this width over height. */
export function prepareImages(program: Program, aspect: number, createSampler: CreateSampler): Job<Images> {
  return prepare(program, aspect, { createSampler, finished: new Map() });
}

/** The job of making the images that a program reads itself, by their keys. */
export function* finishImages(program: Program, aspect: number, createSampler: CreateSampler): Job<FinishedImages> {
  const finished: FinishedImages = new Map();
  yield* prepare(program, aspect, { createSampler, finished });
  const keys = imagesOf(program).map((node) => imageKey(node, node.aspect ?? aspect));
  return new Map([...finished].filter(([key]) => keys.includes(key)));
}
