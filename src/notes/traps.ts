// Traps are recipes that are valid, and whose pictures must stay as they are, but that seldom give what was meant.

import type { Recipe } from '../recipe/schema.ts';
import { bitmapNotes } from './bitmaps.ts';
import { chainedComparisonNotes } from './comparisons.ts';
import { fringeNotes } from './fringe.ts';
import { graphsOf } from './graphs.ts';
import { distinct, type Note } from './note.ts';
import { parityNotes } from './parity.ts';
import { rangeNotes } from './ranges.ts';
import { rgbNotes } from './rgb.ts';

export interface TrapOptions {
  /** The frame's width over its height, on which an argument may depend. */
  aspect?: number;
  /** False leaves out the traps that only the material's colours show. */
  hasColor?: boolean;
}

/** A note for each trap in a recipe. It makes no pixels, so it is quick enough to follow typing. */
export function trapNotes(recipe: Recipe, { aspect = 1, hasColor = true }: TrapOptions = {}): Note[] {
  const notes = graphsOf(recipe, aspect).flatMap((graph) => [
    ...graph.formulas.flatMap((formula) => [...chainedComparisonNotes(formula), ...rangeNotes(graph, formula)]),
    ...parityNotes(graph),
    ...(hasColor ? [...fringeNotes(graph), ...rgbNotes(graph)] : []),
  ]);
  return distinct([...notes, ...bitmapNotes(recipe)]);
}
