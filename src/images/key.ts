// The cache's key for an image node. It leaves out only what is known to be a label or a colour, in the place where
// it is one, so that a new property is part of the key until someone decides otherwise.

import type { ImageNode, Program, Step } from '../compiler/program.ts';
import { digested } from '../recipe/bitmaps.ts';
import { inputsOf } from '../recipe/graph/nodes.ts';
import { absorb } from '../util/hash.ts';

const digests = /* @__PURE__ */ new WeakMap<ImageNode, string>();

/** A recipe without its title and its colours, which change no value. */
function unlabelled(recipe: object): object {
  return { ...recipe, name: undefined, ramp: undefined };
}

function describeStep({ name: _, ...step }: Step): unknown {
  // JSON would write -0 as 0, and both infinities as null.
  if (step.op === 'number') return Object.is(step.value, -0) ? '-0' : String(step.value);
  if (step.op === 'image') return [step.args, digestOf(step.image), step.image.mask, step.image.aspect];
  if (step.op !== 'fractal') return step;
  return { ...step, fractal: { ...step.fractal, name: undefined, recipe: unlabelled(step.fractal.recipe) } };
}

/**
 * A 64-bit hash of all that a node's values depend on but the aspect. Plain text could double in length with each image
 * in a chain.
 */
function digestOf(image: ImageNode): string {
  const known = digests.get(image);
  if (known) return known;
  // An input counts by its program, whatever its node is called.
  const inputs = inputsOf(image.recipe).map(([property]) => {
    const { steps, outputs } = image.inputs[property];
    return [property, [steps.map(describeStep), outputs]];
  });
  // A bitmap holds its file's samples, and its levels are steps of the program that reads it.
  const { recipe, tile } = image;
  const own = recipe.kind === 'bitmap' ? { ...digested(recipe), file: undefined, levels: undefined } : recipe;
  const text = JSON.stringify([{ ...unlabelled(own), ...Object.fromEntries(inputs) }, tile]);
  let [first, second] = [1, 2];
  for (let i = 0; i < text.length; i++) [first, second] = [absorb(first, text.charCodeAt(i)), absorb(second, first)];
  digests.set(image, `${first} ${second}`);
  return `${first} ${second}`;
}

/**
 * Text that two image nodes have in common only if their values are equal in a frame of this aspect. Masks that are made
 * in one run with their node have its key.
 */
export function imageKey(image: ImageNode, aspect: number): string {
  // A bitmap's channels are large and often unused, so each is made apart. No aspect changes them.
  return `${digestOf(image)} ${image.recipe.kind === 'bitmap' ? image.mask : aspect}`;
}

/** Text that two programs have in common only if their values are equal. */
export function programKey({ steps, outputs }: Program): string {
  return JSON.stringify([steps.map(describeStep), outputs]);
}
