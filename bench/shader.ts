import { readFileSync } from 'node:fs';
import { type Contest, median, race, type Timing, timeOnce } from './measure.ts';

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

/** The first picture of a large graph. Each try has a browser of its own, so that nothing is compiled already. */
async function raceFirstPictures(): Promise<Timing> {
  const { pageWith } = await import('../scripts/bundle.ts');
  process.env.MESA_SHADER_CACHE_DISABLE = 'true';
  async function firstPicture(way: string): Promise<number> {
    const { page, close } = await pageWith('bench/shader-page.ts', 'llvmpipe');
    return timeOnce(() => page.evaluate(`pollen.firstPicture.${way}()`)).finally(close);
  }
  const [ours, theirs]: number[][] = [[], []];
  for (let round = 0; round < 3; round++) {
    ours.push(await firstPicture('exported'));
    theirs.push(await firstPicture('renderer'));
  }
  return { ours: median(ours), theirs: median(theirs) };
}

/** A small exported shader has its octaves written out, and a renderer loops. Each meets peers that do the same. */
const DRAWING_CONTESTS: Contest[] = [
  ['exported', 'Unrolled', 'octaves written out', 1.5] as const,
  ['renderer', 'Looped', 'in a loop', 1] as const,
].flatMap(([ours, form, words, target]) => {
  const work = `shader, ${ours}, 3D, 1024 x 1024, on llvmpipe`;
  return [
    { work, against: `glsl-noise classic, ${words}`, run: () => raceShaders(ours, `classic${form}`) },
    { work, against: `three.js MaterialX noise, ${words}`, target, run: () => raceShaders(ours, `materialX${form}`) },
  ];
});

export const SHADER_CONTESTS: Contest[] = [
  ...DRAWING_CONTESTS,
  {
    work: 'shader, exported, 60 noises of 6 octaves, compiled and drawn at 512 x 512, on llvmpipe',
    against: "the renderer's first picture of it",
    target: 1 / 1.5,
    run: raceFirstPictures,
  },
];
