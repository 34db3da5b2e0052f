// Gullies over a source that costs nothing, beside a warped Perlin noise. They may take ten times as long.
import { pollen } from '../scripts/built.ts';
import { type Contest, digest, race, type Timing } from './measure.ts';

const SIZE = { width: 1024, height: 1024 };
const GULLIES = { kind: 'graph', dimensions: 2, nodes: { worn: 'gullies(x + 2 * y)' } } as const;
const WARPED = { kind: 'noise', dimensions: 2, octaves: 8, warp: {} } as const;

function onCpu(): Promise<Timing> {
  const image = { ...SIZE, data: new Float32Array(SIZE.width * SIZE.height) };
  const [ours, theirs] = [GULLIES, WARPED].map((recipe) => async () => digest((await pollen.bake(recipe, image)).data));
  return race(ours, theirs);
}

async function onGpu(): Promise<Timing> {
  // Loaded late, so that the bundler's memory counts in no other row.
  const { pageWith } = await import('../scripts/bundle.ts');
  const { page, close } = await pageWith('dist/lib/gpu/index.js', 'llvmpipe');
  const [ours, theirs] = [GULLIES, WARPED].map((recipe) => (): Promise<number> => {
    const baked = `renderer.bake(${JSON.stringify(recipe)}, ${JSON.stringify(SIZE)})`;
    return page.evaluate(`${baked}.then(({ data }) => data[0])`);
  });
  try {
    await page.evaluate('void (window.renderer = pollen.createWebGLRenderer())');
    return await race(ours, theirs);
  } finally {
    await close();
  }
}

const BAR = { against: 'warped 2D Perlin, 8 octaves', target: 1 / 10 };

export const GULLY_CONTESTS: Contest[] = [
  { ...BAR, work: 'gullies, bake, 1024 x 1024', run: onCpu },
  { ...BAR, work: 'gullies, renderer, 1024 x 1024, on llvmpipe', run: onGpu },
];
