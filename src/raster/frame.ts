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
  /** Whether an input is itself made of an image, and so is level past the frame's border. */
  hasHeldEdges(input: string): boolean;
}

/** A function that gives a field's mean over a texel, counted from the frame's bottom left one. */
export function texelSampler(field: PlaneField, frame: Frame): (column: number, row: number) => number {
  const { samples } = frame;
  const [scaleX, scaleY] = [frame.width, frame.height * frame.aspect];
  return (column, row) => {
    let sum = 0;
    for (let j = 0.5; j < samples; j++) {
      for (let i = 0.5; i < samples; i++) sum += field((column + i / samples) / scaleX, (row + j / samples) / scaleY);
    }
    return sum / (samples * samples);
  };
}

/** Fills `texels` with a field, in rows of `width` from the texel (x, y) up. They may lie outside the frame. */
export function sampleTexels(
  field: PlaneField,
  frame: Frame,
  { x, y, width }: { x: number; y: number; width: number },
  texels: Float32Array | Float64Array,
): Job<void> {
  const texelAt = texelSampler(field, frame);
  const fill = (from: number, to: number): void => {
    for (let n = from; n < to; n++) texels[n] = texelAt(x + (n % width), y + Math.floor(n / width));
  };
  return inBatches(texels.length, fill, Math.ceil(256 / frame.samples));
}
