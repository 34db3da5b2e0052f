import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { type Contest, median, race, type Timing } from './measure.ts';
import { buildReleased, peakMemoryOf } from './released.ts';

const SET = ['color', 'normal', 'orm'];

/** Times whole processes: the set against each of its maps, of which the dearest counts. */
async function setAgainstDearest(preset: string): Promise<Timing> {
  const folder = mkdtempSync(join(tmpdir(), 'pollen-bench-'));
  const command = ['dist/lib/cli.js', 'render', preset, '-o', join(folder, '{map}.png'), '--threads', '1', '--map'];
  const render = (maps: string) => (): number => execFileSync(process.execPath, [...command, maps]).length;
  const timings: Timing[] = [];
  try {
    for (const map of SET)
      timings.push({ ...(await race(render(SET.join()), render(map), 3)), note: `which is ${map}` });
  } finally {
    rmSync(folder, { recursive: true });
  }
  return timings.reduce((dearest, timing) => (timing.theirs > dearest.theirs ? timing : dearest));
}

const SET_CONTESTS: Contest[] = ['rusty-iron', 'mossy-rock', 'brick-wall'].map((preset) => ({
  work: `pollen render ${preset} --map ${SET}, 1024 x 1024, one thread`,
  against: `the dearest map of ${preset} alone`,
  target: 1 / 1.5,
  run: () => setAgainstDearest(preset),
}));

/** Times whole processes against version 1.1's, and notes the peak memory and the size of the files of each. */
async function engineSetAgainstReleased(preset: string, threads: number): Promise<Timing> {
  const root = mkdtempSync(join(tmpdir(), 'pollen-bench-'));
  const flags = `render ${preset} --engine godot --size 2048 --threads ${threads} -o set.png`.split(' ');
  const sides = [resolve('dist/lib'), buildReleased()].map((built, side) => {
    const [folder, peaks] = [join(root, `${side}`), [] as number[]];
    mkdirSync(folder);
    return { folder, peaks, render: () => peaks.push(peakMemoryOf([join(built, 'cli.js'), ...flags], folder)) };
  });
  const sizeOf = (folder: string): number =>
    readdirSync(folder).reduce((sum, name) => sum + statSync(join(folder, name)).size, 0) / 1e6;
  try {
    const timing = await race(sides[0].render, sides[1].render, 3);
    const memory = sides.map(({ peaks }) => median(peaks).toFixed(0)).join(' against ');
    const files = sides.map(({ folder }) => sizeOf(folder).toFixed(1)).join(' against ');
    return { ...timing, note: `memory ${memory} MB, files ${files} MB` };
  } finally {
    rmSync(root, { recursive: true });
  }
}

/** Version 1.1 makes a graph that has image nodes on one thread, however many it is given. */
const ENGINE_SET_AIMS: [preset: string, threads: number, target?: number][] = [
  ['cobblestones', 1, 1.8],
  ['cobblestones', 2, 2.2],
  ['alpine-range', 1],
  ['alpine-range', 2, 1.5],
];

export const MATERIAL_CONTESTS: Contest[] = [
  ...SET_CONTESTS,
  ...ENGINE_SET_AIMS.map(([preset, threads, target]) => ({
    work: `pollen render ${preset} --engine godot --size 2048 --threads ${threads}`,
    against: `version 1.1, ${preset} with --threads ${threads}`,
    target,
    run: () => engineSetAgainstReleased(preset, threads),
  })),
];
