// The WebGL2 renderer on llvmpipe, as a page uses it: with its tiles, its waits and its reading back.
import { resolve } from 'node:path';
import { PRESETS } from '../src/presets/index.ts';
import { imageRaster } from '../src/raster/raster.ts';
import { type Contest, race, type Timing } from './measure.ts';
import { buildReleased } from './released.ts';

const SIZE = { width: 1024, height: 1024 };

/** Races two expressions in a page that has this renderer as `renderer`, and that of version 1.1 as `released`. */
async function raceInPage(ours: string, theirs: string): Promise<Timing> {
  // Loaded late, so that the bundler's memory counts in no other row.
  const { bundle, pageWith } = await import('../scripts/bundle.ts');
  const content = await bundle(resolve(buildReleased(), 'gpu/index.js'), 'iife');
  const { page, close } = await pageWith('dist/lib/gpu/index.js', 'llvmpipe');
  const work = (code: string) => (): Promise<number> => page.evaluate(code);
  try {
    await page.evaluate('void (window.renderer = pollen.createWebGLRenderer())');
    await page.addScriptTag({ content });
    await page.evaluate('void (window.released = pollen.createWebGLRenderer())');
    return await race(work(ours), work(theirs));
  } finally {
    await close();
  }
}

/** A preset as JSON, without the names of its layers, which version 1.1 does not know. */
function recipeOf(preset: string): string {
  return JSON.stringify(PRESETS[preset], (key, value) => (key === 'name' ? undefined : value));
}

function baking(renderer: string, preset: string): string {
  return `${renderer}.bake(${recipeOf(preset)}, ${JSON.stringify(SIZE)}).then(({ data }) => data[12345])`;
}

/** `z` is an expression. A new one gives new heights, whose occlusion must be measured again. */
function reading(preset: string, maps: string[], z: string): string {
  const source = `renderer.mapSource(${recipeOf(preset)}, ${JSON.stringify({ maps })})`;
  const [raster, rect] = [imageRaster(SIZE), { x: 0, y: 0, ...SIZE }].map((part) => JSON.stringify(part));
  return `${source}.readTexels({ ...${raster}, z: ${z} }, ${rect}).then(([first]) => first[12345])`;
}

const LIT_MAPS = ['value', 'color', 'normal', 'orm', 'emission'];

export const RENDERER_CONTESTS: Contest[] = [
  ...['clouds', 'rusty-iron', 'cobblestones', 'brick-wall'].map((preset) => ({
    work: `renderer, ${preset}, 1024 x 1024, on llvmpipe`,
    against: `the renderer of version 1.1, ${preset}`,
    target: 2.5,
    run: () => raceInPage(baking('renderer', preset), baking('released', preset)),
  })),
  ...Object.entries({
    'five maps, with new heights': reading('cobblestones', LIT_MAPS, 'Math.random()'),
    'five maps, with the same heights': reading('cobblestones', LIT_MAPS, '0'),
    'its colour alone': reading('cobblestones', ['color'], '0'),
  }).map(([what, code]) => ({
    work: `renderer, cobblestones, ${what}, 1024 x 1024, on llvmpipe`,
    against: 'the renderer of version 1.1, its heights alone',
    run: () => raceInPage(code, baking('released', 'cobblestones')),
  })),
];
