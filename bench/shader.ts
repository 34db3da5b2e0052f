import { readFileSync } from 'node:fs';
import { type Contest, race, type Timing } from './measure.ts';

/** Draws in one call to the page, so that the call's own milliseconds count for little. */
const DRAWS = 8;

async function raceShaders(ours: string, peer: string): Promise<Timing> {
  // Loaded late, so that the bundler's memory counts in no other row.
  const { pageWith } = await import('../scripts/bundle.ts');
  const { page, close } = await pageWith('bench/shader-page.ts', 'llvmpipe');
  const classic = readFileSync('node_modules/glsl-noise/classic/3d.glsl', 'utf8').replace(/#pragma.*/g, '');
  const drawn = (name: string) => (): Promise<number> =>
    page.evaluate(Array(DRAWS).fill(`pollen.draw.${name}()`).join(' + '));
  try {
    await page.evaluate(`pollen.prepare(${JSON.stringify(classic)})`);
    const timing = await race(drawn(ours), drawn(peer), 9);
    return { ours: timing.ours / DRAWS, theirs: timing.theirs / DRAWS };
  } finally {
    await close();
  }
}

export const SHADER_CONTESTS: Contest[] = ['exported', 'renderer'].flatMap((ours) => {
  const work = `shader, ${ours}, 3D, 1024 x 1024, on llvmpipe`;
  return [
    { work, against: 'glsl-noise classic', target: 2, run: () => raceShaders(ours, 'classic') },
    { work, against: 'three.js mx_fractal_noise_float', target: 1.2, run: () => raceShaders(ours, 'materialX') },
  ];
});
