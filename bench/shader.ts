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

/** An exported shader has its octaves written out, and a renderer loops over them. Each meets peers that do the same. */
export const SHADER_CONTESTS: Contest[] = [
  ['exported', 'Unrolled', 'octaves written out', 1.5] as const,
  ['renderer', 'Looped', 'in a loop', undefined] as const,
].flatMap(([ours, form, words, target]) => {
  const work = `shader, ${ours}, 3D, 1024 x 1024, on llvmpipe`;
  return [
    { work, against: `glsl-noise classic, ${words}`, run: () => raceShaders(ours, `classic${form}`) },
    { work, against: `three.js MaterialX noise, ${words}`, target, run: () => raceShaders(ours, `materialX${form}`) },
  ];
});
