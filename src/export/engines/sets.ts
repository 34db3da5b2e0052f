// A material's maps as each engine wants them. The pages in docs/engines give each convention's source.
import type { MapName } from '../../maps/maps.ts';

export interface EngineSet {
  label: string;
  /** One line on how to import it. */
  help: string;
  /** Its maps, each with the word that ends its file's name. */
  maps: { [Map in MapName]?: string };
  /** What a texture's name starts with. */
  prefix?: string;
  normalY: 'up' | 'down';
}

export const ENGINE_SETS = {
  'unity-urp': {
    label: 'Unity URP',
    help: 'MetallicSmoothness goes in both Metallic Map and Occlusion Map. Turn sRGB off for it and for Height, and give Normal the type Normal map.',
    maps: { color: 'BaseMap', normal: 'Normal', mask: 'MetallicSmoothness', emission: 'Emission', value: 'Height' },
    normalY: 'up',
  },
  'unity-hdrp': {
    label: 'Unity HDRP',
    help: 'Turn sRGB off for MaskMap and Height, and give Normal the type Normal map.',
    maps: { color: 'BaseMap', normal: 'Normal', mask: 'MaskMap', emission: 'Emissive', value: 'Height' },
    normalY: 'up',
  },
  unreal: {
    label: 'Unreal',
    help: "Turn sRGB off for ORM and H. ORM's red, green and blue go to Ambient Occlusion, Roughness and Metallic.",
    maps: { color: 'BC', normal: 'N', orm: 'ORM', emission: 'E', value: 'H' },
    prefix: 'T_',
    normalY: 'down',
  },
  godot: {
    label: 'Godot',
    help: 'Put the files in one folder of the project, and drag the .tres onto a mesh.',
    maps: { color: 'albedo', normal: 'normal', orm: 'orm', emission: 'emission', value: 'height' },
    normalY: 'up',
  },
  three: {
    label: 'three.js',
    help: 'Give color and emissive SRGBColorSpace. Use orm as aoMap, roughnessMap and metalnessMap, and set metalness to 1.',
    maps: { color: 'color', normal: 'normal', orm: 'orm', emission: 'emissive', value: 'displacement' },
    normalY: 'up',
  },
  blender: {
    label: 'Blender',
    help: "Select a Principled BSDF, and choose the files with Node Wrangler's Add Principled Setup.",
    maps: {
      color: 'base_color',
      normal: 'normal',
      roughness: 'roughness',
      metallic: 'metallic',
      occlusion: 'ao',
      emission: 'emission',
      value: 'height',
    },
    normalY: 'up',
  },
} satisfies Record<string, EngineSet>;

export type SetEngine = keyof typeof ENGINE_SETS;
