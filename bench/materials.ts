import { pollen } from '../scripts/built.ts';
import { PRESETS } from '../src/recipe/presets/index.ts';
import { type Contest, race, type Timing } from './measure.ts';

const SET = ['color', 'normal', 'orm'] as const;
type Maps = (typeof SET)[number][];

async function setAgainstDearest(preset: string): Promise<Timing> {
  const write = (map: Maps) => async (): Promise<number> => {
    const { files } = await pollen.exportFiles(PRESETS[preset], { file: '{map}.png', map, width: 1024 });
    return files.reduce((size, { blob }) => size + blob.size, 0);
  };
  const timings: Timing[] = [];
  for (const map of SET) timings.push({ ...(await race(write([...SET]), write([map]), 3)), note: `${map} is dearest` });
  return timings.reduce((dearest, timing) => (timing.theirs > dearest.theirs ? timing : dearest));
}

export const MATERIAL_CONTESTS: Contest[] = ['rusty-iron', 'mossy-rock', 'brick-wall'].map((preset) => ({
  work: `${preset}: color, normal and orm, 1024 x 1024`,
  against: 'the dearest of them alone',
  target: 1 / 1.5,
  run: () => setAgainstDearest(preset),
}));
