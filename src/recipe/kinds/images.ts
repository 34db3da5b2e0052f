// The nodes of a graph that are made once on the CPU, as images of the frame.

import { group, type Inputs, type Values } from '../group.ts';
import { choice, integer, number, optional, property, refine, required, text } from '../property.ts';
import { refuseBadWorld } from '../world.ts';
import { BITMAP_MASKS, bitmapProperties, bitmapType } from './bitmap.ts';
import { blueProperties, blueType } from './blue.ts';
import { curveProperties, refuseImpossible } from './curve.ts';
import { EROSION_MASKS, erosionControls } from './erosion.ts';
import { refuseTooFine, surfaceProperties } from './surface.ts';
import { treeProperties } from './tree.ts';

export const MAX_RESOLUTION = 4096;

const resolution = property(
  integer(1, MAX_RESOLUTION, { min: 64, max: 2048, step: 64 }),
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

/** The first properties of a node that makes an image from another. */
function sourceProperties<const Kind extends string>(kind: Kind, sourceHelp: string) {
  return {
    kind: required(choice([kind]), 'What the node makes.'),
    name: optional(text(1000), 'A title.'),
    source: nodeInput(`${sourceHelp}, at z = w = 0.`),
  };
}

const blurProperties = {
  ...sourceProperties('blur', 'The node to blur'),
  radius: property(
    number(0, 0.25, { min: 0, max: 0.1, step: 0.001 }),
    0.02,
    "The Gaussian's deviation, as a fraction of the width.",
  ),
  resolution,
  samples,
};

const distanceProperties = {
  ...sourceProperties('distance', 'The node that is above 0.5 inside the shape to measure from'),
  resolution,
  samples,
};

const occlusionProperties = {
  ...sourceProperties('occlusion', 'The node whose heights shade each other'),
  relief: property(
    number(-1000, 1000, { min: 0, max: 0.25, step: 0.001 }),
    0.25,
    'How high a value of 1 stands, as a fraction of the width. A negative one finds ridges instead of crevices.',
  ),
  resolution,
  samples,
};

const erosionProperties = {
  ...sourceProperties('erosion', 'The node whose heights are eroded'),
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
  distance: distanceProperties,
  occlusion: occlusionProperties,
  erosion: erosionProperties,
  blue: blueProperties,
  bitmap: bitmapProperties,
};

export const IMAGE_TYPES = {
  surface: refine(group(IMAGE_PROPERTIES.surface), refuseTooFine),
  tree: refine(group(IMAGE_PROPERTIES.tree), (recipe, path) => {
    refuseBadWorld(recipe, path);
    return recipe;
  }),
  curve: refine(group(IMAGE_PROPERTIES.curve), refuseImpossible),
  blur: group(blurProperties),
  distance: group(distanceProperties),
  occlusion: group(occlusionProperties),
  erosion: group(erosionProperties),
  blue: blueType,
  bitmap: bitmapType,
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
  distance: { outside: 'edge' },
  occlusion: { outside: 'edge' },
  erosion: { outside: 'edge', masks: EROSION_MASKS, clampsInputs: true },
  blue: { outside: 'edge', isCells: true },
  bitmap: { outside: 'edge', masks: BITMAP_MASKS },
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
