// What a worker gives a view, and how the CPU makes it.
import { transfer } from 'comlink';
import type { MapOptions, MapSource } from '../../maps/maps.ts';
import { writeTexels } from '../../maps/texels.ts';
import type { Raster, Rect } from '../../raster/raster.ts';
import { nextTask } from '../../util/jobs.ts';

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

/** Maps are made in bands of about this many pixels, so that their floats stay in the cache and are used again. */
const BAND_PIXELS = 2 ** 17;

export async function planesOf(source: MapSource, { maps }: MapOptions, raster: Raster, rect: Rect): Promise<Plane[]> {
  if (String(maps) === 'value') return source.read(raster, rect);
  const { width, height } = rect;
  const planes = maps.map((map) =>
    map === 'value' ? new Float32Array(width * height) : new Uint8Array(4 * width * height),
  );
  const rows = Math.ceil(BAND_PIXELS / width);
  let band: Float32Array[] = [];
  for (let top = 0; top < height; top += rows) {
    if (top > 0) await nextTask();
    const bottom = Math.min(top + rows, height);
    band = await source.read(raster, { ...rect, y: rect.y + top, height: bottom - top }, band);
    for (const [i, plane] of planes.entries()) {
      if (plane instanceof Float32Array) plane.set(band[i], top * width);
      else writeTexels(band[i], plane.subarray(4 * top * width, 4 * bottom * width));
    }
  }
  return planes;
}

/** Marks a preview's planes to be moved to the page, not copied. */
export function handOver(preview: Preview): Preview {
  return transfer(
    preview,
    preview.planes.map(({ buffer }) => buffer),
  );
}
