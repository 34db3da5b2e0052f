// Gabor noise (Lagae, Lefebvre, Drettakis and Dutré, 2009): a sum of plane waves, each seen through a round window.
// Here each cell has one, in its middle and of a random phase, and the sum is divided by that of the windows. So it
// stays within -1 to 1, and its contrast is even.
import { absorb } from '../../util/hash.ts';
import type { Axis, LatticePoint } from '../lattice-point.ts';
import { wrap, wrapNear } from '../octave.ts';
import type { Basis } from '../plan.ts';
import { SPREAD_Y, SPREAD_Z, spread } from './hash.ts';

const { cos, floor, sin, sqrt } = Math;
const TURN = 2 * Math.PI;
/** A window's radius is 1.5 cells, so only the neighbouring cells' reach a point. */
const SQUARED_RADIUS = 2.25;

type Along = Pick<Axis, 'cell' | 'fraction' | 'period'>;

/** What the waves have in common. */
interface Waves {
  /** The wave vector, in periods a cell. */
  x: number;
  y: number;
  /** How far each wave may turn from that: 0 for not at all, and 1 for any direction. */
  dispersion: number;
  /** In periods. */
  phase: number;
}

function sumWaves(key: number, x: Along, y: Along, z: Along | undefined, waves: Waves): number {
  let sum = 0;
  let total = 0;
  const depth = z ? 1 : 0;
  for (let hopZ = -depth; hopZ <= depth; hopZ++) {
    const plane = z ? absorb(key, wrapNear(z.cell + hopZ, z.period)) : key;
    const dz = z ? z.fraction - 0.5 - hopZ : 0;
    for (let hopY = -1; hopY <= 1; hopY++) {
      const row = absorb(plane, wrapNear(y.cell + hopY, y.period));
      const dy = y.fraction - 0.5 - hopY;
      for (let hopX = -1; hopX <= 1; hopX++) {
        const dx = x.fraction - 0.5 - hopX;
        const falloff = 1 - (dx * dx + dy * dy + dz * dz) / SQUARED_RADIUS;
        if (falloff <= 0) continue;
        const hash = absorb(row, wrapNear(x.cell + hopX, x.period));
        let periods = dx * waves.x + dy * waves.y;
        if (waves.dispersion > 0) {
          // Opposite waves look alike, so half a circle holds every direction. An even rise covers a sphere evenly.
          const turn = (TURN / 4) * waves.dispersion * spread(hash, SPREAD_Y);
          const rise = z ? waves.dispersion * spread(hash, SPREAD_Z) : 0;
          periods =
            (periods * cos(turn) + (dy * waves.x - dx * waves.y) * sin(turn)) * sqrt(1 - rise * rise) + dz * rise;
        }
        sum += falloff * falloff * cos(TURN * (periods + waves.phase + spread(hash)));
        total += falloff * falloff;
      }
    }
  }
  return sum / total;
}

/** The basis, whose waves are one cell long. */
export function gabor(points: LatticePoint[], { dimensions, direction, anisotropy }: Basis): void {
  const waves = { x: cos(TURN * direction), y: sin(TURN * direction), dispersion: 1 - anisotropy, phase: 0 };
  for (const point of points)
    point.noise = sumWaves(point.key, point.x, point.y, dimensions > 2 ? point.z : undefined, waves);
}

function locate(position: number, period: number): Along {
  const whole = floor(position);
  return { cell: wrap(whole, period), fraction: position - whole, period };
}

/** The value of a program's `waves` step, whose arguments are those of `values` that `args` lists. */
export function steeredWaves(values: Float64Array, args: number[]): number {
  const x = locate(values[args[0]], values[args[2]]);
  const y = locate(values[args[1]], values[args[3]]);
  const waves = { x: values[args[5]], y: values[args[6]], dispersion: 0, phase: values[args[7]] };
  return sumWaves(values[args[4]], x, y, undefined, waves);
}
