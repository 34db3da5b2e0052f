import { inBatches, type Job } from '../util/jobs.ts';
import type { Size } from './raster.ts';

/** A value at each point of the plane, inside the frame and beyond it. */
export type PlaneField = (x: number, y: number) => number;

/** What an image node is made from, besides its recipe. Its size is in texels. */
export interface Frame extends Size {
  aspect: number;
  tile: boolean;
  /** Each texel of an input is the mean of `samples` x `samples` points. */
  samples: number;
  /** For each property of the recipe that names another node, that node's values. */
  inputs: Record<string, PlaneField>;
}

/**
 * Fills `texels` with a field, supersampled, in rows of `width` from the bottom up. The first is the frame's texel
 * (x, y), counted from its bottom left corner, and they may lie outside it.
 */
export function sampleTexels(
  field: PlaneField,
  frame: Frame,
  { x, y, width }: { x: number; y: number; width: number },
  texels: Float32Array | Float64Array,
): Job<void> {
  const { samples } = frame;
  const [scaleX, scaleY] = [frame.width, frame.height * frame.aspect];
  const fill = (from: number, to: number): void => {
    for (let n = from; n < to; n++) {
      const column = x + (n % width);
      const row = y + Math.floor(n / width);
      let sum = 0;
      for (let j = 0.5; j < samples; j++) {
        for (let i = 0.5; i < samples; i++) sum += field((column + i / samples) / scaleX, (row + j / samples) / scaleY);
      }
      texels[n] = sum / (samples * samples);
    }
  };
  return inBatches(texels.length, fill, Math.ceil(256 / samples));
}
