// The `occlusion` node: the occlusion map of its source, which is sampled here where the map would read pixels.
import type { Frame, PlaneField } from '../raster/frame.ts';
import { rowOccluder } from '../raster/occlusion.ts';
import {
  addSamples,
  CELL_OFFSETS,
  meanHeights,
  type OcclusionGrid,
  occlusionGrid,
  shiftedGrid,
} from '../raster/occlusion-grid.ts';
import { imageRaster, type Rect } from '../raster/raster.ts';
import { gridOver, type SampleGrid, withBorder } from '../raster/sample-grid.ts';
import { inBatches, type Job, within } from '../util/jobs.ts';

/** Fills `values` with a field at the points of `rect`, top row first. */
function sampleRect(field: PlaneField, { raster, stretch }: SampleGrid, rect: Rect, values: Float32Array): Job<void> {
  const { left, top, scale } = raster;
  const fill = (from: number, to: number): void => {
    for (let n = from; n < to; n++) {
      const row = rect.y + Math.floor(n / rect.width);
      values[n] = field((left + rect.x + (n % rect.width)) / scale, (top - row * stretch) / scale);
    }
  };
  return inBatches(values.length, fill, 1024);
}

function* sampleMeans(frame: Frame, grid: OcclusionGrid): Job<Float32Array[]> {
  const [outer, extendsEdges] = [withBorder(grid.rect, 1), frame.hasHeldEdges('source')];
  const [heights, samples] = [grid.rect, outer].map(({ width, height }) => new Float32Array(width * height));
  for (const [i, offset] of CELL_OFFSETS.entries()) {
    const sampling = sampleRect(frame.inputs.source, shiftedGrid(grid, offset), outer, samples);
    yield* within(i / CELL_OFFSETS.length, (i + 1) / CELL_OFFSETS.length, sampling);
    addSamples(grid, offset, samples, extendsEdges, heights);
  }
  return meanHeights(grid, heights);
}

/** The fraction of the sky's light that reaches each texel, bottom row first. It is worked out at every sample. */
export function* occluded({ relief }: { relief: number }, frame: Frame): Job<Float32Array> {
  const { width, height, aspect, tile, samples } = frame;
  const whole = { ...imageRaster(frame), aspect };
  const grid = occlusionGrid(whole, tile);
  const means = yield* within(0, 0.5, sampleMeans(frame, grid));

  const [across, down] = [width * samples, height * samples];
  const points = gridOver(whole, across, down, 0.5);
  const occlude = rowOccluder(grid, means, tile, relief, points.raster, { x: 0, y: 0, width: across, height: down });
  const [heights, light, data] = [across, across, width * height].map((length) => new Float32Array(length));
  for (let j = 0; j < down; j++) {
    const sampling = sampleRect(frame.inputs.source, points, { x: 0, y: j, width: across, height: 1 }, heights);
    yield* within(0.5 + j / down / 2, 0.5 + (j + 1) / down / 2, sampling);
    occlude(j * points.stretch, heights, light.fill(1));
    const row = (height - 1 - Math.floor(j / samples)) * width;
    for (let i = 0; i < across; i++) data[row + Math.floor(i / samples)] += light[i] / (samples * samples);
  }
  return data;
}
