// What a worker gives a view, and how the CPU makes it.
import { transfer } from 'comlink';
import type { MapOptions, MapSource } from '../../maps/maps.ts';
import { texelsOf } from '../../maps/texels.ts';
import type { Raster, Rect } from '../../raster/raster.ts';

/** A rectangle of one map, top row first: floats for `value`, and RGBA8 for any other. */
export type Plane = Float32Array | Uint8Array;

export interface Preview {
  /** One for each map that was asked for. */
  planes: Plane[];
  /** How long the pixels took, unless compiling or making image nodes was part of that time. */
  milliseconds?: number;
  /** Why the CPU made them, if it did, in words for the foot of the page. */
  whyOnCpu?: string;
}

export async function planesOf(source: MapSource, { maps }: MapOptions, raster: Raster, rect: Rect): Promise<Plane[]> {
  return (await source.read(raster, rect)).map((samples, i) =>
    maps[i] === 'value' ? samples : texelsOf(samples, rect.width * rect.height),
  );
}

/** Marks a preview's planes to be moved to the page, not copied. */
export function handOver(preview: Preview): Preview {
  return transfer(
    preview,
    preview.planes.map(({ buffer }) => buffer),
  );
}
