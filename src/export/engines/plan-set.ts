import type { MapName } from '../../maps/maps.ts';
import { mapsWorthHaving } from '../../maps/outputs.ts';
import { RecipeError } from '../../recipe/error.ts';
import type { Recipe } from '../../recipe/schema.ts';
import type { ImageFormat } from '../plan/formats.ts';
import { type ImagePlan, planImage } from '../plan/image.ts';
import { hasPlaceForMap, splitFolder, withSuffix } from '../plan/names.ts';
import { refuseOptions } from '../plan/options.ts';
import type { SizedOptions } from '../plan/world.ts';
import { godotMaterialName } from './godot-material.ts';
import { ENGINE_SETS, type EngineSet, type SetEngine } from './sets.ts';

/** A name that does not place {map} itself follows the engine's custom. */
function customaryName(file: string, { prefix = '' }: EngineSet): string {
  if (hasPlaceForMap(file)) return file;
  const [folder, name] = splitFolder(withSuffix(file, '_{map}'));
  return folder + (name.startsWith(prefix) ? '' : prefix) + name;
}

export function planEngineSet(
  recipe: Recipe,
  format: ImageFormat,
  engine: SetEngine,
  options: SizedOptions,
): ImagePlan {
  const set: EngineSet = ENGINE_SETS[engine];
  refuseOptions(options, ['map', 'normalY'], 'the engine settles its maps');
  if (format !== 'png') throw new RecipeError(`an engine's set is written as .png, not .${format}`, 'file');
  const map = mapsWorthHaving(recipe, Object.keys(set.maps) as MapName[]);
  const file = customaryName(options.file, set);
  const plan = planImage(recipe, format, { ...options, file, map, normalY: set.normalY }, set.maps);
  const materials =
    engine === 'godot' ? plan.sheets.map(({ name }) => ({ name: godotMaterialName(name), pattern: name })) : [];
  return { ...plan, materials, files: [...plan.files, ...materials] };
}
