import { imagesOf, type Program } from '../../compiler/program.ts';
import type { Images } from '../../images/texels.ts';
import { frameAspect, type Raster } from '../../raster/raster.ts';
import { finishInSlices, type JobOptions } from '../../util/jobs.ts';

/** Makes a program's images. The code for that, erosion and trees among it, is loaded only for a program that has one. */
export async function makeImages(program: Program, aspect: number, jobOptions?: JobOptions): Promise<Images> {
  jobOptions?.signal?.throwIfAborted();
  if (imagesOf(program).length === 0) return new Map();
  const { preparing } = await import('./images.ts');
  return finishInSlices(preparing(program, aspect), jobOptions);
}

/** A function that gives a program's images for a raster. It holds them, however large, for as long as it lives. */
export function createImageHolder(jobOptions?: JobOptions): (program: Program, raster: Raster) => Promise<Images> {
  const held = new Map<Program, { aspect: number; images: Images }>();
  return async (program, raster) => {
    const [aspect, known] = [frameAspect(raster), held.get(program)];
    const images = known?.aspect === aspect ? known.images : await makeImages(program, aspect, jobOptions);
    held.set(program, { aspect, images });
    return images;
  };
}
