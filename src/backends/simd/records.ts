// Writes what a step needs besides its arguments into the kernel's memory, as `kernel/layout.ts` describes it.
import { PERLIN_SCALE, remixOf } from '../../noise/basis/gradients.ts';
import { RANDOM_STEP } from '../../noise/basis/hash.ts';
import { SIMPLEX_REACH, SIMPLEX_SCALE } from '../../noise/basis/simplex-lattice.ts';
import { isProduct, productBase } from '../../noise/fractal.ts';
import { type Plan, repeats } from '../../noise/plan.ts';
import { parseColor } from '../../recipe/color.ts';
import { HYBRID_CUTOFF } from '../../recipe/fractal.ts';
import type { Ramp } from '../../recipe/ramps.ts';
import { Basis, Cell, Fractal, Metric } from './kernel/choices.ts';
import * as at from './kernel/layout.ts';
import type { Machine } from './machine.ts';

/** The constants that antialiasing adds to a plain sum, which the kernel takes as part of the bias. */
function sumOfRests({ fractal, octaves }: Plan): number {
  const isSum = fractal === 'fbm' || fractal === 'turbulence';
  return isSum ? octaves.reduce((sum, { weight, rest }) => sum + weight * rest, 0) : 0;
}

export function planSize({ octaves }: Plan): number {
  return at.OCTAVES + octaves.length * at.OCTAVE_SIZE;
}

function writeOctave({ ints, floats, doubles }: Machine, plan: Plan, index: number, first: number): void {
  const { frequency, cell, fraction, period, key, weight, keep, rest } = plan.octaves[index];
  doubles.set(frequency, (first + at.FREQUENCY) / 8);
  doubles.set(fraction, (first + at.FIRST_FRACTION) / 8);
  ints.set(cell, (first + at.FIRST_CELL) / 4);
  ints.set(period, (first + at.PERIOD) / 4);
  ints[(first + at.KEY) / 4] = key;
  ints[(first + at.REMIX) / 4] = remixOf(key);
  ints[(first + at.IS_FADED_OUT) / 4] = Number(keep === 0);
  const isRidged = plan.fractal === 'ridged';
  const lift = isProduct(plan) ? productBase(plan, index) : weight * plan.offset;
  floats[(first + at.FACTOR) / 4] = isRidged ? Math.sqrt(keep) : weight * keep;
  floats[(first + at.CONSTANT) / 4] = isRidged ? rest : weight * rest + lift;
  floats[(first + at.CREST) / 4] = Math.sqrt(keep) * plan.offset;
  floats[(first + at.WEIGHT) / 4] = weight;
}

/** Writes `planSize` bytes, from the byte `first` on. */
export function writePlan(machine: Machine, plan: Plan, first: number): void {
  const { ints, floats, doubles } = machine;
  const { basis, dimensions, cell, metric, span, octaves } = plan;
  doubles[(first + at.SCALE) / 8] = plan.scale;
  doubles[(first + at.BIAS) / 8] = plan.bias + plan.scale * sumOfRests(plan);
  ints[(first + at.BASIS) / 4] = Basis[basis];
  ints[(first + at.DIMENSIONS) / 4] = dimensions;
  ints[(first + at.FRACTAL) / 4] = Fractal[plan.fractal];
  ints[(first + at.CELL) / 4] = typeof cell === 'number' ? Cell.offset : Cell[cell];
  ints[(first + at.OFFSET_AXIS) / 4] = typeof cell === 'number' ? cell : 0;
  ints[(first + at.METRIC) / 4] = Metric[metric];
  ints[(first + at.OCTAVE_COUNT) / 4] = octaves.length;
  ints[(first + at.TILES) / 4] = Number(repeats(plan));
  floats[(first + at.AMPLITUDE) / 4] = {
    // The kernel's gradients come out of their table multiplied by 2^24.
    perlin: PERLIN_SCALE[dimensions - 1] * 2 ** -24,
    value: RANDOM_STEP,
    simplex: SIMPLEX_SCALE[dimensions - 1],
    cellular: 2 / (metric === 'squared' ? span * span : span),
    gabor: 1,
  }[basis];
  floats[(first + at.REACH) / 4] = basis === 'simplex' ? SIMPLEX_REACH[dimensions - 1] : span * span;
  floats[(first + at.JITTER) / 4] = plan.jitter;
  floats[(first + at.WAVE_X) / 4] = Math.cos(2 * Math.PI * plan.direction);
  floats[(first + at.WAVE_Y) / 4] = Math.sin(2 * Math.PI * plan.direction);
  floats[(first + at.DISPERSION) / 4] = 1 - plan.anisotropy;
  floats[(first + at.GAIN) / 4] = plan.gain;
  floats[(first + at.CUTOFF) / 4] = HYBRID_CUTOFF;
  for (const index of octaves.keys()) writeOctave(machine, plan, index, first + at.OCTAVES + index * at.OCTAVE_SIZE);
}

export function rampSize({ stops }: Ramp): number {
  return at.SEGMENTS + (stops.length + 1) * at.SEGMENT_SIZE;
}

/** Writes `rampSize` bytes, from the byte `first` on. */
export function writeRamp({ ints, doubles }: Machine, { stops, stepped, repeat }: Ramp, first: number): void {
  ints[(first + at.STOP_COUNT) / 4] = stops.length;
  ints[(first + at.REPEATS) / 4] = Number(Boolean(repeat));
  // Below the first stop and above the last, a segment leads from that stop to itself.
  const ends = [stops[0], ...stops, stops[stops.length - 1]].map((stop) => ({
    position: Math.fround(stop.at),
    color: parseColor(stop.color),
  }));
  for (let index = 0; index <= stops.length; index++) {
    const [from, to] = [ends[index], ends[index + 1]];
    const length = to.position - from.position;
    const slopes = from.color.map((part, channel) => (stepped || !length ? 0 : (to.color[channel] - part) / length));
    const segment = first + at.SEGMENTS + index * at.SEGMENT_SIZE;
    doubles[(segment + at.SEGMENT_START) / 8] = from.position;
    doubles.set(from.color, (segment + at.SEGMENT_COLOR) / 8);
    doubles.set(slopes, (segment + at.SEGMENT_SLOPE) / 8);
  }
}
