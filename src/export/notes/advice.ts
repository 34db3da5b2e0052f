// Works out the settings that an export's notes advise.

import { fieldSource } from '../../bake/bake.ts';
import type { Note } from '../../notes/note.ts';
import { roundOutward } from '../../raster/bounds.ts';
import { type Image, imageRaster } from '../../raster/raster.ts';
import type { FieldRecipe } from '../../recipe/kinds/field.ts';
import type { NoiseRecipe } from '../../recipe/kinds/noise.ts';
import { CHANNELS } from '../../recipe/kinds/pack.ts';
import type { SurfaceRecipe } from '../../recipe/kinds/surface.ts';
import { hasChannels, hasNodes } from '../../recipe/traits.ts';
import type { ImagePlan } from '../plan/image.ts';
import type { ExportOptions } from '../plan/options.ts';

export interface ExportNote extends Note {
  /** The advice as data, where the mend is to export with other options. One that is `undefined` is to be left out. */
  options?: Partial<ExportOptions>;
}

/** New values for properties of a recipe, by their paths. */
export type Overrides = Record<string, number | number[] | string | boolean>;

export type ValueRange = [min: number, max: number];

/** One of the fields in an export: the recipe itself, or a channel of a pack. */
export interface ExportedField {
  field: FieldRecipe;
  /** Its place among the plan's fields. */
  index: number;
  /** What the paths of its settings start with: nothing, or such as `channels.g.`. */
  path: string;
  /** The node that is written in place of a graph's output, and which the graph's `levels` therefore do not reach. */
  node?: string;
}

export function partsOf({ recipe, fields, graphOutput }: ImagePlan): ExportedField[] {
  return fields.flatMap((field, index): ExportedField | [] => {
    if (!field) return [];
    // A pack that was made of one graph's nodes is not what the user's settings apply to.
    if (graphOutput && hasNodes(field))
      return { field, index, path: '', node: field.output === graphOutput ? undefined : field.output };
    return { field, index, path: hasChannels(recipe) ? `channels.${CHANNELS[index]}.` : '' };
  });
}

/** A part's overrides as settings of the whole recipe, such as `channels.g.sigma=0.8`. */
export function settingsOf({ path }: ExportedField, overrides: Overrides): string[] {
  return Object.entries(overrides).map(
    ([name, value]) => `${path}${name}=${Array.isArray(value) ? `[${value}]` : value}`,
  );
}

export function rounded(value: number, digits = 3): number {
  return Number(value.toPrecision(digits));
}

/** A noise's frequency, which is a number or a list, with each number changed. */
export function mapFrequency(
  { frequency }: NoiseRecipe,
  change: (cells: number, axis: number) => number,
): number | number[] {
  return Array.isArray(frequency) ? frequency.map(change) : change(frequency, 0);
}

/** The `levels` that take values from `min` to `max`, as they are under `levels` now, onto `floor` to 1. */
export function fittingLevels([low, high]: number[], [min, max]: ValueRange, floor: number): number[] {
  const [least, most] = [min, max > min ? max : min + 1].map((value) => low + value * (high - low));
  const [from, to] = roundOutward(least, most);
  return [floor === 0 ? from : rounded((from + to) / 2, 12), to];
}

/** The span of a surface over a few points of its first square. */
async function sampleSpan(surface: SurfaceRecipe, world: Image): Promise<ValueRange> {
  const side = 7;
  const raster = { ...imageRaster(world), scale: side, left: 0, top: side };
  const values = await fieldSource(surface).read(raster, { x: 0, y: 0, width: side, height: side });
  return [Math.min(...values), Math.max(...values)];
}

/**
 * The settings that bring a surface's values from `span` into 0 to 1. Without `normalize` it lies around 0, where no
 * `sigma` helps. With it, sigma 1 fits the first square, but a tall image reaches beyond that.
 */
export async function fittingSurface(surface: SurfaceRecipe, span: ValueRange, world: Image): Promise<Overrides> {
  // The surface differs from its normalised form by a scale and an offset, which any two points give.
  const [low, high] = await sampleSpan(surface, world);
  const [unitLow, unitHigh] = await sampleSpan({ ...surface, normalize: true, sigma: 1 }, world);
  const gain = high > low ? (unitHigh - unitLow) / (high - low) : 0;
  const reach = Math.max(...span.map((value) => Math.abs(unitLow + gain * (value - low) - 0.5)));
  const sigma = reach > 0.5 ? rounded(0.49 / reach) : 1;
  return surface.normalize ? { sigma } : { normalize: true, sigma };
}
