// The nodes of a graph that are made once on the CPU, as images of the frame.

import { group, type Inputs, type Values } from '../group.ts';
import { choice, integer, number, optional, property, refine, required, text } from '../property.ts';
import { refuseBadWorld } from '../world.ts';
import { blueProperties, blueType } from './blue.ts';
import { curveProperties, refuseImpossible } from './curve.ts';
import { EROSION_MASKS, erosionControls } from './erosion.ts';
import { refuseTooFine, surfaceProperties } from './surface.ts';
import { treeProperties } from './tree.ts';

const resolution = property(
  integer(1, 4096, { min: 64, max: 2048, step: 64 }),
  1024,
  'The pixels across the image that the node is made as.',
);

const samples = property(
  integer(1, 8, { min: 1, max: 8, step: 1 }),
  1,
  'Each pixel is the mean of this many by this many points of the source. Raise it for lines thinner than a pixel.',
);

/** A property that holds the name of another node. */
function nodeInput(help: string) {
  return { ...required(text(200), help), isNodeInput: true };
}

function optionalNodeInput(help: string) {
  return { ...optional(text(200), help), isNodeInput: true };
}

const blurProperties = {
  kind: required(choice(['blur']), 'What the node makes.'),
  name: optional(text(1000), 'A title.'),
  source: nodeInput('The node to blur, at z = w = 0.'),
  radius: property(
    number(0, 0.25, { min: 0, max: 0.1, step: 0.001 }),
    0.02,
    "The Gaussian's deviation, as a fraction of the width.",
  ),
  resolution,
  samples,
};

const erosionProperties = {
  kind: required(choice(['erosion']), 'What the node makes.'),
  name: optional(text(1000), 'A title.'),
  source: nodeInput('The node whose heights are eroded, at z = w = 0.'),
  ...erosionControls,
  hardness: optionalNodeInput('A node for how well the rock resists, from 0 to 1. By default, 0.'),
  rain: optionalNodeInput('A node for how much rain falls. By default, 1.'),
  resolution,
  samples,
};

export const IMAGE_PROPERTIES = {
  surface: { ...surfaceProperties, resolution },
  tree: { ...treeProperties, resolution },
  curve: { ...curveProperties, resolution },
  blur: blurProperties,
  erosion: erosionProperties,
  blue: blueProperties,
};

export const IMAGE_TYPES = {
  surface: refine(group(IMAGE_PROPERTIES.surface), refuseTooFine),
  tree: refine(group(IMAGE_PROPERTIES.tree), (recipe, path) => {
    refuseBadWorld(recipe, path);
    return recipe;
  }),
  curve: refine(group(IMAGE_PROPERTIES.curve), refuseImpossible),
  blur: group(blurProperties),
  erosion: group(erosionProperties),
  blue: blueType,
};

export type ImageKind = keyof typeof IMAGE_PROPERTIES;
export type ImageRecipe = { [Kind in ImageKind]: Values<(typeof IMAGE_PROPERTIES)[Kind]> }[ImageKind];
export type ImageInput = { [Kind in ImageKind]: Inputs<(typeof IMAGE_PROPERTIES)[Kind]> }[ImageKind];

interface ImageTraits {
  /**
   * What lies outside the frame. A kind that holds its edge repeats instead if it tiles; one with 0 there never does.
   */
  outside: 'edge' | 'zero';
  /** The images that it makes besides its value. */
  masks?: readonly string[];
  /** It is a square of `size` cells, which repeats every 1 in x and y and is read with no filter. */
  isCells?: true;
  /**
   * It reads the images behind its inputs with their outermost texels repeated, not extrapolated. A blur spreads what
   * lies on the edge and an erosion magnifies it, so any other edge would change stored pictures far inside the frame.
   */
  clampsInputs?: true;
}

export const IMAGE_TRAITS: Record<ImageKind, ImageTraits> = {
  surface: { outside: 'edge' },
  tree: { outside: 'zero' },
  curve: { outside: 'zero' },
  blur: { outside: 'edge', clampsInputs: true },
  erosion: { outside: 'edge', masks: EROSION_MASKS, clampsInputs: true },
  blue: { outside: 'edge', isCells: true },
};

export function isImage(recipe: { kind: string }): recipe is ImageRecipe {
  return Object.hasOwn(IMAGE_TRAITS, recipe.kind);
}

export function isCells(recipe: ImageRecipe): recipe is Extract<ImageRecipe, { size: number; resolution?: never }> {
  return IMAGE_TRAITS[recipe.kind].isCells === true;
}

export function masksOf(recipe: { kind: string }): readonly string[] {
  return (isImage(recipe) && IMAGE_TRAITS[recipe.kind].masks) || [];
}
