// Lowers an image node: its inputs become programs of their own, and the node becomes a read of the finished image.

import { RecipeError } from '../recipe/error.ts';
import { inputsOf } from '../recipe/graph/nodes.ts';
import { type BitmapRecipe, isReduced, whiteOf } from '../recipe/kinds/bitmap.ts';
import { isCells } from '../recipe/kinds/images.ts';
import { Builder } from './builder.ts';
import { type Field, fixedAspect, inFrame, type Place } from './place.ts';
import { type ImageNode, X, Y } from './program.ts';
import { prune } from './prune.ts';

/**
 * Snaps a coordinate to the middle of one of `size` cells that repeat every 1, where the filter gives that texel alone.
 */
function middleOfCell(build: Builder, coordinate: number, size: number): number {
  const fraction = build.apply('subtract', coordinate, build.apply('floor', coordinate));
  const cell = build.apply('floor', build.apply('multiply', fraction, build.constant(size)));
  return build.apply('divide', build.apply('add', cell, build.constant(0.5)), build.constant(size));
}

/** Where to read a bitmap on the vertex grid, so that the middles of its outer texels lie on the frame's edges. */
function onVertices(build: Builder, fractions: number[], bitmap: BitmapRecipe): number[] {
  const { grid, pixels, tile } = bitmap;
  // One that is averaged down already covers the frame exactly.
  if (grid !== 'vertex' || !pixels || isReduced(bitmap)) return fractions;
  return [pixels.width, pixels.height].map((side, axis) => {
    // A tile has lost its last column and row, which are copies of the first.
    if (tile) return build.apply('add', fractions[axis], build.constant(0.5 / Math.max(side - 1, 1)));
    const inside = build.apply('clamp', fractions[axis], build.constant(0), build.constant(1));
    return build.apply('mix', build.constant(0.5 / side), build.constant(1 - 0.5 / side), inside);
  });
}

/** A bitmap's value through its `levels`. They are steps, so that dragging them does not unpack the image again. */
function leveled(build: Builder, value: number, { levels: [low, high] }: BitmapRecipe, path: string): number {
  const lifted = build.apply('subtract', value, build.written(low, `${path}.levels[0]`));
  return build.apply('multiply', lifted, build.written(1 / (high - low), `${path}.levels[1]`));
}

/** The field of an image node in a graph of so many `dimensions`. `nodeNamed` finds its inputs. */
export function imageField(
  node: Omit<ImageNode, 'inputs'>,
  dimensions: number,
  nodeNamed: (name: string) => Field,
): Field {
  const { recipe, mask, path } = node;
  const inputPlaces = new Map<string, Place>();
  const images = new Map<number | undefined, ImageNode>();

  /** An image is made from its inputs in the frame, at z = 0, wherever it is then read. */
  function lowerInputs({ budget }: Builder): ImageNode['inputs'] {
    const inputs: ImageNode['inputs'] = {};
    for (const [property, name] of inputsOf(recipe)) {
      // Lowering a deep input may be cut short and tried again (see depth.ts), and must then use the same builder.
      const place = inputPlaces.get(property) ?? inFrame(new Builder(budget));
      inputPlaces.set(property, place);
      const { build } = place;
      const zero = build.constant(0);
      const value = nodeNamed(name)({ ...place, coordinates: [X, dimensions > 1 ? Y : zero, zero, zero] });
      const outputs = [build.apply('finite', value)];
      inputs[property] = prune({ steps: build.steps, outputs, isSphere: false, uniforms: [] });
    }
    budget.countImage();
    return inputs;
  }

  return (place) => {
    const { build, coordinates } = place;
    if (!place.isMapped) {
      const advice = 'map it onto the ball with at, as globe(…) does';
      throw new RecipeError(`${path} is a ${recipe.kind}, which is flat, so on a sphere ${advice}`, path);
    }
    const aspect = fixedAspect(place);
    const image = images.get(aspect) ?? { ...node, aspect, inputs: lowerInputs(build) };
    images.set(aspect, image);
    const fractions = isCells(recipe)
      ? [X, Y].map((axis) => middleOfCell(build, coordinates[axis], recipe.size))
      : [coordinates[X], build.apply('multiply', coordinates[Y], place.aspect)];
    const args = recipe.kind === 'bitmap' ? onVertices(build, fractions, recipe) : fractions;
    const value = build.add({ op: 'image', image }, args, `image ${path} ${mask} ${aspect}`);
    if (!mask) return recipe.kind === 'bitmap' ? leveled(build, value, recipe, path) : value;
    // The filter overshoots at a hard edge, and a mask runs from 0 to 1, unless it is a channel of floats or
    // elevations.
    const isUnbounded = recipe.kind === 'bitmap' && recipe.pixels && !whiteOf(recipe.pixels);
    return isUnbounded ? value : build.apply('clamp', value, build.constant(0), build.constant(1));
  };
}
