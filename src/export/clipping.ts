import type { Picture } from './encoders/encoder.ts';
import type { ImagePlan } from './plan/image.ts';

/** For one channel: how many samples lie outside the range of the integer codes, and the extremes of all. */
export interface Clipping {
  clipped: number;
  total: number;
  min: number;
  max: number;
}

/** A smaller share of an image than this is not worth a word. */
const TRACE = 0.001;

export function measureClipping({ channels, floors, depth }: Picture, samples: Float32Array): Clipping[] {
  return floors.map((floor, channel) => {
    // Within half a code of the range, rounding would have given the same.
    const slack = (0.5 * (1 - floor)) / (2 ** depth - 1);
    return scan(samples, channel, channels, floor - slack, 1 + slack);
  });
}

function scan(samples: Float32Array, first: number, step: number, low: number, high: number): Clipping {
  let clipped = 0;
  let min = Infinity;
  let max = -Infinity;
  for (let i = first; i < samples.length; i += step) {
    const value = samples[i];
    if (value < min) min = value;
    if (value > max) max = value;
    if (value < low || value > high) clipped++;
  }
  return { clipped, total: samples.length / step, min, max };
}

export function joinClipping(a: Clipping, b: Clipping): Clipping {
  return {
    clipped: a.clipped + b.clipped,
    total: a.total + b.total,
    min: Math.min(a.min, b.min),
    max: Math.max(a.max, b.max),
  };
}

/** The ends of a range, moved outward to about three digits of its width. */
function roundOutward(from: number, to: number): number[] {
  const step = 10 ** (Math.floor(Math.log10(Math.abs(to - from) || 1)) - 2);
  const [down, up] = from <= to ? [Math.floor, Math.ceil] : [Math.ceil, Math.floor];
  return [down(from / step), up(to / step)].map((steps) => Number((steps * step).toPrecision(12)));
}

/** The `levels` that take values from `min` to `max`, as they are under `levels` now, onto `floor` to 1. */
function fittingLevels([low, high]: number[], { min, max }: Clipping, floor: number): number[] {
  const [least, most] = [min, max > min ? max : min + 1].map((value) => low + value * (high - low));
  if (floor === 0) return roundOutward(least, most);
  const [from, to] = roundOutward(least, most);
  return [Number(((from + to) / 2).toPrecision(12)), to];
}

/** A warning, with the fix, for each channel that lost more than a trace. */
export function clippingNotes({ recipe, fields, picture }: ImagePlan, channels: Clipping[]): string[] {
  return channels.flatMap((clipping, channel) => {
    const field = fields[channel];
    if (!field || clipping.clipped <= TRACE * clipping.total) return [];
    const floor = picture.floors[channel];
    const path = recipe.kind === 'pack' ? `channels.${'rgba'[channel]}.` : '';
    const share = ((100 * clipping.clipped) / clipping.total).toFixed(1);
    const [min, max] = roundOutward(clipping.min, clipping.max);
    const levels =
      'levels' in field ? `set ${path}levels=[${fittingLevels(field.levels, clipping, floor)}]` : `lower ${path}sigma`;
    return `${share}% of the pixels are clipped: values run from ${min} to ${max}, but integer codes hold ${floor} to 1; ${levels}, or write floats (.exr)`;
  });
}
