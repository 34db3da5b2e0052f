import { type MapName, VECTOR_MAPS } from '../../maps/maps.ts';
import type { Grid } from '../../raster/raster.ts';
import type { ImageFormat } from '../plan/formats.ts';
import type { ExportOptions } from '../plan/options.ts';

export interface EngineTarget {
  label: string;
  /** One line on how to import a heightmap. */
  help: string;
  /** One line each on importing a colour map, data (normals, flow or a pack) and a volume. */
  colorHelp: string;
  dataHelp: string;
  volumeHelp: string;
  /** The format that keeps a heightmap's precision there. Other maps are PNG. */
  format: ImageFormat;
  /** The square sizes that it takes, and the one to start from. */
  sizes: readonly number[];
  size: number;
  grid: Grid;
  normalY: 'up' | 'down';
}

const VERTEX_SIZES = [33, 65, 129, 257, 513, 1025, 2049, 4097];

export const ENGINE_TARGETS = {
  unity: {
    label: 'Unity terrain',
    help: 'Terrain Settings, Import Raw: 16 bit, Windows byte order, Flip Vertically.',
    colorHelp: 'Import it with sRGB on.',
    dataHelp: 'Import it with sRGB off.',
    volumeHelp: "Set the texture's shape to 3D, and enter the atlas's columns and rows.",
    format: 'raw',
    sizes: VERTEX_SIZES,
    size: 1025,
    grid: 'vertex',
    normalY: 'up',
  },
  unreal: {
    label: 'Unreal landscape',
    help: 'Landscape mode, Import from File.',
    colorHelp: 'Import it with sRGB on.',
    dataHelp: 'Import it with sRGB off.',
    volumeHelp: 'Create a Volume Texture from the atlas, with one slice as its tile size.',
    format: 'png',
    sizes: [505, 1009, 2017, 4033, 8129],
    size: 1009,
    grid: 'vertex',
    normalY: 'down',
  },
  godot: {
    label: 'Godot heightmap',
    help: 'Heights go as OpenEXR, because Godot cuts PNG to 8 bits. In the Import dock, set Detect 3D to Disabled.',
    colorHelp: 'In the Import dock, set Detect 3D to Disabled, turn Mipmaps on, and turn Fix Alpha Border off.',
    dataHelp:
      'In the Import dock, set Detect 3D and Roughness to Disabled, turn Mipmaps on, and turn Fix Alpha Border off.',
    volumeHelp:
      'Import the atlas as Texture3D, set Compress Mode to Lossless, and enter its columns and rows as Slices.',
    format: 'exr',
    sizes: VERTEX_SIZES,
    size: 1025,
    grid: 'vertex',
    normalY: 'up',
  },
  three: {
    label: 'three.js heightmap',
    help: 'Load it with EXRLoader after setDataType(FloatType), or it is cut to half floats.',
    colorHelp: 'Load it with TextureLoader, and set its colorSpace to SRGBColorSpace.',
    dataHelp: 'Load it with TextureLoader, and leave its colorSpace alone.',
    volumeHelp: 'For a 3D texture, choose KTX2, and load it with KTX2Loader after detectSupport(renderer).',
    format: 'exr',
    sizes: [128, 256, 512, 1024, 2048, 4096],
    size: 1024,
    grid: 'pixel',
    normalY: 'up',
  },
} satisfies Record<string, EngineTarget>;

export type Engine = keyof typeof ENGINE_TARGETS;

/** What a file for an engine holds: one map of a recipe, or a pack. */
export type EngineMap = MapName | 'pack';

/** The options that give `engine` a map it accepts, in a file named `stem`. The size snaps to the nearest valid one. */
export function engineOptions(engine: Engine, stem: string, map: EngineMap = 'value', size?: number): ExportOptions {
  const target: EngineTarget = ENGINE_TARGETS[engine];
  const gap = (side: number): number => Math.abs(side - (size ?? target.size));
  const side = target.sizes.reduce((best, next) => (gap(next) < gap(best) ? next : best));
  const file = `${stem}.${map === 'value' ? target.format : 'png'}`;
  const options = { file, width: side, height: side, grid: target.grid };
  // A pack's PNG would have 16 bits, of which Godot and three.js keep 8.
  if (map === 'pack') return { ...options, map: 'value', depth: 8 };
  return VECTOR_MAPS.includes(map) ? { ...options, map, normalY: target.normalY } : { ...options, map };
}

/** One line on how to import the file that `engineOptions` gives, or a volume of such slices. */
export function engineHelp(engine: Engine, map: EngineMap, { volume = false } = {}): string {
  const { help, colorHelp, dataHelp, volumeHelp } = ENGINE_TARGETS[engine];
  if (volume) return volumeHelp;
  return map === 'value' ? help : map === 'color' || map === 'emission' ? colorHelp : dataHelp;
}
