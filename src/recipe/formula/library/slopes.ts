// Functions of a field's slope, which they measure by central differences: a step to either side of the point.
import { type Argument, count, type Definitions, define, FIELD, knob, settled, times } from '../definition.ts';
import { GULLIES } from './gullies.ts';

const step = (fallback?: number): Argument => knob('step', fallback, 0.0005, 0.05);

const PUSHING = [FIELD, { ...FIELD, name: 'by' }, knob('strength', 0.02, -0.1, 0.1)];
/** From the point to where the field is read. That is uphill, so the picture moves downhill. */
const PUSH = { ux: 'strength * dx(by, step)', uy: 'strength * dy(by, step)' };

export const SLOPES: Definitions = {
  dx: define(
    'The slope along x, measured a step to either side.',
    [FIELD, step()],
    '(at(e, x + step) - at(e, x - step)) / (2 * step)',
  ),
  dy: define('The slope along y.', [FIELD, step()], '(at(e, x, y + step) - at(e, x, y - step)) / (2 * step)'),
  dz: define('The slope along z.', [FIELD, step()], '(at(e, x, y, z + step) - at(e, x, y, z - step)) / (2 * step)'),
  slope: define('How steep a field is in the plane.', [FIELD, step()], 'length(dx(e, step), dy(e, step))'),
  steepness: define(
    'The slope in degrees, from 0 to 90, of land on which a value of 1 stands as high as the relief.',
    [FIELD, knob('relief', 0.1, 0, 0.5), step(0.002)],
    'atan(abs(relief) * slope(e, step)) * (180 / pi)',
  ),
  curvature: define(
    'How much the slope falls within a step, along x and y together: above 0 on ridges, and below 0 in hollows.',
    [FIELD, step(0.01)],
    '(2 * e - at(e, x + step) - at(e, x - step) + (2 * e - at(e, x, y + step) - at(e, x, y - step))) / step',
  ),
  gullies: GULLIES,
  slope_warp: define(
    'Pushes the field down the slope of another, by the strength times that slope.',
    [...PUSHING, step(0.002)],
    'at(e, x + ux, y + uy)',
    PUSH,
  ),
  slope_blur: {
    help:
      'Smears the field down the slope of another, as far as slope_warp pushes it. ' +
      'A bias of 0 takes the mean of the samples, -1 the lowest, which chips edges, and 1 the highest.',
    args: [...PUSHING, settled(count('samples', 8, 2, 32)), knob('bias', 0, -1, 1), step(0.002)],
    body(_, samples) {
      const names = times(samples, (i) => `sample${i}`);
      const readings = names.map((name, i) => [
        name,
        `at(e, x + ux * ${i / (names.length - 1)}, y + uy * ${i / (names.length - 1)})`,
      ]);
      return {
        formula: `bias ? mix(mean, bias < 0 ? min(${names}) : max(${names}), abs(bias)) : mean`,
        where: { ...PUSH, ...Object.fromEntries(readings), mean: `(${names.join(' + ')}) / ${names.length}` },
      };
    },
  },
};
