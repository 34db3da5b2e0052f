// What tells whether a map that has been read can serve again.

import { compile } from '../../compiler/compile.ts';
import type { Program } from '../../compiler/program.ts';
import { type MapName, type MapOptions, OCCLUDED_MAPS, VECTOR_MAPS } from '../../maps/maps.ts';
import { outputsFor } from '../../maps/outputs.ts';
import type { FieldRecipe } from '../../recipe/kinds/field.ts';
import { hasNodes } from '../../recipe/traits.ts';
import { contentKey, valuesKey } from '../state/keys.ts';

const textsOfPrograms = new WeakMap<Program, string>();

/**
 * A key that is equal for two fields whose `map` is the same. A graph's is its program for that map alone, so that an edit
 * of a colour, or of a node that only colours use, leaves the key of its normals as it was.
 */
export function mapKey(
  field: FieldRecipe,
  map: MapName,
  { normalStrength, normalY }: Omit<MapOptions, 'maps'>,
): string {
  const isShaped = VECTOR_MAPS.includes(map) || OCCLUDED_MAPS.includes(map);
  const prefix = isShaped ? `${map} ${normalStrength} ${normalY}` : map;
  if (!hasNodes(field)) return prefix + (map === 'color' ? contentKey(field) : valuesKey(field));
  const program = compile(field, { outputs: outputsFor(field, [map]) });
  const text = textsOfPrograms.get(program) ?? contentKey([field.tile, program.steps, program.outputs]);
  textsOfPrograms.set(program, text);
  return prefix + text;
}

/** A key that is equal for two recipes that differ only in numbers and colours, and so have one shader and about one cost. */
export function structureKey(described: unknown): string {
  return contentKey(described).replace(/#\w+|(?<!\w)-?[\d.]+(e[+-]?\d+)?/g, '');
}
