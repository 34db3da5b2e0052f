// Makes the images that a program reads, and keeps them until what they are made from changes.

import { createEvaluator, type Images } from '../backends/sampler/evaluate.ts';
import { type ImageNode, imagesOf, type Program } from '../compiler/program.ts';
import { curveInk } from '../curve/look.ts';
import { eroded } from '../erosion/erode.ts';
import { blueNoise } from '../noise/blue.ts';
import { frameAspect, imageRaster, type Raster, type Rect, type Size } from '../raster/raster.ts';
import { RecipeError } from '../recipe/error.ts';
import { IMAGE_TRAITS, type ImageKind, type ImageRecipe, isCells, masksOf } from '../recipe/kinds/images.ts';
import { surfacePixels } from '../surface/source.ts';
import { growing } from '../tree/grow.ts';
import { treePixels } from '../tree/source.ts';
import { absorb } from '../util/hash.ts';
import { finishInSlices, type Job, type JobOptions, within } from '../util/jobs.ts';
import { LruCache } from '../util/lru-cache.ts';
import { blurred } from './blur.ts';
import type { Frame } from './frame.ts';
import type { Texels } from './texels.ts';

const TALLEST = 16_384;
/** The texels that a thread keeps for later, besides those in use: 128 MB. */
const CACHED_TEXELS = 2 ** 25;

/** An image's values, bottom row first, and those of its masks if its kind has any. */
interface Layers {
  data: Float32Array;
  masks?: Record<string, Float32Array>;
}

type Maker<Kind extends ImageKind> = (recipe: ImageRecipe & { kind: Kind }, frame: Frame) => Job<Float32Array | Layers>;

/** Gathers an image, which `read` gives with its top row first, a band at a time. */
function* inBands({ width, height }: Size, read: (rect: Rect) => Float32Array): Job<Float32Array> {
  const data = new Float32Array(width * height);
  for (let y = 0; y < height; y += 128) {
    const band = read({ x: 0, y, width, height: Math.min(128, height - y) });
    for (let at = 0; at < band.length; at += width)
      data.set(band.subarray(at, at + width), data.length - (y + 1) * width - at);
    yield y / height;
  }
  return data;
}

const MAKERS: { [Kind in ImageKind]: Maker<Kind> } = {
  *surface(recipe, frame) {
    const raster = imageRaster(frame);
    const read = yield* within(0, 0.5, surfacePixels(recipe, raster.aspect));
    const bands = inBands(frame, (rect) => read(raster, rect));
    return yield* within(0.5, 1, bands);
  },
  *tree({ resolution: _, ...recipe }, frame) {
    const read = treePixels(recipe, yield* within(0, 0.8, growing(recipe)));
    const bands = inBands(frame, (rect) => read(imageRaster(frame), rect));
    return yield* within(0.8, 1, bands);
  },
  curve({ resolution: _, ...recipe }, frame) {
    const ink = curveInk(recipe, frame);
    return inBands(frame, (rect) => ink(rect).coverage);
  },
  blue: blueNoise,
  blur: ({ radius }, frame) => blurred(frame.inputs.source, radius, frame, frame.aspect, frame.tile),
  erosion: eroded,
};

const digests = /* @__PURE__ */ new WeakMap<ImageNode, string>();

/** 64 bits that change with whatever a node's values depend on, and that its masks share. As text, that could double with each image in a chain. */
function digestOf(image: ImageNode): string {
  const known = digests.get(image);
  if (known) return known;
  const text = JSON.stringify(image, (key, value) => {
    if (key === 'image') return [digestOf(value), value.mask];
    return ['name', 'path', 'mask', 'ramp', 'parameter'].includes(key) ? undefined : value;
  });
  let [first, second] = [1, 2];
  for (let i = 0; i < text.length; i++) [first, second] = [absorb(first, text.charCodeAt(i)), absorb(second, first)];
  digests.set(image, `${first} ${second}`);
  return `${first} ${second}`;
}

function* makeLayers(image: ImageNode, size: Size, aspect: number, held: Held): Job<Layers> {
  const inputs: Frame['inputs'] = {};
  const programs = Object.entries(image.inputs);
  const before = programs.some(([, program]) => imagesOf(program).length > 0) ? 0.5 : 0;
  for (const [i, [field, program]] of programs.entries()) {
    const images = yield* within(
      (before * i) / programs.length,
      (before * (i + 1)) / programs.length,
      preparing(program, aspect, held),
    );
    inputs[field] = createEvaluator(program, aspect, images);
  }
  const make = MAKERS[image.recipe.kind] as Maker<ImageKind>;
  const made = yield* within(before, 1, make(image.recipe, { ...size, aspect, tile: image.tile, inputs }));
  return made instanceof Float32Array ? { data: made } : made;
}

/** An image that is made or under way. Whoever wants it takes the job further, so one that is given up can go on later. */
interface CacheEntry {
  /** Its texels, with those of its masks. */
  count: number;
  /** The job, until its result takes its place and so frees the memory that it worked in. */
  state: Job<Layers> | Layers;
  failure?: unknown;
}

/** What has been made for one program and the inputs of its images. It is held, however large, so none is made twice. */
type Held = Map<string, Layers>;

const entries = /* @__PURE__ */ new LruCache<CacheEntry>(CACHED_TEXELS, ({ count }) => count);

function sizeOf(recipe: ImageRecipe, aspect: number): Size {
  if (isCells(recipe)) return { width: recipe.size, height: recipe.size };
  return { width: recipe.resolution, height: Math.max(Math.round(recipe.resolution / aspect), 1) };
}

function* layersOf(image: ImageNode, aspect: number, held: Held): Job<Layers> {
  const size = sizeOf(image.recipe, aspect);
  if (size.height > TALLEST) {
    const advice = 'lower its resolution, or make the image less tall';
    throw new RecipeError(
      `${image.path} would be ${size.height} pixels high, but the limit is ${TALLEST}; ${advice}`,
      image.path,
    );
  }
  const count = size.width * size.height * (1 + masksOf(image.recipe).length);
  const entry = entries.get(`${digestOf(image)} ${aspect}`, () => ({
    count,
    state: makeLayers(image, size, aspect, held),
  }));
  while ('next' in entry.state) {
    if (entry.failure) throw entry.failure;
    let next: IteratorResult<number, Layers>;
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

function texelsOf(image: ImageNode, aspect: number, { data, masks }: Layers): Texels {
  const { recipe, mask, tile } = image;
  const { outside } = IMAGE_TRAITS[recipe.kind];
  return {
    ...sizeOf(recipe, aspect),
    data: mask && masks ? masks[mask] : data,
    outside: tile && outside === 'edge' ? 'repeat' : outside,
    key: `${digestOf(image)} ${aspect} ${mask ?? ''}`,
  };
}

/** The job of making a program's images for a frame of this width over height. */
export function* preparing(program: Program, aspect: number, held: Held = new Map()): Job<Images> {
  const nodes = imagesOf(program);
  // A node and its masks are made in one run.
  const runs = [...new Map(nodes.map((node) => [digestOf(node), node]))];
  for (const [i, [digest, node]] of runs.entries()) {
    const key = `${digest} ${node.aspect ?? aspect}`;
    if (held.has(key)) continue;
    held.set(key, yield* within(i / runs.length, (i + 1) / runs.length, layersOf(node, node.aspect ?? aspect, held)));
  }
  return new Map(
    nodes.map((node) => [
      node,
      texelsOf(node, node.aspect ?? aspect, held.get(`${digestOf(node)} ${node.aspect ?? aspect}`) as Layers),
    ]),
  );
}

/** A function that gives a program's images for a raster. It holds them, however large, for as long as it lives. */
export function createImageHolder(jobOptions?: JobOptions): (program: Program, raster: Raster) => Promise<Images> {
  const held = new Map<Program, { aspect: number; images: Images }>();
  return async (program, raster) => {
    const [aspect, known] = [frameAspect(raster), held.get(program)];
    const images =
      known?.aspect === aspect ? known.images : await finishInSlices(preparing(program, aspect), jobOptions);
    held.set(program, { aspect, images });
    return images;
  };
}
