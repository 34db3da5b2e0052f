import { ALPHA_CUTOFF, type AlphaMode } from '../../backends/sampler/opacity.ts';
import type { MapName } from '../../maps/maps.ts';
import { RecipeError } from '../../recipe/error.ts';
import type { ImagePlan } from '../plan/image.ts';
import { fillMap, hasPlaceForMap, splitFolder, withoutMap } from '../plan/names.ts';

/** For each map that an ORMMaterial3D takes, its property, and those that turn it on. */
const SLOTS: { [Map in MapName]?: [texture: string, ...settings: string[]] } = {
  color: ['albedo_texture'],
  normal: ['normal_texture', 'normal_enabled = true'],
  orm: ['orm_texture', 'ao_enabled = true'],
  emission: ['emission_texture', 'emission_enabled = true'],
};

/** The numbers are those of `BaseMaterial3D.Transparency`. */
const TRANSPARENCY: Record<AlphaMode, string[]> = {
  OPAQUE: [],
  BLEND: ['transparency = 1'],
  MASK: ['transparency = 2', `alpha_scissor_threshold = ${ALPHA_CUTOFF}`],
};

/** The name of the .tres that goes beside the maps which are named by `pattern`. */
export function godotMaterialName(pattern: string): string {
  const [folder, file] = splitFolder(pattern);
  if (hasPlaceForMap(folder)) {
    throw new RecipeError("Godot's maps lie beside their .tres, so {map} cannot be in a folder's name", 'file');
  }
  return `${folder}${withoutMap(file.replace(/\.\w+$/, '')) || 'material'}.tres`;
}

/** The text of that .tres. Godot reads JSON's strings, and paths from the resource's own folder. */
export function godotMaterial({ recipe, maps }: ImagePlan, pattern: string, alphaMode: AlphaMode): string {
  const [, file] = splitFolder(pattern);
  const [textures, properties]: string[][] = [[], []];
  if (recipe.name) properties.push(`resource_name = ${JSON.stringify(recipe.name)}`);
  properties.push(...TRANSPARENCY[alphaMode]);
  for (const { map, label } of maps) {
    const [property, ...settings] = SLOTS[map] ?? [];
    if (!property) continue;
    textures.push(`[ext_resource type="Texture2D" path=${JSON.stringify(fillMap(file, label))} id="${label}"]`);
    properties.push(...settings, `${property} = ExtResource("${label}")`);
  }
  const lines = ['[gd_resource type="ORMMaterial3D" format=3]', '', ...textures, '', '[resource]', ...properties, ''];
  return lines.join('\n');
}
