// Checks what is asked of `bakeMaps`, on the CPU or on a renderer.

import { refuseFlatOnSphere } from '../bake/bake.ts';
import { checkImage } from '../raster/image.ts';
import type { Image } from '../raster/raster.ts';
import { samplesType } from '../raster/supersample.ts';
import { badValue, RecipeError } from '../recipe/error.ts';
import { DEFAULT_RELIEF, reliefOf } from '../recipe/graph/material.ts';
import type { FieldRecipe } from '../recipe/kinds/field.ts';
import { choice, number, type Type } from '../recipe/property.ts';
import type { Recipe } from '../recipe/schema.ts';
import { MAPS, type MapName, type MapOptions, type MapsRequest } from './maps.ts';
import { channelsOf } from './outputs.ts';

export const DEFAULT_NORMAL_STRENGTH = DEFAULT_RELIEF;

/** A map that is held whole takes at most 4 GiB. */
const MAX_FLOATS = 2 ** 30;

export const normalStrengthType = /* @__PURE__ */ number(-1000, 1000);
export const normalYType = /* @__PURE__ */ choice(['up', 'down']);

const mapType = /* @__PURE__ */ choice(MAPS);

/** One map, or several as a list or with commas between them. */
export const mapsType: Type<MapName | MapName[]> = {
  schema: mapType.schema,
  control: mapType.control,
  read(value, path) {
    const names = typeof value === 'string' && value.includes(',') ? value.split(',') : value;
    if (!Array.isArray(names)) return mapType.read(value, path);
    const read = Array.from(names, (name) => mapType.read(name, path));
    if (read.length > 0 && new Set(read).size === read.length) return read;
    throw badValue(path, value, 'one map or more, each of them once');
  },
};

/** The options, checked, with every default filled in. */
export function checkMapOptions(recipe: Recipe, options: MapOptions): Required<MapOptions> {
  const { maps, samples, normalStrength, normalY } = options;
  if (maps === undefined) throw new RecipeError('say which maps to make, such as maps: ["color", "normal"]', 'maps');
  const strength = normalStrength ?? reliefOf(recipe);
  return {
    maps: [mapsType.read(maps, 'maps')].flat(),
    samples: samplesType.read(samples ?? 1, 'samples'),
    normalStrength: normalStrengthType.read(strength, 'normalStrength'),
    normalY: normalYType.read(normalY ?? 'up', 'normalY'),
  };
}

/** A request for maps that will be held in memory, checked, with every default filled in. */
export function checkMapsRequest(recipe: FieldRecipe, request: MapsRequest): Required<Image & MapOptions> {
  const image = checkImage(request, ['maps', 'samples', 'normalStrength', 'normalY']);
  const options = checkMapOptions(recipe, request);
  refuseFlatOnSphere(recipe, image);
  const { width, height } = image;
  const tooLarge = options.maps.find((map) => width * height * channelsOf(recipe, map) > MAX_FLOATS);
  if (tooLarge) {
    const limit = `a map in memory holds at most ${MAX_FLOATS} numbers`;
    throw new RecipeError(
      `the ${tooLarge} map would be ${width} x ${height}, but ${limit}; export it instead`,
      'width',
    );
  }
  return { ...image, ...options };
}
