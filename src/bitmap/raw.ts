// Files of samples with no header, which only their name tells apart.
import { RecipeError } from '../recipe/error.ts';
import { refuseLargeBitmap } from '../recipe/kinds/bitmap.ts';
import { viewOf } from '../util/bytes.ts';
import type { Decoded } from './decoded.ts';

interface RawFormat {
  format: Decoded['format'];
  bytes: number;
  read(view: DataView, at: number): number;
}

/** What SRTM puts where it has no data. */
const SRTM_VOID = -32_768;

const R16: RawFormat = { format: 'unorm16', bytes: 2, read: (view, at) => view.getUint16(at, true) };

/** By the file's extension. */
export const RAW_FORMATS = new Map<string, RawFormat>([
  ['r16', R16],
  ['raw', R16],
  ['r32', { format: 'float32', bytes: 4, read: (view, at) => view.getFloat32(at, true) }],
  [
    'hgt',
    {
      format: 'int32',
      bytes: 2,
      read: (view, at) => (view.getInt16(at) === SRTM_VOID ? Number.NaN : view.getInt16(at)),
    },
  ],
]);

/** The size that was given, or else the nearest square's, and whether the file is just that long. */
export function measureRaw(file: Uint8Array, { bytes }: RawFormat, size?: [number, number]) {
  const side = Math.round(Math.sqrt(file.length / bytes));
  const [width, height] = size ?? [side, side];
  return { width, height, fits: width * height * bytes === file.length };
}

export function decodeRaw(file: Uint8Array, raw: RawFormat, size?: [number, number]): Decoded {
  const { format, bytes, read } = raw;
  const { width, height, fits } = measureRaw(file, raw, size);
  if (!fits) {
    const found = `it has ${file.length} bytes`;
    if (size)
      throw new RecipeError(
        `${found}, but ${width} x ${height} samples of ${bytes} bytes are ${width * height * bytes}`,
      );
    throw new RecipeError(
      `${found}, which is no square of ${bytes}-byte samples; if it is not cut short, give its size as [width, height]`,
    );
  }
  refuseLargeBitmap(width, height);
  const [view, samples] = [viewOf(file), new (format === 'unorm16' ? Uint16Array : Float32Array)(width * height)];
  for (let n = 0; n < samples.length; n++) samples[n] = read(view, n * bytes);
  return { width, height, format, channels: [samples] };
}
