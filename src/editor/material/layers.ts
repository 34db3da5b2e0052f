// What a layer looks like at a glance.
import { colorAt, hexByte } from '../../raster/color.ts';
import type { Layer } from '../../recipe/graph/material.ts';
import { type Ramp, resolveRamp } from '../../recipe/ramps.ts';
import { clamp } from '../format.ts';

/** One colour that stands for a layer: its own, or the middle of its ramp. A formula of `rgb` counts as 0.5. */
export function typicalColor({ color, rgb, ramp }: Layer): string {
  if (!rgb) return color ?? colorAt(resolveRamp(ramp), 0.5)[0];
  return `#${rgb.map((part) => hexByte(typeof part === 'number' ? clamp(part, 0, 1) : 0.5)).join('')}`;
}

/** A ramp from black to a colour. */
export function rampUpTo(color: string): Ramp {
  return { ...resolveRamp(), stops: ['#000000', color].map((each, at) => ({ at, color: each })) };
}
