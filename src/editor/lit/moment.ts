import { frequencyAlong } from '../../recipe/kinds/noise.ts';
import type { FieldRecipe } from '../../recipe/kinds/pack.ts';
import { hasDepth } from '../../recipe/traits.ts';

/** The field whose still is this one's slice at `z`, since an export has no clock. */
export function momentOf(field: FieldRecipe, z: number): FieldRecipe {
  if (!hasDepth(field)) return field;
  if ('time' in field) return { ...field, time: field.time + z };
  return { ...field, origin: field.origin.with(2, field.origin[2] + z * frequencyAlong(field, 2)) };
}
