// Makes the images that a program reads, and keeps them until what they are made from changes.

import { curveInk } from '../../curve/curve-ink.ts';
import { surfacePixels } from '../../curve/surface-source.ts';
import { absorb } from '../../field/random.ts';
import { frameAspect, imageRaster, type Raster, type Rect, type Size } from '../../field/raster.ts';
import { Recent } from '../../field/recent.ts';
import { finishPatiently, type Job, type Patience, within } from '../../field/turn.ts';
import { RecipeError } from '../../recipe/error.ts';
import type { ImageKind, ImageRecipe } from '../../recipe/kinds/images.ts';
import { type ImageNode, imagesOf, type Program } from '../../recipe/program/program.ts';
import { growing } from '../../tree/grow.ts';
import { treePixels } from '../../tree/source.ts';
import { blueNoise } from '../blue.ts';
import { createEvaluator, type Images, type Noise } from '../evaluate.ts';
import { blurred } from './blur.ts';
import type { Texels } from './texels.ts';

const TALLEST = 16_384;
/** The texels that a thread keeps for later, besides those in use: 128 MB. */
const KEPT_TEXELS = 2 ** 25;

/** What an image is made from, besides its recipe. */
interface Frame extends Size {
  aspect: number;
  tile: boolean;
  /** A sampler for each of the recipe's fields that names another node. */
  inputs: Record<string, Noise>;
}

interface Maker<Kind extends ImageKind> {
  /** What lies outside the frame unless it tiles. One that is 0 there never does. */
  outside: 'edge' | 'zero';
  make(recipe: ImageRecipe & { kind: Kind }, frame: Frame): Job<Float32Array>;
}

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
  surface: {
    outside: 'edge',
    make(recipe, frame) {
      const read = surfacePixels(recipe);
      return inBands(frame, (rect) => read(imageRaster(frame), rect));
    },
  },
  tree: {
    outside: 'zero',
    *make({ resolution: _, ...recipe }, frame) {
      const read = treePixels(recipe, yield* within(0, 0.8, growing(recipe)));
      return yield* within(
        0.8,
        1,
        inBands(frame, (rect) => read(imageRaster(frame), rect)),
      );
    },
  },
  curve: {
    outside: 'zero',
    make({ resolution: _, ...recipe }, frame) {
      const ink = curveInk(recipe, frame);
      return inBands(frame, (rect) => ink(rect).coverage);
    },
  },
  blue: { outside: 'edge', make: blueNoise },
  blur: {
    outside: 'edge',
    make: ({ radius }, frame) => blurred(frame.inputs.source, radius, frame, frame.aspect, frame.tile),
  },
};

const digests = /* @__PURE__ */ new WeakMap<ImageNode, string>();

/** 64 bits that change with whatever an image's values depend on. As text, that could double with each image in a chain. */
function digestOf(image: ImageNode): string {
  const known = digests.get(image);
  if (known) return known;
  const text = JSON.stringify(image, (key, value) => {
    if (key === 'image') return digestOf(value);
    return ['name', 'path', 'ramp', 'parameter'].includes(key) ? undefined : value;
  });
  let [first, second] = [1, 2];
  for (let i = 0; i < text.length; i++) [first, second] = [absorb(first, text.charCodeAt(i)), absorb(second, first)];
  digests.set(image, `${first} ${second}`);
  return `${first} ${second}`;
}

function* makeTexels(image: ImageNode, size: Size, aspect: number, key: string): Job<Texels> {
  const inputs: Frame['inputs'] = {};
  const programs = Object.entries(image.inputs);
  const before = programs.some(([, program]) => imagesOf(program).length > 0) ? 0.5 : 0;
  for (const [i, [field, program]] of programs.entries()) {
    const images = yield* within(
      (before * i) / programs.length,
      (before * (i + 1)) / programs.length,
      preparing(program, aspect),
    );
    inputs[field] = createEvaluator(program, aspect, images);
  }
  const { outside, make } = MAKERS[image.recipe.kind] as Maker<ImageKind>;
  const data = yield* within(before, 1, make(image.recipe, { ...size, aspect, tile: image.tile, inputs }));
  return { ...size, data, outside: image.tile && outside === 'edge' ? 'repeat' : outside, key };
}

/** An image that is made or under way. Whoever wants it takes the job further, so one that is given up can go on later. */
interface Entry extends Size {
  job: Job<Texels>;
  texels?: Texels;
  failure?: unknown;
}

const entries = /* @__PURE__ */ new Recent<Entry>(KEPT_TEXELS, ({ width, height }) => width * height);

function sizeOf(recipe: ImageRecipe, aspect: number): Size {
  if (recipe.kind === 'blue') return { width: recipe.size, height: recipe.size };
  return { width: recipe.resolution, height: Math.max(Math.round(recipe.resolution / aspect), 1) };
}

function* texelsOf(image: ImageNode, aspect: number): Job<Texels> {
  const size = sizeOf(image.recipe, aspect);
  if (size.height > TALLEST) {
    const advice = 'lower its resolution, or make the image less tall';
    throw new RecipeError(
      `${image.path} would be ${size.height} pixels high, but the limit is ${TALLEST}; ${advice}`,
      image.path,
    );
  }
  const key = `${digestOf(image)} ${aspect}`;
  const entry = entries.get(key, () => ({ ...size, job: makeTexels(image, size, aspect, key) }));
  while (!entry.texels) {
    if (entry.failure) throw entry.failure;
    let next: IteratorResult<number, Texels>;
    try {
      next = entry.job.next();
    } catch (error) {
      entry.failure =
        error instanceof RecipeError ? new RecipeError(`${image.path}: ${error.message}`, image.path) : error;
      continue;
    }
    if (next.done) entry.texels = next.value;
    else yield next.value;
  }
  return entry.texels;
}

/** The job of making a program's images for a frame of this width over height. */
export function* preparing(program: Program, aspect: number): Job<Images> {
  const nodes = imagesOf(program);
  const images: Images = new Map();
  for (const [i, node] of nodes.entries()) {
    images.set(node, yield* within(i / nodes.length, (i + 1) / nodes.length, texelsOf(node, aspect)));
  }
  return images;
}

const inUse = /* @__PURE__ */ new WeakMap<Program, { aspect: number; images: Images }>();

/** A program's images for a raster. They stay for as long as the program does, however large they are. */
export async function imagesFor(program: Program, raster: Raster, patience?: Patience): Promise<Images> {
  const [aspect, known] = [frameAspect(raster), inUse.get(program)];
  const images = known?.aspect === aspect ? known.images : await finishPatiently(preparing(program, aspect), patience);
  inUse.set(program, { aspect, images });
  return images;
}
