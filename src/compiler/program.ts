// A program is a flat list of steps, each of which gives one number at a point. Every noise and graph is lowered to
// one, and the sampler, the bake, the renderers and exported shaders each run it in their own way.
import type { Primitive } from '../recipe/formula/primitives.ts';
import type { ImageRecipe } from '../recipe/kinds/images.ts';
import type { NoiseRecipe } from '../recipe/kinds/noise.ts';
import type { Ramp } from '../recipe/ramps.ts';

export { PRIMITIVES, type Primitive } from '../recipe/formula/primitives.ts';

/**
 * What a program can give. `value` is the height, and the others are its material's, from 0 to 1. Colours are sRGB.
 * `occlusion` is the material's own factor, which multiplies the occlusion that is measured from the heights.
 */
export const OUTPUTS = [
  'value',
  'red',
  'green',
  'blue',
  'opacity',
  'roughness',
  'metallic',
  'occlusion',
  'emissionRed',
  'emissionGreen',
  'emissionBlue',
] as const;
export type Output = (typeof OUTPUTS)[number];

/** The first steps of every program are its inputs: the point's four coordinates, called u, and the image's width over its height. */
export const [X, Y, Z, W, ASPECT] = [0, 1, 2, 3, 4];
export const INPUT_COUNT = 5;

/** One loop over octaves. A noise has one for its value, and may have more for its warp and for `at_cell`. */
export interface FractalPart {
  recipe: NoiseRecipe;
  /** The noise itself; or along `axis`, how far its warp moves u, or how far away its nearest cellular point lies. */
  part: 'value' | 'warp' | 'point';
  axis: number;
  /** What exported code calls it. */
  name: string;
  /** The aspect of the frame that it tiles in, if that is not the aspect of the image being made. */
  aspect?: number;
}

/** A node that is made once, as an image of the frame. */
export interface ImageNode {
  recipe: ImageRecipe;
  /** Which of the node's masks this is, unless it is its value. */
  mask?: string;
  /** Such as `nodes.river`. */
  path: string;
  /** The aspect of its frame, if that is not the aspect of the image being made. */
  aspect?: number;
  /** For each property of the recipe that names another node, that node's program. */
  inputs: Record<string, Program>;
  /** Whether it is to repeat, if its kind can. */
  tile: boolean;
}

export type Operation =
  | { op: 'input' | 'waves' | Primitive }
  | { op: 'number'; value: number; parameter?: string }
  | { op: 'fractal'; fractal: FractalPart }
  | { op: 'image'; image: ImageNode }
  | { op: 'ramp'; ramp: Ramp; channel: number };

/**
 * `args` are earlier steps. A fractal's are its coordinates, one for each of its dimensions. An image's are fractions
 * of its width and its height. A ramp's is a position, at which it gives one channel of its colour: red, green, blue or
 * alpha. The steps of one colour share their `ramp` object and their argument, and follow each other.
 *
 * `waves` is Gabor noise in the plane, from -1 to 1. Its arguments are x and y in cells; the whole columns and rows after
 * which it repeats, or 0; a 24-bit key; the wave vector's x and y, in periods a cell; and a phase, in periods.
 */
export type Step = Operation & { args: number[]; name?: string };

export interface Program {
  steps: Step[];
  /** The step of each output that it was asked for. */
  outputs: number[];
  /** The points are those of a map of the ball, on which a tiling recipe repeats as it does in a square. */
  isSphere: boolean;
  /** The parameters that the first output uses in formulas alone, so that an exported shader can leave them open. */
  uniforms: string[];
  /** Those of them that no part of the material uses in any other way. */
  materialUniforms?: string[];
}

/** For each step, the bits of all that it depends on. `own` gives the bits that a step brings in itself. */
export function dependencies({ steps }: Program, own: (step: Step, index: number) => number): number[] {
  const bits: number[] = [];
  for (const [index, step] of steps.entries())
    bits.push(step.args.reduce((all, arg) => all | bits[arg], own(step, index)));
  return bits;
}

/** The images that a program reads itself, each once. */
export function imagesOf({ steps }: Program): ImageNode[] {
  return [...new Set(steps.flatMap((step) => (step.op === 'image' ? step.image : [])))];
}
