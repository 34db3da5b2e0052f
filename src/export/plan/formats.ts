import { MAP_CHANNELS, MAPS, type MapName } from '../../maps/maps.ts';
import { either, quote, RecipeError } from '../../recipe/error.ts';
import type { Kind } from '../../recipe/schema.ts';
import { traitsOf } from '../../recipe/traits.ts';
import type { Depth } from '../encoders/encoder.ts';

export interface FormatInfo {
  label: string;
  mediaType: string;
  /**
   * The bits a channel that it can hold. Those in `floatDepths` are floats, and the rest integer codes.
   * The first is the default, except for OpenEXR and for a PNG of values.
   */
  depths: readonly Depth[];
  floatDepths: readonly Depth[];
  /** The maps that it can hold. It has none if it is not an image. */
  maps: readonly MapName[];
  /** Whether one file can be a 3D texture. */
  volume: boolean;
}

const image = { maps: MAPS, volume: false };
const greyMaps = MAPS.filter((map) => MAP_CHANNELS[map] === 1);
const headerless = { mediaType: 'application/octet-stream', maps: greyMaps, volume: true };
const notAnImage = { depths: [], floatDepths: [], maps: [], volume: false };

const TABLE = {
  png: { ...image, label: 'PNG', mediaType: 'image/png', depths: [8, 16], floatDepths: [] },
  exr: { ...image, label: 'OpenEXR', mediaType: 'image/x-exr', depths: [16, 32], floatDepths: [16, 32] },
  r16: { ...headerless, label: 'R16', depths: [16], floatDepths: [] },
  raw: { ...headerless, label: 'RAW', depths: [16], floatDepths: [] },
  r32: { ...headerless, label: 'R32', depths: [32], floatDepths: [32] },
  ktx2: { ...image, label: 'KTX2', mediaType: 'image/ktx2', depths: [8, 16, 32], floatDepths: [16, 32], volume: true },
  glb: { ...notAnImage, label: 'glTF mesh', mediaType: 'model/gltf-binary' },
  pbm: { ...notAnImage, label: 'PBM', mediaType: 'image/x-portable-bitmap' },
  svg: { ...notAnImage, label: 'SVG', mediaType: 'image/svg+xml' },
  csv: { ...notAnImage, label: 'CSV', mediaType: 'text/csv' },
  json: { ...notAnImage, label: 'JSON', mediaType: 'application/json' },
} satisfies Record<string, FormatInfo>;

export type Format = keyof typeof TABLE;
export type ImageFormat = Exclude<Format, 'glb' | 'pbm' | 'svg' | 'csv' | 'json'>;

/** Every format, under its extension. */
export const FORMATS: Readonly<Record<Format, FormatInfo>> = TABLE;

export function isImageFormat(format: Format): format is ImageFormat {
  return FORMATS[format].maps.length > 0;
}

/** The formats that can hold a recipe of this kind. */
export function formatsFor(kind: Kind): Format[] {
  const { pixel, isFigure } = traitsOf({ kind });
  if (pixel === 'ink') return ['png', 'svg', 'csv', 'json'];
  if (pixel === 'channels') return ['png', 'exr', 'ktx2'];
  return (Object.keys(FORMATS) as Format[]).filter((format) => isFigure || isImageFormat(format) || format === 'glb');
}

/** ".png, .exr or .ktx2". */
export function extensions(formats: readonly string[]): string {
  return either(formats.map((format) => `.${format}`));
}

/** The format that a file's extension picks, in any letter case. */
export function formatOf(file: string): Format {
  const extension = /\.(\w+)$/.exec(file)?.[1].toLowerCase() ?? '';
  if (Object.hasOwn(FORMATS, extension)) return extension as Format;
  const name = file.slice(file.search(/[^/\\]*[/\\]?$/));
  throw new RecipeError(`the file ${quote(name)} must end in ${extensions(Object.keys(FORMATS))}`, 'file');
}

/** `depth` if the format can hold it, or the format's default. An error names those of `others` that would do. */
export function chooseDepth(
  format: ImageFormat,
  map: MapName,
  depth: Depth | undefined,
  others = Object.keys(FORMATS) as Format[],
): Depth {
  const { depths } = FORMATS[format];
  if (depth === undefined) return format === 'exr' ? 32 : format === 'png' && map === 'value' ? 16 : depths[0];
  if (depths.includes(depth)) return depth;
  const able = others.filter((other) => FORMATS[other].depths.includes(depth) && FORMATS[other].maps.includes(map));
  const advice = able.length > 0 ? `; for ${depth}, write ${extensions(able)}` : '';
  throw new RecipeError(`.${format} cannot hold depth ${depth}, only ${either(depths.map(String))}${advice}`, 'depth');
}
