import type { MapName } from '../../maps/maps.ts';
import { RecipeError } from '../../recipe/error.ts';
import { isTranslucent } from '../maps/material.ts';
import type { ImagePlan, TextFile } from '../plan/image.ts';
import { fillMap, hasPlaceForMap, splitFolder, withoutMap } from '../plan/names.ts';

/** For each map that an ORMMaterial3D takes, its property, and those that turn it on. */
const SLOTS: { [Map in MapName]?: [texture: string, ...settings: string[]] } = {
  color: ['albedo_texture'],
  normal: ['normal_texture', 'normal_enabled = true'],
  orm: ['orm_texture', 'ao_enabled = true'],
  emission: ['emission_texture', 'emission_enabled = true'],
};

/** The .tres that goes beside a sheet's maps. Godot reads JSON's strings, and paths from the resource's own folder. */
export function godotMaterial({ recipe, maps }: ImagePlan, sheetName: string): TextFile {
  const [folder, file] = splitFolder(sheetName);
  if (hasPlaceForMap(folder)) {
    throw new RecipeError("Godot's maps lie beside their .tres, so {map} cannot be in a folder's name", 'file');
  }
  const [textures, properties]: string[][] = [[], []];
  if (recipe.name) properties.push(`resource_name = ${JSON.stringify(recipe.name)}`);
  if (isTranslucent(recipe)) properties.push('transparency = 1');
  for (const { map, label } of maps) {
    const [property, ...settings] = SLOTS[map] ?? [];
    if (!property) continue;
    textures.push(`[ext_resource type="Texture2D" path=${JSON.stringify(fillMap(file, label))} id="${label}"]`);
    properties.push(...settings, `${property} = ExtResource("${label}")`);
  }
  const lines = ['[gd_resource type="ORMMaterial3D" format=3]', '', ...textures, '', '[resource]', ...properties, ''];
  return { name: `${folder}${withoutMap(file.replace(/\.\w+$/, '')) || 'material'}.tres`, text: lines.join('\n') };
}
