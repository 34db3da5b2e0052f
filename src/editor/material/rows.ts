import { type Entry, jsonRow } from '../panel/plain.ts';
import type { Place } from '../panel/rows.ts';

/** A graph's material, typed as JSON. */
export function materialRows(place: Place, { row }: Entry): void {
  jsonRow(place, { ...row, get: () => row.get() ?? null });
}
