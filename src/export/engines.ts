import type { Grid } from '../field/raster.ts';
import type { ImageFormat, MapName } from './plan/formats.ts';
import type { ExportOptions } from './plan/options.ts';

export interface EngineTarget {
  label: string;
  /** One line on how to import the file. */
  help: string;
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
    format: 'raw',
    sizes: VERTEX_SIZES,
    size: 1025,
    grid: 'vertex',
    normalY: 'up',
  },
  unreal: {
    label: 'Unreal landscape',
    help: 'Landscape mode, Import from File.',
    format: 'png',
    sizes: [505, 1009, 2017, 4033, 8129],
    size: 1009,
    grid: 'vertex',
    normalY: 'down',
  },
  godot: {
    label: 'Godot',
    help: 'Heights go as OpenEXR, because Godot cuts PNG to 8 bits.',
    format: 'exr',
    sizes: VERTEX_SIZES,
    size: 1025,
    grid: 'vertex',
    normalY: 'up',
  },
  three: {
    label: 'three.js',
    help: 'Load heights with EXRLoader, and other maps with TextureLoader.',
    format: 'exr',
    sizes: [128, 256, 512, 1024, 2048, 4096],
    size: 1024,
    grid: 'pixel',
    normalY: 'up',
  },
} satisfies Record<string, EngineTarget>;

export type Engine = keyof typeof ENGINE_TARGETS;

/** The options that give `engine` a map it accepts, in a file named `stem`. The size snaps to the nearest valid one. */
export function engineOptions(engine: Engine, stem: string, map: MapName = 'value', size?: number): ExportOptions {
  const target: EngineTarget = ENGINE_TARGETS[engine];
  const gap = (side: number): number => Math.abs(side - (size ?? target.size));
  const side = target.sizes.reduce((best, next) => (gap(next) < gap(best) ? next : best));
  const file = `${stem}.${map === 'value' ? target.format : 'png'}`;
  const options = { file, width: side, height: side, grid: target.grid, map };
  return map === 'normal' || map === 'flow' ? { ...options, normalY: target.normalY } : options;
}
