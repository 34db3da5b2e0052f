// New layers, and what a layer looks like at a glance.
import { colorAt, hexByte } from '../../raster/color.ts';
import { parseColor } from '../../recipe/color.ts';
import type { Layer } from '../../recipe/graph/material.ts';
import type { GraphRecipe } from '../../recipe/graph/nodes.ts';
import { type Ramp, resolveRamp } from '../../recipe/ramps.ts';
import { clamp } from '../format.ts';
import type { StackName } from '../graph/cards.ts';

/** New layers take these in turn, so that each can be told from the one below. */
const FRESH_COLORS = { color: ['#b9a98c', '#6f8f4a', '#5a4636', '#8d9095'], emission: ['#ff7a1a', '#40c8ff'] };

const hexOf = (rgb: number[]): string => `#${rgb.map(hexByte).join('')}`;

/** One colour that stands for a layer: its own, or the middle of its ramp. A formula of `rgb` counts as 0.5. */
export function typicalColor({ color, rgb, ramp }: Layer): string {
  if (!rgb) return color ?? colorAt(resolveRamp(ramp), 0.5)[0];
  return hexOf(rgb.map((part) => (typeof part === 'number' ? clamp(part, 0, 1) : 0.5)));
}

/** A layer with all but its paint: its name, its mask and its blend. */
export function unpainted({ color: _color, value: _value, ramp: _ramp, rgb: _rgb, ...rest }: Layer): Layer {
  return rest;
}

/** The layer with `value` picking its colour. One that had no ramp gets dark to light shades of its colour. */
export function withRamp(layer: Layer, value: string | number): Layer {
  if (layer.value !== undefined) return { ...layer, value };
  const rgb = parseColor(typicalColor(layer)).slice(0, 3);
  const stops = [0.5, 1.3].map((gain, at) => ({ at, color: hexOf(rgb.map((part) => Math.min(gain * part, 1))) }));
  const ramp: Ramp = { stops, stepped: false, repeat: false };
  return { ...unpainted(layer), value, ramp };
}

/**
 * A layer that the node `source` drives. The first of colour takes it through the graph's ramp, as the output was
 * without any. Others are masked by it, or else by the high ground, so as not to hide all below them.
 */
export function freshLayer({ material, output, ramp }: GraphRecipe, stack: StackName, source?: string): Layer {
  const count = material?.[stack]?.length ?? 0;
  const color = FRESH_COLORS[stack][count % FRESH_COLORS[stack].length];
  const plain: Layer = { color, mask: 1, blend: 'mix' };
  if (stack === 'emission' || count > 0) return { ...plain, mask: source ?? `smoothstep(0.5, 0.6, ${output})` };
  return ramp ? { ...unpainted(plain), value: source ?? output, ramp } : withRamp(plain, source ?? output);
}
