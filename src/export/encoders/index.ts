import type { ImageFormat } from '../plan/formats.ts';
import type { Encoder, ImageHeader } from './encoder.ts';
import { exr } from './exr.ts';
import { ktx2 } from './ktx2.ts';
import { png } from './png.ts';
import { raw } from './raw.ts';

export const ENCODERS: Readonly<Record<ImageFormat, Encoder>> = { png, exr, ktx2, r16: raw, raw, r32: raw };

/** The bands that an image is cut into. They depend on its size alone, so the bytes of a file do too. */
export function bandsOf({ width, height, channels, slices = 1 }: ImageHeader): { top: number; count: number }[] {
  // Noise is fastest on 64 rows or more, but a band should also stay near half a million samples, for memory's sake.
  const blocks = Math.min(Math.max(Math.floor(2 ** 14 / width), 4), Math.ceil(2 ** 15 / (width * channels)));
  const rows = 16 * blocks;
  const total = height * slices;
  return Array.from({ length: Math.ceil(total / rows) }, (_, i) => ({
    top: i * rows,
    count: Math.min(rows, total - i * rows),
  }));
}
