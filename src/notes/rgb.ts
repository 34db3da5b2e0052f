// Colour pickers give codes from 0 to 255, but a layer's `rgb` is clamped to 1, so such codes give a pure, full colour.
import { materialOf } from '../recipe/graph/material.ts';
import type { InspectedGraph } from './graphs.ts';
import { type Note, settingsNote } from './note.ts';

export function rgbNotes(graph: InspectedGraph): Note[] {
  const material = materialOf(graph.recipe);
  return (['color', 'emission'] as const).flatMap((list) =>
    (material[list] ?? []).flatMap(({ rgb = [] }, i) => {
      // A formula may overshoot on purpose, or at one end of a parameter's range, so only numbers count.
      const numbers = rgb.filter((part) => typeof part === 'number');
      const largest = Math.max(...numbers);
      if (largest <= 1) return [];
      const path = `material.${list}[${i}].rgb`;
      const finding = `${path} holds ${largest}, but red, green and blue run from 0 to 1, and are clamped`;
      const areCodes = numbers.length === 3 && largest <= 255 && numbers.every(Number.isInteger);
      if (!areCodes) return { finding, advice: 'keep each from 0 to 1' };
      return settingsNote(finding, [`${path}=[${numbers.map((code) => Number((code / 255).toFixed(3)))}]`]);
    }),
  );
}
