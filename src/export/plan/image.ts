import type { Image, Size } from '../../field/raster.ts';
import { RecipeError } from '../../recipe/error.ts';
import type { FieldRecipe } from '../../recipe/kinds/pack.ts';
import { resolveRamp } from '../../recipe/ramps.ts';
import { stringifyRecipe } from '../../recipe/read/compact.ts';
import type { Recipe } from '../../recipe/schema.ts';
import { fieldsOf, hasChannels, isInked, valueRange } from '../../recipe/traits.ts';
import type { Picture } from '../encoders/encoder.ts';
import { chooseDepth, FORMATS, formatsFor, type ImageFormat, type MapName } from './formats.ts';
import { DEFAULT_NORMAL_STRENGTH, LIMITS } from './options.ts';
import { planSlices, type Slicing } from './slices.ts';
import { type PlannedFile, planFiles, planWorld, type SizedOptions } from './world.ts';

/** An export as pixels. It is plain data, so a worker can be given it. */
export interface ImagePlan {
  type: 'image';
  recipe: Recipe;
  /** The recipe itself, or a pack's recipe for each channel. A curve is drawn, and has none. */
  fields: (FieldRecipe | undefined)[];
  format: ImageFormat;
  map: MapName;
  normalY: 'up' | 'down';
  normalStrength: number;
  /** The recipe's whole image, and the part of it that is in one chunk or slice. */
  world: Image;
  cell: Size;
  slicing: Slicing | undefined;
  /** What each file holds. */
  picture: Picture;
  files: PlannedFile[];
  /** Whether the files cover the whole world, and not just one of its chunks. */
  whole: boolean;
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
  return !hasChannels(recipe) && recipe.ramp && (format === 'png' || format === 'ktx2') ? 'color' : 'value';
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

function channelsOf(recipe: Recipe, map: MapName): Picture['channels'] {
  if (isInked(recipe)) return 4;
  if (hasChannels(recipe)) return recipe.channels.a ? 4 : 3;
  if (map !== 'color') return map === 'value' ? 1 : 3;
  return resolveRamp(recipe.ramp).stops.some(({ color }) => color.length > 7 && !color.endsWith('ff')) ? 4 : 3;
}

function checkSize({ width, height, slices = 1 }: Picture, fileCount: number): void {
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

export function planImage(recipe: Recipe, format: ImageFormat, options: SizedOptions): ImagePlan {
  const fields = storedFields(recipe);
  const present = fields.filter((field) => field !== undefined);
  const map = options.map ?? (options.node ? 'value' : defaultMap(recipe, format));
  checkMap(recipe, format, map);
  const slicing = planSlices(present, format, options);
  const { world, cell } = planWorld(present, map, options);
  const files = planFiles(cell, slicing, options);

  const volume = slicing?.layout === 'volume';
  const channels = channelsOf(recipe, map);
  const picture: Picture = {
    width: cell.width * (slicing?.columns ?? 1),
    height: cell.height * (volume ? 1 : (slicing?.rows ?? 1)),
    slices: volume ? slicing.count : undefined,
    channels,
    depth: chooseDepth(format, map, options.depth, formatsFor(recipe.kind)),
    content: map === 'color' || map === 'normal' ? map : 'data',
    floors: map === 'value' ? fields.map((field) => (field ? valueRange(field)[0] : 0)) : Array(channels).fill(0),
    mipmaps: format === 'ktx2' && !volume && options.mipmaps !== false,
    cell: slicing?.layout === 'atlas' ? cell : undefined,
    recipe: stringifyRecipe(recipe),
  };
  checkSize(picture, files.length);

  const { normalY = 'up', normalStrength = DEFAULT_NORMAL_STRENGTH } = options;
  return {
    type: 'image',
    recipe,
    fields,
    format,
    map,
    normalY,
    normalStrength,
    world,
    cell,
    slicing,
    picture,
    files,
    whole: !options.chunk,
  };
}
