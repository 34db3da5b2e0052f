import type { Output } from '../../compiler/program.ts';
import { COLOR_MAPS, type MapName } from '../../maps/maps.ts';
import { checkMapOptions } from '../../maps/options.ts';
import { channelsOf, outputsFor } from '../../maps/outputs.ts';
import type { Image, Size } from '../../raster/raster.ts';
import { RecipeError } from '../../recipe/error.ts';
import { materialOf } from '../../recipe/graph/material.ts';
import type { FieldRecipe } from '../../recipe/kinds/field.ts';
import { stringifyRecipe } from '../../recipe/read/compact.ts';
import { fitBitmaps } from '../../recipe/read/fit.ts';
import type { Recipe } from '../../recipe/schema.ts';
import { fieldsOf, hasChannels, isInked, valueRange } from '../../recipe/traits.ts';
import type { ImageHeader } from '../encoders/encoder.ts';
import { chooseDepth, FORMATS, formatsFor, type ImageFormat } from './formats.ts';
import { fillMap } from './names.ts';
import { LIMITS, refuseOptions } from './options.ts';
import { planSlices, type Slicing } from './slices.ts';
import { type FileRegion, planRegions, planWorld, type SizedOptions } from './world.ts';

export interface PlannedMap {
  map: MapName;
  /** What stands for {map} in its files' names. */
  label: string;
  /** What each of its files holds. The maps of one plan differ in their channels, but not in their size. */
  picture: ImageHeader;
}

export interface MeshPlan {
  /** The cells in one file, and in the whole world. */
  chunk: Size;
  world: Size;
  /** The world's width or the globe's diameter, in metres. */
  size: number;
  /** Whether the heights stop at the frame's border, so that normals there must not look past it. */
  hasHeldEdges: boolean;
}

/** An export as pixels. It is plain data, so a worker can be given it. */
export interface ImagePlan {
  type: 'image';
  recipe: Recipe;
  /** The recipe itself, or a pack's recipe for each channel. A curve is drawn, and has none. */
  fields: (FieldRecipe | undefined)[];
  /** Set if the option `node` picked the fields from a graph: the name of that graph's own output. */
  graphOutput?: string;
  format: ImageFormat;
  maps: PlannedMap[];
  /** The outputs of the recipe's program that the maps need. */
  outputs: Output[];
  samples: number;
  normalY: 'up' | 'down';
  normalStrength: number;
  /** The recipe's whole image, and the part of it that is in one chunk or slice. */
  world: Image;
  cell: Size;
  slicing: Slicing | undefined;
  sheets: FileRegion[];
  /** Set if each sheet is one .glb, with its maps inside. */
  mesh?: MeshPlan;
  /** Godot's .tres files, each with the name of its maps, in which {map} is still to be filled in. */
  materials: { name: string; pattern: string }[];
  /** Every file that will be written. */
  files: { name: string }[];
  /** Whether the files cover the whole world, and not just one of its chunks. */
  whole: boolean;
}

/** Whether a plan has any of these maps. */
export function hasMap({ maps }: ImagePlan, ...wanted: MapName[]): boolean {
  return maps.some(({ map }) => wanted.includes(map));
}

function storedFields(recipe: Recipe): ImagePlan['fields'] {
  const fields = fieldsOf(recipe);
  if (!hasChannels(recipe)) return fields;
  if (!fields.some(Boolean))
    throw new RecipeError('the pack is empty; give channels an r, g, b or a recipe', 'channels');
  return fields[3] ? fields : fields.slice(0, 3);
}

export function defaultMap(recipe: Recipe, format: ImageFormat): MapName {
  if (isInked(recipe)) return 'color';
  const hasColor = !hasChannels(recipe) && (recipe.ramp || materialOf(recipe).color);
  return hasColor && (format === 'png' || format === 'ktx2') ? 'color' : 'value';
}

function checkMap(recipe: Recipe, format: ImageFormat, map: MapName): void {
  if (isInked(recipe) && map !== 'color') {
    throw new RecipeError(`a curve is drawn in color, so it has no ${map} map; its values go in .csv or .json`, 'map');
  }
  if (hasChannels(recipe) && map !== 'value') {
    throw new RecipeError(`a pack holds a value in each channel, so it has no ${map} map`, 'map');
  }
  if (!FORMATS[format].maps.includes(map)) {
    throw new RecipeError(
      `.${format} has one channel, so it cannot hold a ${map} map; write .png, .exr or .ktx2`,
      'map',
    );
  }
}

function storedChannels(recipe: Recipe, map: MapName): ImageHeader['channels'] {
  if (isInked(recipe)) return 4;
  if (hasChannels(recipe)) return recipe.channels.a ? 4 : 3;
  return channelsOf(recipe, map);
}

function checkSize({ width, height, slices = 1 }: ImageHeader, fileCount: number): void {
  if (Math.max(width, height) > LIMITS.side) {
    const fix = 'use smaller cells, other columns or the layout "files"';
    throw new RecipeError(
      `the atlas would be ${width} x ${height}, but the limit is ${LIMITS.side} a side; ${fix}`,
      'width',
    );
  }
  const pixels = width * height * slices;
  if (pixels > LIMITS.pixelsInFile) {
    throw new RecipeError(`the size is ${pixels} pixels, but the limit is ${LIMITS.pixelsInFile} in a file`, 'width');
  }
  if (pixels * fileCount > LIMITS.pixels) {
    throw new RecipeError(
      `the files would have ${pixels * fileCount} pixels, but the limit is ${LIMITS.pixels} at a time`,
      'width',
    );
  }
}

function contentOf(map: MapName): ImageHeader['content'] {
  if (COLOR_MAPS.includes(map)) return 'color';
  return map === 'normal' ? 'normal' : 'data';
}

/** `labels` has what stands for {map} in a name, where that is not the map's own name. */
export function planImage(
  recipe: Recipe,
  format: ImageFormat,
  options: SizedOptions,
  labels: { [Map in MapName]?: string } = {},
): ImagePlan {
  const fields = storedFields(recipe);
  const present = fields.filter((field) => field !== undefined);
  const names = [options.map ?? (options.node ? 'value' : defaultMap(recipe, format))].flat();
  for (const map of names) checkMap(recipe, format, map);
  if (isInked(recipe) && options.samples !== 1) refuseOptions(options, ['samples'], 'a curve is always antialiased');
  const outputs = outputsFor(recipe, names);
  const slicing = planSlices(present, format, options);
  const { world, cell } = planWorld(present, outputs, options);
  const sheets = planRegions(cell, slicing, names.length, options);

  const volume = slicing?.layout === 'volume';
  const maps = names.map((map): PlannedMap => {
    const channels = storedChannels(recipe, map);
    const picture: ImageHeader = {
      width: cell.width * (slicing?.columns ?? 1),
      height: cell.height * (volume ? 1 : (slicing?.rows ?? 1)),
      slices: volume ? slicing.count : undefined,
      channels,
      depth: chooseDepth(format, map, options.depth, formatsFor(recipe.kind)),
      content: contentOf(map),
      floors: map === 'value' ? fields.map((field) => (field ? valueRange(field)[0] : 0)) : Array(channels).fill(0),
      mipmaps: format === 'ktx2' && !volume && options.mipmaps !== false,
      cell: slicing?.layout === 'atlas' ? cell : undefined,
      recipe: stringifyRecipe(fitBitmaps(recipe, 'an exported file').recipe),
    };
    return { map, label: labels[map] ?? map, picture };
  });
  const files = sheets.flatMap(({ name }) => maps.map(({ label }) => ({ name: fillMap(name, label) })));
  checkSize(maps[0].picture, files.length);

  const { samples, normalY, normalStrength } = checkMapOptions(recipe, { ...options, maps: names });
  return {
    type: 'image',
    recipe,
    fields,
    format,
    maps,
    outputs,
    samples,
    normalY,
    normalStrength,
    world,
    cell,
    slicing,
    sheets,
    materials: [],
    files,
    whole: !options.chunk,
  };
}
