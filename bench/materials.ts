import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Contest, race, type Timing } from './measure.ts';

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

export const MATERIAL_CONTESTS: Contest[] = ['rusty-iron', 'mossy-rock', 'brick-wall'].map((preset) => ({
  work: `pollen render ${preset} --map ${SET}, 1024 x 1024, one thread`,
  against: `the dearest map of ${preset} alone`,
  target: 1 / 1.5,
  run: () => setAgainstDearest(preset),
}));
