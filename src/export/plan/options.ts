import type { MapName } from '../../maps/maps.ts';
import { mapsType, normalStrengthType, normalYType } from '../../maps/options.ts';
import type { Grid, Projection } from '../../raster/raster.ts';
import { samplesType } from '../../raster/supersample.ts';
import { badValue, RecipeError } from '../../recipe/error.ts';
import { group } from '../../recipe/group.ts';
import { choice, flag, integer, number, optional, pair, required, type Type, text } from '../../recipe/property.ts';
import { asNumber } from '../../recipe/spelling.ts';
import type { Depth } from '../encoders/encoder.ts';
import { ENGINE_SETS, type SetEngine } from '../engines/sets.ts';

export const LAYOUTS = ['atlas', 'files', 'volume'] as const;
export type Layout = (typeof LAYOUTS)[number];

export const LIMITS = {
  /** Pixels along a side of one file. */
  side: 65_536,
  /** Pixels in one file, over all of its slices. */
  pixelsInFile: 2 ** 32,
  /** Slices or frames, and chunks along a side of a world. */
  count: 4096,
  /** Files, and pixels in all of them, from one export. */
  files: 50_000,
  pixels: 2 ** 36,
  /** A .glb is put together in memory: cells along a side of its mesh, and pixels along a side of its maps. */
  meshCells: 2048,
  meshMapSide: 8192,
};

export const DEFAULT_SIZE = 1024;
export const DEFAULT_MESH_CELLS = 256;
export const DEFAULT_MESH_SIZE = 1;

export interface ExportOptions {
  /** The file's name. Its extension picks the format. It may hold {seed}, {map}, {frame}, {column} and {row}. */
  file: string;
  /** The size of the image, or of each slice and each chunk. The height follows the width when it is left out. */
  width?: number;
  height?: number;
  /** A volume of this many slices. */
  slices?: number;
  /** An animation of this many frames. It loops when the recipe tiles. */
  frames?: number;
  /** How slices or frames are stored: `volume` where the format can be one, and `atlas` elsewhere, by default. */
  layout?: Layout;
  /** Cells across an atlas. Any that are left over in its last row are blank. */
  columns?: number;
  /** What the pixels hold. A list makes a set of files in one pass, and needs {map} in the name. */
  map?: MapName | readonly MapName[];
  /** Writes the whole set of maps, named and packed for this engine, in place of `map`. */
  engine?: SetEngine;
  /** A graph's node to write in place of its output. Two to four names with commas fill red, green, blue and alpha. */
  node?: string;
  /** Bits a channel. */
  depth?: Depth;
  /** Where green points in a normal, a flow or a curl map: `up` (OpenGL), the default, or `down` (DirectX). */
  normalY?: 'up' | 'down';
  /** How high a value of 1 stands, as a fraction of the image's width. By default, the material's `relief`. */
  normalStrength?: number;
  /** Each pixel is the mean of this many points along each of its sides, from 1, the default, to 8. */
  samples?: number;
  grid?: Grid;
  projection?: Projection;
  /** Cuts the image into this many files, each of the given size. */
  chunks?: readonly [columns: number, rows: number];
  /** Writes only this one of them, counted from 0 at the top left. */
  chunk?: readonly [column: number, row: number];
  /** Whether a 2D KTX2 file has mip levels, as it does by default. */
  mipmaps?: boolean;
  /** For .glb, the cells along the longer side of the mesh, or of each chunk. */
  meshCells?: number;
  /** For .glb, the width of the whole terrain or the diameter of the globe, in metres. */
  meshSize?: number;
}

export const meshCellsType = integer(1, LIMITS.meshCells);
export const meshSizeType = number(0.001, 1e9);
const count = integer(1, LIMITS.count);
const index = integer(0, LIMITS.count - 1);
const depth: Type<Depth> = {
  ...integer(8, 32),
  input: undefined,
  read(value, path) {
    const bits = asNumber(value);
    if (bits === 8 || bits === 16 || bits === 32) return bits;
    throw badValue(path, value, '8, 16 or 32');
  },
};

const optionsType = group({
  file: required(text(4096), ''),
  width: optional(integer(1, LIMITS.side), ''),
  height: optional(integer(1, LIMITS.side), ''),
  slices: optional(count, ''),
  frames: optional(count, ''),
  layout: optional(choice(LAYOUTS), ''),
  columns: optional(count, ''),
  map: optional(mapsType, ''),
  engine: optional(choice(Object.keys(ENGINE_SETS) as SetEngine[]), ''),
  node: optional(text(1000), ''),
  depth: optional(depth, ''),
  normalY: optional(normalYType, ''),
  normalStrength: optional(normalStrengthType, ''),
  samples: optional(samplesType, ''),
  grid: optional(choice(['pixel', 'vertex']), ''),
  projection: optional(choice(['flat', 'sphere']), ''),
  chunks: optional(pair(count, count, 'columns and rows'), ''),
  chunk: optional(pair(index, index, 'a column and a row'), ''),
  mipmaps: optional(flag(), ''),
  meshCells: optional(meshCellsType, ''),
  meshSize: optional(meshSizeType, ''),
});

/** Refuses any of these options, because `reason`. */
export function refuseOptions(options: ExportOptions, names: (keyof ExportOptions)[], reason: string): void {
  const given = names.find((name) => options[name] !== undefined);
  if (given) throw new RecipeError(`${reason}, so leave out the option ${given}`, given);
}

/** Options are read as a recipe's properties are, so text such as "16" or "Normal" will do. */
export function checkOptions(options: unknown): ExportOptions {
  if (typeof options !== 'object' || options === null) throw badValue('the options', options, '{ file, width, … }');
  return optionsType.read(options, '');
}
