// Makes the cards' pictures, off the page's thread.
import { expose, transfer } from 'comlink';
import { mapSource } from '../../maps/source.ts';
import { imageRaster, type Size } from '../../raster/raster.ts';
import type { GraphRecipe } from '../../recipe/graph/nodes.ts';

/** One map of the whole frame, whose width over its height is `aspect`. */
async function read(graph: GraphRecipe, map: 'value' | 'color', size: Size, aspect: number): Promise<Float32Array> {
  const raster = { ...imageRaster(size), aspect };
  const [samples] = await mapSource(graph, { maps: [map] }).read(raster, { x: 0, y: 0, ...size });
  return transfer(samples, [samples.buffer]);
}

const jobs = { read };
export type ThumbnailJobs = typeof jobs;
expose(jobs);
