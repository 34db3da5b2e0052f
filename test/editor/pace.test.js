import { expect, test } from 'vitest';
import { Pace } from '../../src/editor/field/pace.ts';
import { Race } from '../../src/editor/work/race.ts';

const [MEGAPIXEL, MAPS] = [2 ** 20, ['value', 'color']];

/** The steps of a drag's drafts, on a device whose megapixel takes each of these times in turn. */
function stepsOfDrag(times) {
  const pace = new Pace();
  for (let i = 0; i < 8; i++) pace.learn(MAPS, MEGAPIXEL, times[0]);
  let step;
  return times.map((time) => {
    step = pace.draftStep(MEGAPIXEL, MAPS, true, step);
    pace.learn(MAPS, MEGAPIXEL / step ** 2, time / step ** 2);
    return step;
  });
}

const jittered = (time) => [1, 1.3, 0.8, 1.4, 0.75, 1.2, 0.9, 1.35].map((factor) => factor * time);

test.each([5, 100, 400])('a drag stays sharp where a frame takes about %d ms', (time) => {
  expect(new Set(stepsOfDrag(jittered(time)))).toEqual(new Set([1]));
});

test.each([500, 1000, 5000])('a drag holds one resolution where a frame takes about %d ms', (time) => {
  const steps = stepsOfDrag(jittered(time));
  expect(steps[0]).toBeGreaterThan(1);
  expect(new Set(steps).size).toBe(1);
});

test('a drag that turns much slower gives up its sharpness', () => {
  expect(stepsOfDrag([300, 3000, 3000, 3000]).at(-1)).toBeGreaterThan(1);
});

test('a GPU is judged by its best read, so a delay does not hand its work to the CPU', () => {
  const [quick, slow] = [new Race(), new Race()];
  expect([quick.timeGpu(MEGAPIXEL, 20), quick.timeGpu(10_000, 900)]).toEqual([false, false]);
  expect([slow.timeGpu(100_000, 200), slow.timeGpu(100_000, 200)]).toEqual([false, true]);
});
