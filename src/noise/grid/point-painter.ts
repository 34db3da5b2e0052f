import { BASIS_FUNCTIONS } from '../basis/index.ts';
import type { Octave } from '../octave.ts';
import { Spot } from '../spot.ts';
import { NOISE } from './kernel/layout.ts';
import type { Easel, Painter } from './painter.ts';

/** Any basis, by the sampler's own functions. */
export function pointPainter({ basis, raster, floats }: Easel, octave: Octave): Painter {
  const { left, top, scale } = raster;
  const [sample, spot] = [BASIS_FUNCTIONS[basis.basis], new Spot(octave)];
  const spots = [spot];
  let [first, count] = [0, 0];
  return {
    moveTo(...strip) {
      [first, count] = strip;
    },
    paint(row) {
      spot.y.moveTo((top - row) / scale);
      for (let n = 0; n < count; n++) {
        spot.x.moveTo((left + (first + n)) / scale);
        sample(spots, basis);
        floats[NOISE + n] = spot.noise;
      }
    },
  };
}
