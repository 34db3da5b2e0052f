// Notes on what the pixels turned out to be.

import type { MapName } from '../../maps/maps.ts';
import { frequencyInEffect } from '../../noise/plan.ts';
import { settingsNote } from '../../notes/note.ts';
import { roundOutward } from '../../raster/bounds.ts';
import { type FieldSource, imageRaster } from '../../raster/raster.ts';
import type { NoiseRecipe } from '../../recipe/kinds/noise.ts';
import { CHANNELS } from '../../recipe/kinds/pack.ts';
import { hasChannels, valueRange } from '../../recipe/traits.ts';
import type { ImageHeader } from '../encoders/encoder.ts';
import { FORMATS, type ImageFormat } from '../plan/formats.ts';
import { hasMap, type ImagePlan } from '../plan/image.ts';
import {
  type ExportedField,
  type ExportNote,
  fittingLevels,
  fittingSurface,
  mapFrequency,
  type Overrides,
  partsOf,
  rounded,
  settingsOf,
  type ValueRange,
} from './advice.ts';
import { seamNote } from './seams.ts';
import type { Tally } from './tally.ts';

/** A smaller fraction of an image than this is not worth a word. */
const TRACE = 0.001;
/** Values that span less of their range than this look like one shade. */
const FAINT = 0.02;
/** In turns: vectors whose angles have a smaller standard deviation than this mostly point one way. */
const NARROW_FLOW = 1 / 8;

/** How to get floats in a file of the same shape. */
function floatsFor(format: ImageFormat): string {
  const { floatDepths, maps } = FORMATS[format];
  if (floatDepths.includes(32)) return 'depth 32';
  return maps.includes('color') ? '.exr' : '.r32';
}

/** The picture of a map, if the plan has it in integer codes that cut off more than a trace of these values. */
function clippedPicture(
  { maps, format }: ImagePlan,
  wanted: MapName,
  { clipped, count }: Tally,
): ImageHeader | undefined {
  const picture = maps.find(({ map }) => map === wanted)?.picture;
  return picture && !FORMATS[format].floatDepths.includes(picture.depth) && clipped > TRACE * count
    ? picture
    : undefined;
}

/** What stands in for `levels` where a graph's node is written. */
function nodeAdvice(node: string, range: ValueRange): string {
  return `export a node whose formula is remap(${node}, ${roundOutward(...range).join(', ')}, 0, 1)`;
}

/** A curl map that is clipped has sources and sinks after all. */
function fastCurlNote(plan: ImagePlan, tally: Tally): ExportNote | undefined {
  if (!clippedPicture(plan, 'curl', tally)) return undefined;
  // Blue is 0, which hides the lowest value only where that is not clipped.
  const fastest = 2 * Math.max(tally.max - 0.5, 0.5 - tally.min);
  const strength = rounded((0.95 * plan.normalStrength) / fastest, 2);
  return {
    finding: `${((100 * tally.clipped) / tally.count).toFixed(1)}% of the curl map is clipped, which gives it sources and sinks`,
    advice: `make the normal's strength ${strength}, or write floats (${floatsFor(plan.format)})`,
    options: { normalStrength: strength },
  };
}

async function clippingNote(plan: ImagePlan, part: ExportedField, tally: Tally): Promise<ExportNote | undefined> {
  const { format, world } = plan;
  const picture = clippedPicture(plan, 'value', tally);
  if (!picture) return undefined;
  const { clipped, count, min, max } = tally;
  const { field } = part;
  const floor = picture.floors[part.index];
  const finding =
    `${((100 * clipped) / count).toFixed(1)}% of the pixels are clipped: values run from ` +
    `${roundOutward(min, max).join(' to ')}, but integer codes hold ${floor} to 1`;
  const advice = `write floats (${floatsFor(format)})`;
  if (part.node) return { finding, advice: `${nodeAdvice(part.node, [min, max])}, or ${advice}` };
  const fit =
    ('levels' in field && { levels: fittingLevels(field.levels, [min, max], floor) }) ||
    ('sigma' in field && (await fittingSurface(field, [min, max], world)));
  return fit ? settingsNote(finding, settingsOf(part, fit), advice) : { finding, advice };
}

/** Antialiasing starts to fade an octave once its cells are less than two pixels wide. */
function fadedNote({ world }: ImagePlan, part: ExportedField, { min, max }: Tally): ExportNote | undefined {
  const { field } = part;
  if (!('antialias' in field && field.antialias) || max - min > FAINT * (1 - valueRange(field)[0])) return undefined;
  const { scale, aspect, projection } = imageRaster(world);
  // The ball is one unit across, so its equator is pi long, and it reaches along z too.
  const sphere = projection === 'sphere';
  const finest = scale / (sphere ? 2 * Math.PI : 2);
  const excessOf = (noise: NoiseRecipe): number =>
    Math.max(...frequencyInEffect(noise, sphere ? 1 : aspect).slice(0, sphere ? 3 : 2)) / finest;
  if (excessOf(field) <= 1) return undefined;

  // A tile rounds its cells, perhaps upward, and in a very small image even one cell is too fine.
  const frequency = [finest, finest / 2]
    .map((most) => mapFrequency(field, (cells) => Math.min(cells, Math.floor(most) || rounded(most))))
    .find((lower) => excessOf({ ...field, frequency: lower }) <= 1);
  return settingsNote(
    `the ${part.path ? 'channel' : 'image'} is blank, because antialias fades out cells as small as a pixel`,
    settingsOf(part, frequency ? { frequency } : { antialias: false }),
    `make the image ${Math.ceil(excessOf(field))} times as large`,
  );
}

/** A flow map makes one turn over the whole range of values, of which most noise keeps to the middle. */
function narrowFlowNote(
  plan: ImagePlan,
  part: ExportedField,
  { count, sum, sumOfSquares }: Tally,
): ExportNote | undefined {
  // One chunk of a world may well flow one way.
  if (!hasMap(plan, 'flow') || !plan.whole) return undefined;
  const { field } = part;
  const [floor] = valueRange(field);
  const mean = sum / count;
  const deviation = Math.sqrt(Math.max(sumOfSquares / count - mean ** 2, 0));
  if (deviation < 1e-6 || deviation > NARROW_FLOW * (1 - floor)) return undefined;

  const way = ['right', 'up', 'left', 'down'].at(Math.round((4 * (mean - floor)) / (1 - floor)) % 4);
  // Angles wrap around, so with one turn to every three deviations they are spread almost evenly.
  const turn: ValueRange = [mean - 1.5 * deviation, mean + 1.5 * deviation];
  const finding =
    `most of the flow map's vectors point ${way} (a curl map swirls instead), ` +
    `because the values lie close to ${rounded(mean, 2)}`;
  if (part.node) return { finding, advice: nodeAdvice(part.node, turn) };
  const spread: Overrides | false =
    ('levels' in field && { levels: fittingLevels(field.levels, turn, floor) }) ||
    ('sigma' in field && { sigma: rounded(field.sigma / (3 * deviation)) });
  if (spread) return settingsNote(finding, settingsOf(part, spread));
  return { finding: `${finding}, as in the empty space around a tree`, advice: 'make it from a noise or a surface' };
}

/** Channels of a pack that have one seed, and turned out the same. */
function twinsNote(plan: ImagePlan, tallies: Tally[]): ExportNote | undefined {
  const { recipe } = plan;
  if (!hasChannels(recipe) || plan.graphOutput) return undefined;
  const varied = partsOf(plan).filter(({ index }) => tallies[index].max > tallies[index].min);
  const markOf = ({ field, index }: ExportedField): string =>
    JSON.stringify([field.seed, 'output' in field && field.output, tallies[index]]);
  const originalOf = (part: ExportedField): ExportedField =>
    varied.find((other) => markOf(other) === markOf(part)) ?? part;
  const copies = varied.filter((part) => originalOf(part) !== part);
  if (copies.length === 0) return undefined;

  const taken = Object.values(recipe.channels).map((channel) => channel?.seed);
  const freeSeeds = Array.from({ length: 2 * CHANNELS.length }, (_, seed) => seed).filter(
    (seed) => !taken.includes(seed),
  );
  const pairs = copies.map(
    (copy) => `${CHANNELS[copy.index]} is the same picture as ${CHANNELS[originalOf(copy).index]}`,
  );
  const seeds = copies.flatMap((copy, i) => settingsOf(copy, { seed: freeSeeds[i] }));
  return settingsNote(`channel ${pairs.join(', and ')}, since they have one recipe and one seed`, seeds);
}

/** Warnings about the files that were written, each with its fix. `tallies` has one for each of the plan's fields. */
export async function measuredNotes(
  plan: ImagePlan,
  { tallies, curl }: { tallies: Tally[]; curl: Tally },
  sources: (FieldSource | undefined)[],
): Promise<ExportNote[]> {
  const notes = [twinsNote(plan, tallies), fastCurlNote(plan, curl)];
  for (const part of partsOf(plan)) {
    const tally = tallies[part.index];
    notes.push(
      fadedNote(plan, part, tally) ?? narrowFlowNote(plan, part, tally) ?? (await clippingNote(plan, part, tally)),
      await seamNote(plan, part, sources[part.index] as FieldSource),
    );
  }
  return notes.filter((note) => note !== undefined);
}
