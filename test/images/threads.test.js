import { expect, test } from 'vitest';
import { preparing, shareImages } from '../../src/backends/sampler/images.ts';
import { checkProgram } from '../../src/compiler/check.ts';
import { compile } from '../../src/compiler/compile.ts';
import { adoptImages } from '../../src/images/threads.ts';
import { imageRaster } from '../../src/raster/raster.ts';
import { finishNow } from '../../src/util/jobs.ts';

test('posted images lie in the memory that they came from, and are used until they are let go', async () => {
  const nodes = { land: 'x * y', worn: { kind: 'erosion', source: 'land', resolution: 8 }, both: 'worn + worn.flow' };
  const program = compile(checkProgram({ kind: 'graph', nodes }));
  const planes = () => [...finishNow(preparing(program, 2)).values()].map(({ data }) => data);
  const posted = structuredClone(await shareImages(program, imageRaster({ width: 2, height: 1 })));
  const [{ data, masks }] = posted.values();

  const release = adoptImages(posted);
  expect(planes().map((plane, i) => plane === [data, masks.flow][i])).toEqual([true, true]);
  release();
  [data[0], masks.flow[0]] = [7, 8];
  expect(planes()[0] === data).toBe(false);
  expect(planes().map(([first]) => first)).toEqual([7, 8]);
});
