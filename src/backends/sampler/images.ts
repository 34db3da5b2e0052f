// A program's image nodes, made with the sampler. Every back end takes them from here: erosion magnifies the last bit
// of its source, so a faster way to sample that source would give each back end rivers of its own.

import type { Program } from '../../compiler/program.ts';
import { finishImages, prepareImages } from '../../images/prepare.ts';
import type { Images } from '../../images/texels.ts';
import { type FinishedImages, moveToSharedMemory } from '../../images/threads.ts';
import { frameAspect, type Raster } from '../../raster/raster.ts';
import { finishInSlices, type Job, type JobOptions } from '../../util/jobs.ts';
import { createEvaluator } from './evaluate.ts';

/** The job of making a program's images for a frame of this width over height. */
export function preparing(program: Program, aspect: number): Job<Images> {
  return prepareImages(program, aspect, createEvaluator);
}

/** Makes a program's images for a raster, to post to workers. Each thread, this one too, then calls `adoptImages`. */
export async function shareImages(program: Program, raster: Raster, jobOptions?: JobOptions): Promise<FinishedImages> {
  const images = await finishInSlices(finishImages(program, frameAspect(raster), createEvaluator), jobOptions);
  moveToSharedMemory(images);
  return images;
}
